BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'Conformance with other scorers' {
    BeforeDiscovery {
        $groups = 'bleu', 'chrf', 'formats', 'gtm-meteor', 'japanese', 'nbest', 'nist', 'orange', 'rgbf', 'ribes', 'rouge', 'scrambling',
        'statistics', 'ter', 'translation', 'weighted', 'wer-per'
        $groups = $groups + (Get-ChildItem "$PSScriptRoot/../../../shared/conformance/*.json" -ErrorAction Ignore).BaseName | Where-Object { $_ } | Sort-Object -Unique
    }
    BeforeEach { Push-Location }
    AfterEach { Pop-Location }

    It 'passes the group <_>' -ForEach $groups {
        Assert-Shared
        if ($_ -eq 'japanese') { Assert-Mecab }
        (& "$shared/conformance/check.ps1" $_ -Module $manifest) -join "`n" | Should -Match '^conformance: [1-9]\d* passed, 0 failed$'
    }
}

Describe 'The shared cases' {
    BeforeEach { Push-Location; Assert-Shared; Assert-Mecab }
    AfterEach { Pop-Location }

    It 'passes the group <_>' -ForEach 'identity', 'files', 'papers', 'host', 'decisions', 'modern', 'plan', 'fit', 'neural', 'resources', 'gate', 'checks', 'slices', 'parsing', 'research', 'reading', 'catalogues', 'judge', 'mishaps' {
        if ($env:MTEVAL_TEST_WINE -and $_ -eq 'judge') { Set-ItResult -Skipped -Because 'the cases'' server needs http.sys, and stalls on Wine''s' }
        $lacking = if ($env:MTEVAL_TEST_WINE) { 'SymbolicLink|\bgit -C' }
        $left, $cases = @(Get-Content "$shared/cases/$_.json" -Raw | ConvertFrom-Json).Where({ $lacking -and $_.run -match $lacking }, 'Split')
        $null = New-File "cases/$_.json" (ConvertTo-Json @($cases) -Depth 20)
        $folders = @{ CaseFolder = "$TestDrive/cases"; DataFolder = "$shared/cases/inputs"; RealDataFolder = "$shared/data" }
        (& "$shared/conformance/check.ps1" -Group $_ -Module $manifest @folders) -join "`n" | Should -Match '^conformance: [1-9]\d* passed, 0 failed$'
        if ($left) { Set-ItResult -Skipped -Because "Wine has no git and makes no links, so $($left.Count) of the group's cases did not run; the rest passed" }
    }
}

Describe 'Real data' {
    It 'reads the same trees from CaboCha''s lattice and its XML' {
        Assert-Shared
        (Import-DependencyTree "$shared/data/trees/wikipedia-paragraphs.cabocha.xml").Diagram | Should -Be (Import-DependencyTree "$shared/data/trees/wikipedia-paragraphs.cabocha").Diagram
    }

    It 'recovers the weights that Joshua ran with' {
        Assert-Shared
        $lists = @{ NBestPath = "$shared/data/nbest/joshua-bn-en/list.nbest"; ReferencePath = "$shared/data/nbest/joshua-bn-en/ref.*"; WarningAction = 'Ignore' }
        $given, $recovered = (Get-RescoringWeight @lists -WeightPath "$shared/data/nbest/joshua-bn-en/joshua.config"), (Get-RescoringWeight @lists)
        $given[0].Weight | Should -Be 1.2373676802179452
        Assert-Near $recovered[0].Weight $given[0].Weight 0.001
    }

    It 'writes back every column of <_>' -ForEach 'cdec/list.nbest', 'joshua-bn-en/list.nbest', 'marian/aligned.nbest', 'moses-3ref/list.nbest', 'zmert/list.nbest' {
        Assert-Shared
        Import-NBestList "$shared/data/nbest/$_" | Export-NBestList TestDrive:/copy.nbest
        # Totals may lose trailing zeros, and columns their padding.
        $tidy = { (Get-Content $args[0]) -replace '\s+', ' ' -replace '(\.\d*?)0+ ?$', '$1' -replace '\.? ?$' -join "`n" }
        & $tidy TestDrive:/copy.nbest | Should -BeExactly (& $tidy "$shared/data/nbest/$_")
    }
}
