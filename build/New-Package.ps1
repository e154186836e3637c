# Builds the module's package and the library's into artifacts/packages. They run on any platform; the module also has precompiled code for the common ones.
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
$root = Split-Path $PSScriptRoot
$module, $packages, $build = 'MtEval', 'packages', 'build' | ForEach-Object { Join-Path $root artifacts $_ }

Remove-Item $module, $packages -Recurse -Force -ErrorAction Ignore
$null = New-Item $module, $packages -ItemType Directory
$options = '-c', 'Release', '-v', 'quiet', '--artifacts-path', $build, '-p:ArtifactsPivots=release', '-p:ContinuousIntegrationBuild=true'
foreach ($platform in 'linux-x64', 'linux-arm64', 'win-x64', 'osx-arm64') {
    # Otherwise the last platform's code would pass for up to date.
    Remove-Item "$build/obj/MtEval.PowerShell/release/R2R" -Recurse -ErrorAction Ignore
    dotnet build (Join-Path $root src/MtEval.PowerShell) @options "-p:ModuleLibrary=$module/lib/" "-p:PrecompileFor=$platform" "-p:BuildProjectReferences=$($platform -eq 'linux-x64')"
}
'Core', 'Cache', 'Neural', 'Judge' | ForEach-Object { dotnet pack (Join-Path $root src/MtEval.$_) @options -o $packages }

'MtEval.psd1', 'README.md', 'CHANGELOG.md', 'CONTRIBUTING.md', 'LICENSE', 'THIRD-PARTY-NOTICES.md', 'docs', 'samples' | ForEach-Object { Copy-Item -LiteralPath (Join-Path $root $_) $module -Recurse }
Compress-PSResource -Path $module -DestinationPath $packages
Get-ChildItem $packages -Name
