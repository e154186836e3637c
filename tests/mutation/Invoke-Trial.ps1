# In a copy with planted faults: learns which tests reach each fault, then makes each fault active in turn.
# A fault can hang or end this process, so its verdict stands as Caught in the log before it is tried.
param([string] $Copy, [int[]] $Id, [double] $Seconds)

$ProgressPreference = 'SilentlyContinue'
Set-Location $Copy
$build = (dotnet msbuild tests/property -getProperty:NuGetPackageRoot -getProperty:PesterVersion | ConvertFrom-Json).Properties
Import-Module (Join-Path $build.NuGetPackageRoot pester $build.PesterVersion tools/Pester.psd1)

# The module and the property tests each load a core of their own, and both read these.
$active, $reached = [int[]]-1, [bool[]]::new(100000)
[AppContext]::SetData('ActiveFault', $active)
[AppContext]::SetData('ReachedFaults', $reached)

Add-Type 'using System.Reflection; using System.Runtime.Loader;
public class TestContext(string path) : AssemblyLoadContext {
    readonly AssemblyDependencyResolver _files = new(path);
    protected override Assembly Load(AssemblyName name) => _files.ResolveAssemblyToPath(name) is { } file ? LoadFromAssemblyPath(file) : null;
    protected override nint LoadUnmanagedDll(string name) => _files.ResolveUnmanagedDllToPath(name) is { } file ? LoadUnmanagedDllFromPath(file) : 0;
}'
$assembly = "$Copy/tests/property/bin/Release/net10.0/MtEval.PropertyTests.dll"
$laws = [TestContext]::new($assembly).LoadFromAssemblyPath($assembly).GetType('MtEval.PropertyTests.InProcessTests')::All()

function Test-Passing([string] $Name) {
    if ($laws.ContainsKey($Name)) { return $laws[$Name].Invoke() }
    $run = @{ Path = $Name -replace ':\d+$'; PassThru = $true; SkipRemainingOnFailure = 'Run' }
    (Invoke-Pester -Configuration @{ Run = $run; Filter = @{ Line = $Name }; Output = @{ Verbosity = 'None' } } 6>$null 3>$null 2>$null).Result -eq 'Passed'
}

if (-not (Test-Path reach.json)) {
    # Those left out need ../shared, start processes in which no fault is active, or change this one.
    $blocks = Get-Item tests/pester/*.Tests.ps1 -Exclude Conformance.*, Help.*, Batch.*, Host.* | Select-String '^Describe ' | ForEach-Object { "$($_.Path):$($_.LineNumber)" }
    $reach = foreach ($name in @($laws.Keys -notmatch 'HouseRules|InBrowser') + $blocks) {
        $reached.Clear()
        $time = Measure-Command { $passes = Test-Passing $name }
        Add-Content log.tsv "-1`t$name"
        if ($passes) { @{ Name = $name; Seconds = $time.TotalSeconds; Faults = @(foreach ($fault in $Id) { if ($reached[$fault]) { $fault } }) } }
        else { [Console]::Error.WriteLine("$name fails without a fault, and is left out.") }
    }
    $reach | ConvertTo-Json | Set-Content reach.json
}

$tests = Get-Content reach.json -Raw | ConvertFrom-Json | Sort-Object Seconds
$tests | ForEach-Object { $_.Faults = [Collections.Generic.HashSet[int]][int[]]$_.Faults }
foreach ($fault in $Id) {
    Add-Content log.tsv "$fault`tCaught"
    $reaching = $tests.Where({ $_.Faults.Contains($fault) })
    $spent, $active[0] = 0, $fault
    $failing = $reaching.Where({ ($spent += $_.Seconds) -le $Seconds -or $_ -eq $reaching[0] }).Where({ -not (Test-Passing $_.Name) }, 'First')
    $active[0] = -1
    if (-not $failing) { Add-Content log.tsv "$fault`t$($reaching ? 'Missed' : 'Unreached')" }
    elseif (-not (Test-Passing $failing.Name)) {
        # A fault has left this process unsound. If it may have been an earlier one, this one is tried again in a new process.
        if ($fault -ne $Id[0]) { Add-Content log.tsv "$fault`t" }
        exit
    }
}
