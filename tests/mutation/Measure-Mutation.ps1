<#
.SYNOPSIS
Plants a random sample of small faults in a copy of the project, and tells for each whether a property test or a Pester test catches it.
.DESCRIPTION
The copy has no ../shared. All faults are compiled in at once, and one is active at a time. Each meets the tests that reach it, the quickest
first, for up to -Seconds; so a fault that only a slow test would catch counts as missed. Some missed faults change no behaviour.
.EXAMPLE
$faults = ./tests/mutation/Measure-Mutation.ps1 -Count 300; $faults | Group-Object Verdict -NoElement
#>
param(
    [string[]] $Path = ('Core/Joining', 'Core/Reports/QualityGate.cs', 'Core/Statistics', 'Core/Checks', 'Core/Metrics/Learned', 'Neural' | ForEach-Object { "src/MtEval.$_" }),
    [int] $Count = 300,
    [int] $Seed = 1,
    [double] $Seconds = 15
)

$ErrorActionPreference = 'Stop'
Add-Type -AssemblyName Microsoft.CodeAnalysis, Microsoft.CodeAnalysis.CSharp
$root = Split-Path (Split-Path $PSScriptRoot)
$copy = Join-Path ([IO.Directory]::CreateTempSubdirectory('mutation')) main

function Copy-Project {
    foreach ($file in git -C $root ls-files --cached --others --exclude-standard | Where-Object { Test-Path "$root/$_" }) {
        Copy-Item "$root/$file" (New-Item "$copy/$file" -Force)
    }
}

function Select-Fault {
    $id = 0
    & $PSScriptRoot/Get-Fault.ps1 ($Path | ForEach-Object { "$copy/$_" }) | Get-Random -Shuffle -SetSeed $Seed | Select-Object -First $Count |
        ForEach-Object { $_ | Add-Member Id ($id++) -PassThru }
}

# Faults may lie within one another. Lines keep their numbers.
function Add-Fault([string] $File, [object[]] $Faults) {
    $rank = 0
    $insertions = foreach ($fault in $Faults | Sort-Object { $_.End - $_.Start }) {
        $rank++
        @{ At = $fault.Start; Rank = $rank; Code = "/*$($fault.Id)*/$($fault.Before)"; Id = $fault.Id }
        @{ At = $fault.End; Rank = 100000 - $rank; Code = $fault.After; Id = $fault.Id }
    }
    $text = [IO.File]::ReadAllText($File)
    foreach ($insertion in $insertions | Sort-Object { -$_.At }, Rank) {
        $text = $text.Insert($insertion.At, $insertion.Code.Replace('@on', "global::Planted.On($($insertion.Id))"))
    }
    [IO.File]::WriteAllText($File, $text)
}

# The id of the fault that starts last before a compiler's error.
function Get-Culprit([string] $File, [int] $Line, [int] $Column) {
    $lines = [IO.File]::ReadAllLines($File)[0..($Line - 1)]
    $lines[-1] = $lines[-1].Substring(0, $Column)
    [regex]::Match("$lines", '/\*(\d+)\*/', 'RightToLeft').Groups[1].Value
}

# Builds the copy with the faults, and gives the ids of those that do not compile.
function Build-Copy([object[]] $Faults) {
    Copy-Project
    Set-Content "$copy/src/MtEval.Core/Planted.cs" 'public static class Planted {
        static readonly int[] Active = (int[])AppContext.GetData("ActiveFault");
        static readonly bool[] Reached = (bool[])AppContext.GetData("ReachedFaults");
        public static bool On(int id) => Active != null && (Reached[id] = true) && Active[0] == id;
    }'
    $Faults | Group-Object File | ForEach-Object { Add-Fault $_.Name $_.Group }
    $said = dotnet build "$copy/MtEval.sln" -c Release -v quiet -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false -p:Precompile=false
    if ($LASTEXITCODE -eq 0) { return }
    $places = [regex]::Matches($said -join "`n", '(?m)^(.*\.cs)\((\d+),(\d+)\): error')
    $blamed = $places | ForEach-Object { Get-Culprit $_.Groups[1] $_.Groups[2].Value $_.Groups[3].Value } | Where-Object { $_ }
    if (-not $blamed) { throw "The copy does not build:`n$($said -match ': error' -join "`n")" }
    [int[]]$blamed
}

function Get-Verdict {
    $verdicts = @{}
    Import-Csv "$copy/log.tsv" -Delimiter "`t" -Header Id, Verdict | ForEach-Object { $verdicts[[int]$_.Id] = $_.Verdict }
    $verdicts
}

# Ends a trial whose log has stood still, since a fault has hung it.
function Invoke-Trial([int[]] $Id) {
    $command = "& '$PSScriptRoot/Invoke-Trial.ps1' '$copy' $($Id -join ',') $Seconds"
    $start = [Diagnostics.ProcessStartInfo]::new('dotnet', [string[]]("$PSHOME/pwsh.dll", '-NoProfile', '-NonInteractive', '-Command', $command))
    $start.RedirectStandardOutput = $true
    $start.Environment['DOTNET_GCHeapHardLimit'] = '0x100000000'
    # Whatever a fault makes of the hub's settings, requests stay on loopback and files in the copy.
    $start.Environment['https_proxy'] = $start.Environment['http_proxy'] = 'http://127.0.0.1:1'
    $start.Environment['no_proxy'] = '127.0.0.1,localhost'
    $start.Environment['XDG_CACHE_HOME'] = "$copy/cache"
    Add-Content "$copy/log.tsv" "-1`tstart"
    $trial = [Diagnostics.Process]::Start($start)
    $trial.BeginOutputReadLine()
    while (-not $trial.WaitForExit(1000)) {
        $patience = (Test-Path "$copy/reach.json") ? 3 * $Seconds + 15 : 300
        if (((Get-Date) - (Get-Item "$copy/log.tsv").LastWriteTime).TotalSeconds -gt $patience) { $trial.Kill($true) }
    }
    if (-not (Test-Path "$copy/reach.json")) { throw 'The tests did not run to their end without a fault.' }
}

Copy-Project
$faults = Select-Fault
while ($null -ne ($broken = Build-Copy $faults)) { $faults = $faults | Where-Object Id -notin $broken }
$verdicts = @{}
while ($left = $faults | Where-Object { -not $verdicts[$_.Id] }) {
    Invoke-Trial $left.Id
    $verdicts = Get-Verdict
}
$faults | Sort-Object File, Start | Select-Object @{ n = 'Verdict'; e = { $verdicts[$_.Id] } }, @{ n = 'File'; e = { [IO.Path]::GetRelativePath($copy, $_.File) } }, Line, Was, Becomes
Remove-Item (Split-Path $copy) -Recurse -Force
