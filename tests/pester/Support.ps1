# Dot-sourced by each test file's BeforeAll.
$root = Split-Path (Split-Path $PSScriptRoot)
$manifest = Join-Path $root MtEval.psd1
$samples = Join-Path $root samples
$shared = Join-Path (Split-Path $root) shared
$ProgressPreference = 'SilentlyContinue'
$env:MTEVAL_CACHE = Join-Path $TestDrive cache
Import-Module $manifest

# Skips a test whose outside material is absent. In CI nothing may be absent.
function Assert-Available([bool] $Present, [string] $What) {
    if ($Present) { return }
    if ($env:CI) { throw "$What is absent, and in CI this test must run." }
    Set-ItResult -Skipped -Because "$What is absent"
}

function Assert-Shared { Assert-Available (Test-Path "$shared/conformance") 'the folder ../shared' }

function Assert-Program([string] $Name, [bool] $IsComplete = $true) {
    if ($env:MTEVAL_TEST_WINE) { Set-ItResult -Skipped -Because "Wine has no Windows build of $Name" }
    Assert-Available ($IsComplete -and [bool](Get-Command $Name -CommandType Application -ErrorAction Ignore)) "the program $Name, with all that it needs,"
}

# Windows lets only some users make links, and Wine makes none.
function Assert-Links {
    $link = New-Item "$TestDrive/link-$(New-Guid)" -ItemType SymbolicLink -Target $TestDrive -ErrorAction Ignore
    if ($link.LinkTarget) { $link.Delete() } else { Set-ItResult -Skipped -Because 'this system makes no symbolic links' }
}

function Assert-Mecab { Assert-Available $(try { [bool]('a' | ConvertTo-TokenizedText -Language ja) } catch { $false }) 'MeCab''s IPA dictionary' }

# Writes lines, or one text exactly as given, into the test's drive.
function New-File([string] $Name, $Content, [Text.Encoding] $Encoding = [Text.UTF8Encoding]::new($false)) {
    $path = Join-Path $TestDrive $Name
    $null = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($path))
    [IO.File]::WriteAllText($path, ($Content -is [string] ? $Content : ($Content -join "`n") + "`n"), $Encoding)
    $path
}

# Passes if the command fails with this id, and its message matches the pattern.
function Assert-Refusal([string] $Id, [string] $Pattern, [scriptblock] $Command) {
    $failure = try { $ErrorActionPreference = 'Stop'; $null = & $Command 3>$null } catch { $_ }
    $failure.FullyQualifiedErrorId | Should -BeLike "$Id,*" -Because "the message was '$failure'"
    "$failure" | Should -Match $Pattern
}

function Get-Warning([scriptblock] $Command) { @(& $Command 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message) }

function Assert-Near([double[]] $Actual, [double[]] $Expected, [double] $Tolerance = 1e-9) {
    $Actual.Count | Should -Be $Expected.Count
    for ($i = 0; $i -lt $Expected.Count; $i++) { [math]::Abs($Actual[$i] - $Expected[$i]) | Should -BeLessOrEqual $Tolerance -Because "value $i is $($Actual[$i]), not $($Expected[$i])" }
}

# The command that starts another PowerShell like this one.
$pwsh = @($IsWindows ? "$PSHOME/pwsh.exe" : ('dotnet', "$PSHOME/pwsh.dll")) + '-NoProfile', '-NonInteractive'

function Invoke-Pwsh { & $pwsh[0] @($pwsh | Select-Object -Skip 1) @args }

# Runs the benchmarks' program, which writes the tests' models. PowerShell hosts it, since Wine has no dotnet.exe.
function Invoke-Tool([string] $Task, [string] $Path) {
    $program = "$root/bench/MtEval.Benchmarks/bin/Release/net10.0/MtEval.Benchmarks.dll"
    $null = Invoke-Pwsh -Command "[Reflection.Assembly]::LoadFrom('$program').EntryPoint.Invoke(`$null, (, [string[]]('$Task', '$Path')))"
}

# Points Hugging Face's cache at small models with random weights under the default names, and forbids downloads.
function Use-SmallModels {
    $env:HF_HUB_CACHE, $env:HF_HUB_OFFLINE, $env:HF_ENDPOINT = "$TestDrive/hub", '1', 'http://127.0.0.1:1'
    Invoke-Tool small-models $env:HF_HUB_CACHE
}

function Reset-Models { $env:HF_HUB_CACHE = $env:HF_HUB_OFFLINE = $env:HF_ENDPOINT = $null }
