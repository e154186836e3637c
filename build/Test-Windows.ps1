# Runs the Pester tests on the package with Windows's PowerShell 7 and .NET, under Wine. It needs Debian's wine and wine64.
param([string[]] $Name = '*')

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
$root = Split-Path $PSScriptRoot
# Wine's prefix links to the root of the file system, so it stays out of the checkout, where tools would follow the link.
$stage = [IO.Directory]::CreateTempSubdirectory('mteval').FullName

# Lays out a .NET installation from the runtime packs, and returns its folder.
function Install-Runtime([string] $Packages, [string] $Version) {
    foreach ($framework in 'Microsoft.NETCore.App', 'Microsoft.WindowsDesktop.App') {
        $pack = "$Packages/$($framework.ToLowerInvariant()).runtime.win-x64/$Version/runtimes/win-x64"
        Copy-Item "$pack/lib/net*/*", "$pack/native/*" (New-Item "$stage/dotnet/shared/$framework/$Version" -ItemType Directory -Force) -Force -Recurse
    }
    Move-Item "$stage/dotnet/shared/Microsoft.NETCore.App/$Version/hostfxr.dll" (New-Item "$stage/dotnet/host/fxr/$Version" -ItemType Directory -Force) -Force
    "$stage/dotnet"
}

# Puts the package where the tests expect the checkout, with what they need beside it, and returns its folder.
function Copy-Package {
    $module = "$stage/MtEval"
    Copy-Item "$root/artifacts/MtEval" $module -Recurse
    Copy-Item "$root/tests/pester" (New-Item "$module/tests" -ItemType Directory) -Recurse
    'bench', 'tests/property' | ForEach-Object { $null = New-Item "$module/$_" -ItemType SymbolicLink -Target "$root/$_" }
    if (Test-Path "$root/../shared") {
        $null = New-Item "$stage/shared" -ItemType SymbolicLink -Target (Convert-Path "$root/../shared")
    }
    $module
}

function ConvertTo-WindowsPath([string] $Path) { 'Z:' + $Path.Replace('/', '\') }

dotnet restore "$PSScriptRoot/windows" -v quiet
$build = (dotnet msbuild "$PSScriptRoot/windows" -getProperty:NuGetPackageRoot -getProperty:BundledNETCoreAppPackageVersion | ConvertFrom-Json).Properties
$env:DOTNET_ROOT = $env:DOTNET_ROOT_X64 = ConvertTo-WindowsPath (Install-Runtime $build.NuGetPackageRoot $build.BundledNETCoreAppPackageVersion)
$env:NUGET_PACKAGES = ConvertTo-WindowsPath $build.NuGetPackageRoot
$tests = ConvertTo-WindowsPath "$(Copy-Package)/tests/pester"
$env:WINEPREFIX = "$stage/prefix"
$env:WINEDEBUG = '-all'
$env:DOTNET_EnableWriteXorExecute = '0'
$env:PSModulePath = $null
$env:MTEVAL_TEST_WINE = '1'
$env:LC_ALL = 'C.UTF-8'
wine winecfg -v win10 2>$null

# Without a terminal, which script gives, PowerShell exits with 0 and runs nothing. So only the totals count.
$log = "$stage/tests.log"
$paths = $Name.ForEach({ "'$tests\$_.Tests.ps1'" }) -join ','
Set-Content "$stage/run.ps1" "& '$(ConvertTo-WindowsPath "$PSScriptRoot/Invoke-Test.ps1")' -PesterOnly -Path $paths *> '$(ConvertTo-WindowsPath $log)'"
$PSNativeCommandUseErrorActionPreference = $false
$null = timeout 30m script -qec "wine '$(Split-Path $PSHOME)/win/pwsh.exe' -NoProfile -NonInteractive -ExecutionPolicy Bypass -File '$(ConvertTo-WindowsPath "$stage/run.ps1")'" "$stage/terminal.log"
$lines = Get-Content ((Test-Path $log) ? $log : "$stage/terminal.log")
wineserver -k
[IO.Directory]::Delete($stage, $true)
$lines -replace '^tests:', 'Under Wine:'
if ($lines[-1] -notmatch '^tests: [1-9]\d* passed, 0 failed') { throw 'The tests did not pass under Wine.' }
