BeforeDiscovery {
    Import-Module $PSScriptRoot/../../MtEval.psd1
    $commands = (Get-Command -Module MtEval).Name
    $pages = @(Get-Item $PSScriptRoot/../../README.md) + (Get-ChildItem $PSScriptRoot/../../docs/*.md) | Where-Object { (Get-Content $_ -Raw) -match '```powershell' } |
        ForEach-Object { @{ Name = $_.Name; Path = $_.FullName } }
}

BeforeAll {
    . $PSScriptRoot/Support.ps1
    Copy-Item $samples TestDrive:/samples -Recurse
    Push-Location "$TestDrive/samples"
    Use-SmallModels
    $ErrorActionPreference = 'Stop'
    $needsDictionary = '-Language ja|ConvertTo-DependencyTree|ipadic'
    function Get-Screen([object[]] $Results, [int] $Width) { ($Results | Out-String -Width $Width) -replace '\e\[[\d;]*m' -split '\r?\n' | ForEach-Object TrimEnd | Where-Object { $_ } }
}
AfterAll { Pop-Location; Reset-Models }

Describe '<_>' -ForEach $commands {
    BeforeAll { $name = $_; $help = Get-Help $name -Full }

    It 'has help that agrees with its parameters' {
        $help.Synopsis | Should -Match '^[A-Z][a-z]+s .*\.$'
        $help.returnValues.returnValue.type.name | Should -Not -BeNullOrEmpty
        $help.parameters.parameter.name | Sort-Object | Should -Be ((Get-Command $name).Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters } | Sort-Object)
        $help.parameters.parameter | Where-Object { -not $_.description.Text -or -not $_.defaultValue } | Should -BeNullOrEmpty
    }

    It 'has examples that run, with results that fit 80 columns and export cleanly' {
        $help.examples.example | Should -Not -BeNullOrEmpty
        foreach ($example in $help.examples.example) {
            if ($example.code -match $needsDictionary) { Assert-Mecab }
            $results = @(& ([scriptblock]::Create($example.code)) 3>&1)
            $results | Where-Object { $_ -is [Management.Automation.WarningRecord] } | Should -BeNullOrEmpty
            if ($example.code -notmatch 'Export-|Clear-|-WhatIf') { $results | Should -Not -BeNullOrEmpty }
            $own = @($results | Where-Object { $_.GetType().Namespace -eq 'MtEval' })
            if (-not $own) { continue }

            # A column that does not fit is dropped or squeezed, which shows in the heading.
            (Get-Screen $own 80)[0] | Should -Be (Get-Screen $own 200)[0]
            ($own | ConvertTo-Csv) -match 'System\.[A-Z]|MtEval\.[A-Z]' | Should -BeNullOrEmpty
            @($own | ConvertTo-Json -Depth 4 -WarningAction Stop | ConvertFrom-Json) | Should -HaveCount $own.Count
        }
    }
}

Describe 'The examples of <Name>' -ForEach $pages {
    It 'run on the sample, and print what the page shows' {
        $blocks = [regex]::Matches((Get-Content $Path -Raw), '(?s)```powershell\n(.*?)```(?:\s*```text\n(.*?)```)?')
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
            # The examples that need the dictionary come last, so that the others run without it.
            $plain, $japanese = $blocks.Where({ $_.Groups[1].Value -notmatch $needsDictionary }, 'Split')
            foreach ($block in $plain + $japanese) {
                if ($block -in $japanese) { Assert-Mecab }
                $results = . ([scriptblock]::Create($block.Groups[1].Value -replace '(?m)^(Import-Module|Set-Location) .*$'))
                if (-not $block.Groups[2].Success) { continue }

                # The pages show paths as Linux and macOS spell them.
                $screen = @(Get-Screen $results 80) -replace '(?<=[a-z])\\', ($IsWindows ? '/' : '\')
                $screen | Should -BeExactly ($block.Groups[2].Value -split '\n' | Where-Object { $_ })
            }
        }
        finally { [cultureinfo]::CurrentCulture = $before }
    }
}
