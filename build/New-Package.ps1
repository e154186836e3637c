# Builds the module's package and the core's into artifacts/packages. Neither is precompiled, so both run on any platform.
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
$root = Split-Path $PSScriptRoot
$module, $packages, $build = 'MtEval', 'packages', 'build' | ForEach-Object { Join-Path $root artifacts $_ }

Remove-Item $module, $packages -Recurse -Force -ErrorAction Ignore
$null = New-Item $module, $packages -ItemType Directory
$options = '-c', 'Release', '-v', 'quiet', '--artifacts-path', $build, '-p:Precompile=false', '-p:ContinuousIntegrationBuild=true'
dotnet build (Join-Path $root src/MtEval.PowerShell) @options "-p:ModuleLibrary=$module/lib/"
dotnet pack (Join-Path $root src/MtEval.Core) @options -o $packages

'MtEval.psd1', 'README.md', 'LICENSE', 'THIRD-PARTY-NOTICES.md', 'docs', 'samples' | ForEach-Object { Copy-Item -LiteralPath (Join-Path $root $_) $module -Recurse }
Compress-PSResource -Path $module -DestinationPath $packages
Get-ChildItem $packages -Name
