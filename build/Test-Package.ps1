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
    $env:HF_HUB_CACHE = "$scratch/hub"
    $env:MTEVAL_CACHE = "$scratch/cache"
    dotnet "$root/bench/MtEval.Benchmarks/bin/Release/net10.0/MtEval.Benchmarks.dll" small-models $env:HF_HUB_CACHE
    $learned = dotnet $pwsh -NoProfile -Command "Set-Location '$base/samples'; (Measure-Comet -Path new -Model wmt22-cometkiwi-da).Metric"
    if ($learned -notcontains 'CometKiwi') { throw "A learned metric gave: $learned" }
    $server = & "$root/tests/pester/StandInChat.ps1"
    $judge = "([pscustomobject]@{ Source = 'Satz'; Candidate = 'major fault' } | Measure-LlmJudge -Model m -Endpoint $($server.Endpoint)).Score"
    $judged = 1, 2 | ForEach-Object { dotnet $pwsh -NoProfile -Command $judge }
    if ("$judged" -ne '-5 -5' -or $server.Asked.Count -ne 1) { throw "The judge gave $judged, after $($server.Asked.Count) requests." }
    $server.Dispose()

    function Get-Image([string] $Path) {
        $image = [Reflection.PortableExecutable.PEReader]::new([IO.File]::OpenRead($Path))
        $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
        @{ Machine = [int]$image.PEHeaders.CoffHeader.Machine; Build = $metadata.GetGuid($metadata.GetModuleDefinition().Mvid) }
    }
    foreach ($assembly in Get-ChildItem "$base/lib/*.dll", "$base/lib/dependencies/*.dll") {
        if ((Get-Image $assembly).Machine -ne 0x14c) { throw "$($assembly.Name) is tied to one platform." }
    }

    # A precompiled image names its processor and system in this field. The runtime takes it for the neutral one only if both are one build.
    $machines = @{ 'win-x64' = 0x8664; 'linux-x64' = 0x8664 -bxor 0x7b79; 'linux-arm64' = 0xaa64 -bxor 0x7b79; 'osx-arm64' = 0xaa64 -bxor 0x4644 }
    foreach ($platform in $machines.Keys) {
        foreach ($name in 'MtEval.Core.dll', 'MtEval.PowerShell.dll') {
            $image = Get-Image "$base/lib/$platform/$name"
            if ($image.Machine -ne $machines[$platform] -or $image.Build -ne (Get-Image "$base/lib/$name").Build) { throw "$name is not this build's for $platform." }
        }
    }
    $loaded = "`$null = 'a' | Measure-Wer -Reference a; [MtEval.Core.Metric].Assembly.Location, (Get-Command Measure-Wer).ImplementingType.Assembly.Location -join ' '"
    $hasOwnCode = [Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier -in $machines.Keys
    if ($hasOwnCode -and (dotnet $pwsh -NoProfile -Command $loaded) -notmatch '64.MtEval\.Core\.dll .*64.MtEval\.PowerShell\.dll$') { throw 'The precompiled code was not used.' }
    $machines.Keys | ForEach-Object { Remove-Item "$base/lib/$_" -Recurse }
    if ((dotnet $pwsh -NoProfile -Command $loaded) -notmatch 'lib.MtEval\.Core\.dll ') { throw 'The module does not run without precompiled code.' }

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
