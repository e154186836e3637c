# What the benchmark scripts share. They dot-source it after setting $DataPath.
$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
$env:MTEVAL_CACHE = 'off'
$root = Split-Path $PSScriptRoot
# The package's contents, which dotnet msbuild build -t:Pack leaves here.
$manifest = Convert-Path ($env:MTEVAL_BENCH_MODULE ?? (Join-Path $root artifacts/MtEval/MtEval.psd1))
$DataPath = Convert-Path $DataPath
$systems = [string[]](Convert-Path "$DataPath/systems/*.txt")
[Array]::Sort($systems, [StringComparer]::Ordinal)
$references = Convert-Path "$DataPath/ref-*.txt"
$files = "`$systems, `$references = @('$($systems -join "','")'), @('$($references -join "','")')"
$scratch = (New-Item -ItemType Directory -Force (Join-Path $root artifacts/bench)).FullName

# Runs code in a new PowerShell of this one's version and returns what it prints.
function Invoke-Fresh([string] $Code) {
    & dotnet (Join-Path $PSHOME pwsh.dll) -NoProfile -Command $Code
    if ($LASTEXITCODE) { throw "This failed: $Code" }
}

function Get-Median([double[]] $Value) { ($Value | Sort-Object)[[math]::Floor($Value.Count / 2)] }

# Times a command in a new PowerShell, after its warm-up calls. Without any, the time includes importing the module.
function Measure-Fresh([string] $Command, [int] $WarmUps = 1, [int] $Runs = 1) {
    Invoke-Fresh @"
`$ErrorActionPreference = 'Stop'; `$WarningPreference = `$ProgressPreference = 'SilentlyContinue'
$files
`$seconds = foreach (`$run in 1..$($WarmUps + $Runs)) { (Measure-Command { if (`$run -eq 1) { Import-Module '$manifest' }; `$results = $Command }).TotalSeconds }
@{ Seconds = @(`$seconds | Select-Object -Skip $WarmUps); Score = @(`$results)[0].Score; Megabytes = (Get-Process -Id `$PID).PeakWorkingSet64 / 1MB } | ConvertTo-Json
"@ | ConvertFrom-Json | Select-Object Score, Megabytes, @{ Name = 'Seconds'; Expression = { Get-Median $_.Seconds } }
}

# The medians of five such runs.
function Measure-Median([string] $Command, [int] $WarmUps = 1) {
    $runs = 1..5 | ForEach-Object { Measure-Fresh $Command $WarmUps }
    @{ Seconds = Get-Median $runs.Seconds; Megabytes = Get-Median $runs.Megabytes }
}

# Makes n-best lists of distinct candidates by seeded splicing of the systems, once.
function Get-SplicedList([int] $Lists, [int] $Length) {
    $path = Join-Path $scratch "spliced-$Lists-$Length.nbest"
    if (-not (Test-Path $path)) {
        dotnet run -c Release --project (Join-Path $PSScriptRoot MtEval.Benchmarks) -- splice $DataPath $Lists $Length $path | Out-Host
        if ($LASTEXITCODE) { throw 'The lists could not be made.' }
    }
    $path
}
