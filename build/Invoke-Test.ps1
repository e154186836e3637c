# Runs the property tests and the Pester tests against the last release build, and ends with their total.
param([string[]] $Path = "$PSScriptRoot/../tests/pester", [switch] $PesterOnly)

$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
$passed = $failed = $skipped = 0

if (-not $PesterOnly) {
    $results = Join-Path $root artifacts/tests
    Remove-Item $results -Recurse -ErrorAction Ignore
    dotnet test (Join-Path $root tests/property) -c Release --no-build --logger 'trx;LogFileName=property.trx' --results-directory $results
    $crashed = $LASTEXITCODE -ne 0
    $counters = ([xml](Get-Content (Join-Path $results property.trx) -Raw)).TestRun.ResultSummary.Counters
    $skipped = $counters.total - $counters.executed
$passed = [int]$counters.passed
    $failed = [math]::Max([int]$counters.failed, [int]($crashed -or $counters.passed -eq 0))
}

# Under Wine there is no SDK to ask for the packages' folder.
$env:NUGET_PACKAGES ??= dotnet msbuild (Join-Path $root tests/property) -getProperty:NuGetPackageRoot
$pesterVersion = (Select-Xml -LiteralPath (Join-Path $root Directory.Packages.props) -XPath //PesterVersion).Node.InnerText
Import-Module (Join-Path $env:NUGET_PACKAGES pester $pesterVersion tools/Pester.psd1)

# Tests must see errors as a user's script does.
$ErrorActionPreference = 'Continue'
$run = Invoke-Pester -Configuration @{ Run = @{ Path = $Path; PassThru = $true }; Output = @{ RenderMode = 'Plaintext' } }
$run.Skipped | Group-Object { $_.ErrorRecord.Exception.Message } | ForEach-Object { "Skipped $($_.Count): $($_.Name)" }

$passed += $run.PassedCount
$failed += [math]::Max($run.FailedCount, [int]($run.Result -ne 'Passed' -or $run.PassedCount -eq 0))
"tests: $passed passed, $failed failed, $($skipped + $run.SkippedCount) skipped"
exit [int]($failed -gt 0)
