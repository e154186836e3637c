<#
.SYNOPSIS
Measures how often the gate fails an equally good build, and one that is worse in a single language.
.DESCRIPTION
Each language has 100 segments of WMT21 en-de. A coin deals two systems' translations of each to the two builds.
The worse build also loses the first two words of each segment in one language. Broken segments are allowed, so that only the tests count.
#>
param([string] $Data = "$PSScriptRoot/../../shared/data/wmt21/en-de", [int[]] $Languages = (1, 10, 40), [int] $Builds = 100)

$ErrorActionPreference, $ProgressPreference, $WarningPreference = 'Stop', 'SilentlyContinue', 'SilentlyContinue'
Import-Module "$PSScriptRoot/../MtEval.psd1"
$one, $other, $references = 'systems/Online-A', 'systems/Online-B', 'ref-A' | ForEach-Object { , [IO.File]::ReadAllLines("$Data/$_.txt") }
$coin = [Random]::new(1)

function Compare-Build([bool] $Spoil) {
    $start = $coin.Next($references.Count - 100)
    $last, $new = [string[]]::new(100), [string[]]::new(100)
    foreach ($i in 0..99) { $last[$i], $new[$i] = $coin.Next(2) ? ($one[$start + $i], $other[$start + $i]) : ($other[$start + $i], $one[$start + $i]) }
    if ($Spoil) { $new = $new -replace '^\S+ \S+ ' }
    $rows = foreach ($i in 0..99) {
        @{ System = 'last'; Candidate = $last[$i]; Reference = $references[$start + $i] }
        @{ System = 'new'; Candidate = $new[$i]; Reference = $references[$start + $i] }
    }
    $rows | Compare-Translation -Baseline last -Metric BLEU, chrF
}

function Test-Failure($Comparisons) {
    try { $Comparisons | Assert-Translation -MaxBroken 100; $false }
    catch { if ($_.FullyQualifiedErrorId -notlike 'QualityGateFailed*') { throw }; $true }
}

foreach ($count in $Languages) {
    $outcomes = foreach ($build in 1..$Builds) {
        $equal = @(1..$count | ForEach-Object { Compare-Build $false })
        $worse = @($equal | Select-Object -Skip 2) + (Compare-Build $true)
        [pscustomobject]@{ Equal = Test-Failure $equal; Worse = Test-Failure $worse }
    }
    [pscustomobject]@{ Languages = $count; Builds = $Builds; FalseAlarms = @($outcomes | Where-Object Equal).Count; Caught = @($outcomes | Where-Object Worse).Count }
}
