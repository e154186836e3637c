# Times the package beside an earlier release's, in turns, each run in a new process. A ratio above 1 means that this one is slower.
param([Parameter(Mandatory)] [string] $DataPath, [Parameter(Mandatory)] [string] $EarlierManifest, [int] $Rounds = 7)
. $PSScriptRoot/Common.ps1

$all = '-Path $systems -ReferencePath $references'
$jobs = [ordered]@{
    'BLEU'          = "Measure-Bleu $all"
    'chrF'          = "Measure-Chrf $all"
    'TER'           = "Measure-Ter $all"
    'ROUGE-L'       = "Measure-Rouge $all -Variant L"
    'RIBES'         = "Measure-Ribes $all"
    'Randomization' = "Compare-Translation $all -BaselinePath `$systems[0] -Metric BLEU"
    'ORANGE'        = "Get-Orange $all -Metric Orange2004"
}
$timing = $jobs.Keys | ForEach-Object {
    "`$null = $($jobs[$_]); `$seconds['Import and first BLEU'] ??= `$clock.Elapsed.TotalSeconds"
    "`$seconds['$_'] = (Measure-Command { `$null = $($jobs[$_]) }).TotalSeconds"
}
$runs = foreach ($round in 1..$Rounds) {
    foreach ($module in (Convert-Path $EarlierManifest), $manifest) {
        Invoke-Fresh "`$WarningPreference = `$ProgressPreference = 'SilentlyContinue'; $files; `$seconds = @{ Module = '$module' }
            `$clock = [Diagnostics.Stopwatch]::StartNew(); Import-Module '$module'; $($timing -join '; '); `$seconds | ConvertTo-Json" | ConvertFrom-Json
    }
}
$own, $earlier = $runs.Where({ $_.Module -eq $manifest }, 'Split')
foreach ($job in @('Import and first BLEU') + $jobs.Keys) {
    $before, $now = (Get-Median $earlier.$job), (Get-Median $own.$job)
    [pscustomobject]@{ Job = $job; Earlier = [math]::Round($before, 3); Now = [math]::Round($now, 3); Ratio = [math]::Round($now / $before, 2) }
}
