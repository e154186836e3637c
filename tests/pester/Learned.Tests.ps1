BeforeAll {
    . $PSScriptRoot/Support.ps1
    Use-SmallModels
    Push-Location $samples
    $sides = @{ SourcePath = 'source.txt'; ReferencePath = 'ref-A.txt' }
    $systems = 'systems/fluent.txt', 'systems/terse.txt'
}
AfterAll { Pop-Location; Reset-Models }

Describe '<_>' -ForEach 'COMET', 'CometKiwi', 'BERTScore' {
    BeforeAll { $metric = $_; $scores = Measure-Translation -Path $systems @sides -Metric $metric }

    It 'is the mean of its segments, and repeats from its signature' {
        $scores.Metric | Should -Be $metric, $metric
        $segments = Measure-Translation -Path $systems[1] @sides -Metric $scores[0].Signature -PerSegment
        Assert-Near $scores[1].Score ($segments.Score | Measure-Object -Average).Average 1e-6
    }

    It 'refuses other weights' {
        Assert-Refusal InvalidOption 'another fingerprint' { Measure-Translation -Path $systems @sides -Metric ($scores[0].Signature -replace 'weights:\w+', 'weights:00') }
    }

    It 'gives the same numbers in a comparison' {
        Assert-Near (Compare-Translation -Path $systems -Baseline fluent @sides -Metric $metric -Samples 50).Score $scores[1].Score 1e-6
    }

    It 'works in ORANGE' {
        (Get-Orange -Path $systems -SourcePath source.txt -ReferencePath ref-*.txt -Metric $metric -WarningAction Ignore).Metric | Should -Be $metric
    }

    It 'is the mean of its shards' {
        $rows = Import-TestSet -Path $systems[0] @sides
        $shards = @($rows | Select-Object -First 7 | Measure-Translation -Metric $metric) + @($rows | Select-Object -Skip 7 | Measure-Translation -Metric $metric)
        Assert-Near ($shards | Merge-Score).Score $scores[0].Score 1e-6
    }
}

Describe 'Learned metrics' {
    It 'need only what their model reads' {
        Assert-Near (Measure-Comet -Path $systems -SourcePath source.txt -Model wmt22-cometkiwi-da).Score (Measure-Translation -Path $systems @sides -Metric CometKiwi).Score 1e-6
        Assert-Refusal MissingInput 'source' { Measure-Comet -Path $systems -ReferencePath ref-A.txt }
    }

    It 'take the mean over references for COMET, and the best for BERTScore' {
        $each = { param($command) 'ref-A.txt', 'ref-B.txt', ('ref-A.txt', 'ref-B.txt') | ForEach-Object { (& $command -Path $systems[0] -SourcePath source.txt -ReferencePath $_ -PerSegment)[0].Score } }
        $a, $b, $both = & $each Measure-Comet
        Assert-Near $both (($a + $b) / 2) 1e-6
        $a, $b, $both = & $each Measure-BertScore
        Assert-Near $both ([math]::Max($a, $b)) 1e-6
    }

    It 'rescale BERTScore by the row of its layer' {
        $baseline = New-File baseline.csv ('LAYER,P,R,F', '0,0,0,0', '1,0.1,0.2,0.5')
        $raw = Measure-BertScore -Path $systems[0] @sides -Layer 1
        Assert-Near (Measure-BertScore -Path $systems[0] @sides -Layer 1 -RescalePath $baseline).Score (2 * $raw.Score - 1) 1e-6
    }

    It 'say how to get a model that is absent' {
        Assert-Refusal MissingDependency 'Install-MetricModel bert-base-chinese' { Measure-BertScore -Path $systems @sides -Model bert-base-chinese }
        (Get-MetricModel bert-base-chinese, wmt22-comet-da).Installed | Should -Be $true, $false
    }

    It 'warn of a text that is mostly unknown tokens' {
        Get-Warning { 'ሰላም ለዓለም' | Measure-BertScore -Reference 'ቡና ጠጣሁ' -Language am } | Should -Match 'unknown tokens'
    }

    It 'load no model where the cache has every answer' {
        $first = Measure-Comet -Path $systems @sides
        $again = "(Measure-Comet -Path $($systems -join ',') -SourcePath source.txt -ReferencePath ref-A.txt).Score"
        $printed = Invoke-Pwsh -Command "Import-Module '$manifest'; $again; @((Get-Process -Id `$PID).Modules.ModuleName -match '^(lib)?onnxruntime').Count"
        Assert-Near $printed ($first.Score + 0)
    }

    It 'are not loaded by the import or by BLEU' {
        Invoke-Pwsh -Command "Import-Module '$manifest'; `$null = 'a b c d' | Measure-Bleu -Reference 'a b c d'; @([AppDomain]::CurrentDomain.GetAssemblies().FullName -match 'Neural|Onnx').Count" | Should -Be 0
    }
}
