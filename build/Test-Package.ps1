# Installs both packages outside the checkout and uses them. A scratch home keeps the user's modules and repositories out of it.
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
if ($IsWindows) { throw 'This check needs Linux or macOS, where the folders for modules and repositories can be moved.' }
$root = Split-Path $PSScriptRoot
$packages = Join-Path $root artifacts/packages
$scratch = [IO.Directory]::CreateTempSubdirectory('mteval').FullName
$pwsh = Join-Path $PSHOME pwsh.dll
Push-Location $scratch
try {
    $env:HOME, $env:XDG_DATA_HOME, $env:PSModulePath = $scratch, "$scratch/.local/share", $null
    $null = New-Item $env:XDG_DATA_HOME -ItemType Directory
    dotnet $pwsh -NoProfile -Command "`$ErrorActionPreference = 'Stop'; Register-PSResourceRepository Local -Uri '$packages' -Trusted; Install-PSResource MtEval -Repository Local"
    $base = dotnet $pwsh -NoProfile -Command "`$null = 'a' | Measure-Wer -Reference a; (Get-Module MtEval).ModuleBase"
    if (-not $base.StartsWith($scratch)) { throw "The module was loaded from $base." }
    $job = dotnet $pwsh -NoProfile -File "$base/samples/Invoke-Sample.ps1" | Out-String
    if ($job -notmatch '(?s)ROUGE-L.*RIBES.*TiedWithBest') { throw "The main job printed: $job" }
    if ((dotnet $pwsh -NoProfile -Command '(Get-Help Measure-Bleu).Synopsis') -notmatch 'BLEU, from 0') { throw 'The package has no help.' }
    foreach ($assembly in Get-ChildItem "$base/lib" -Filter *.dll -Recurse) {
        $header = [Reflection.PortableExecutable.PEReader]::new($assembly.OpenRead()).PEHeaders
        if ($header.CoffHeader.Machine -ne 'I386' -or -not $header.CorHeader.Flags.HasFlag([Reflection.PortableExecutable.CorFlags]::ILOnly)) { throw "$($assembly.Name) is tied to one platform." }
    }

    # Restoring needs the user's own NuGet settings.
    $env:HOME = $HOME

    # The program is the one that the docs show. The package is unpacked afresh, since its version may be in the user's cache.
    $version = (Import-PowerShellDataFile "$base/MtEval.psd1").ModuleVersion
    $examples = @{ Fence = 'csharp'; Extension = 'cs'; Prints = '(?ms)^0[.,]75 ROUGE-L\|nrefs:1.*^fr 8\d' }, @{ Fence = 'fsharp'; Extension = 'fs'; Prints = 'fluent significant: True' }
    foreach ($example in $examples) {
        $app, $extension = "$scratch/$($example.Fence)", $example.Extension
        $null = New-Item $app -ItemType Directory
        [regex]::Match((Get-Content "$root/docs/library.md" -Raw), "(?s)``````$($example.Fence)\n(.*?)``````").Groups[1].Value | Set-Content "$app/Program.$extension"
        @"
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><EnableDefaultCompileItems>false</EnableDefaultCompileItems>
    <DisableImplicitFSharpCoreReference>true</DisableImplicitFSharpCoreReference>
    <RestoreAdditionalProjectSources>$packages</RestoreAdditionalProjectSources><RestorePackagesPath>$scratch/nuget</RestorePackagesPath>
  </PropertyGroup>
  <ItemGroup><Compile Include="Program.$extension" /><PackageReference Include="MtEval.Core" Version="$version" /></ItemGroup>
</Project>
"@ | Set-Content "$app/app.${extension}proj"
        Set-Location "$base/samples"
        $printed = dotnet run --project $app | Out-String
        if ($printed -notmatch $example.Prints) { throw "The library's example printed: $printed" }
    }
    'Both packages install and run.'
}
finally {
    Pop-Location
    Remove-Item $scratch -Recurse -Force
}
