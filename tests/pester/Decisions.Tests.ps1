BeforeAll { . $PSScriptRoot/Support.ps1; Push-Location $samples; $all = @{ Path = 'systems/*.txt'; ReferencePath = 'ref-*.txt' } }
AfterAll { Pop-Location }

Describe 'Compare-Translation' {
    It 'gives no row for the baseline, and adjusts over the systems' {
        $rows = Compare-Translation @all -Baseline literal
        $rows.System | Should -Be 'fluent', 'phrase', 'terse'
        (Compare-Translation @all -BaselinePath systems/literal.txt).PValue | Should -Be $rows.PValue
        $rows[0].Significant, ($rows[0].Delta -gt 0) | Should -Be $true, $true
        Assert-Near $rows[0].AdjustedPValue (3 * $rows[0].PValue)
    }

    It 'joins systems'' rows by what identifies them, and refuses rows with other references' {
        $rows = Import-Csv vendors.csv
        ($rows[0..7] + $rows[15..8] | Compare-Translation -Baseline north).Delta | Should -Be ($rows | Compare-Translation -Baseline north).Delta
        $rows = $rows | Select-Object System, Candidate, Reference*
        $rows[8].Reference = 'Another text.'
        Assert-Refusal IdMismatch 'different references at segment 1' { $rows | Compare-Translation -Baseline north }
    }
}

Describe 'Measure-MetricCorrelation' {
    It 'takes scores of whole systems alone, in a table as a German spreadsheet saves it, and negates error rates' {
        $rows = Measure-Ter @all | ForEach-Object { "$($_.System);$((-$_.Score).ToString('F9', [cultureinfo]'de-DE'))" }
        $result = Measure-MetricCorrelation @all -Metric TER -HumanScorePath (New-File human.csv ('Bewertung', '', 'SYSTEM;Note' + $rows + ';'))
        Assert-Near $result.Pearson, $result.Kendall, $result.PairwiseAccuracy 1, 1, 1
    }

    It 'averages repeated scores, uses only judged segments, and sets outside metrics beside ours' {
        $human = New-File some.tsv "System`tSegment`tRater`tScore", "fluent`t1`t1`t5", "fluent`t1`t2`t3", "literal`t1`t1`t1", "phrase`t1`t1`t2", "terse`t1`t1`t3", "terse`t2`t1`t"
        $outside = New-File comet.csv 'System,Segment,Score', 'fluent,1,0.4', 'literal,1,0.1', 'phrase,1,0.2', 'terse,1,0.3'
        $rows = Measure-MetricCorrelation @all -Metric chrF -HumanScorePath $human -MetricScorePath $outside -Level Segment
        $rows | ForEach-Object { "$($_.Metric) $($_.Count)" } | Should -Be 'chrF 4', 'comet 4'
        Assert-Near $rows[1].Pearson 1
        (Measure-MetricCorrelation -HumanScorePath $human -MetricScorePath $outside).Metric | Should -Be 'comet'
    }

    It 'says that a correlation is undefined, with a p-value that passes no filter' {
        $result = Measure-MetricCorrelation @all -Metric { 1 } -HumanScorePath judgements.tsv -HumanScoreColumn Fluency -WarningAction Ignore
        $result.Pearson, $result.PearsonPValue, $result.TiedWithBest | Should -Be $null, 1, $false
        $result.Note | Should -Match 'all equal'
    }

    It 'reports names and segments that do not match' {
        $table = Get-Content judgements.tsv
        Assert-Refusal IdMismatch 'terse.*Terse2' { Measure-MetricCorrelation @all -HumanScorePath (New-File a.tsv ($table -replace 'terse', 'Terse2')) }
        Assert-Refusal IdMismatch 'line 98: There is no segment 25' { Measure-MetricCorrelation @all -HumanScorePath (New-File b.tsv ($table + "terse`t25`t1`t1")) }
        Assert-Refusal InvalidTable "line 98: .*'good'" { Measure-MetricCorrelation @all -HumanScorePath (New-File c.tsv ($table + "terse`t2`tgood`t1")) }
        Get-Warning { Measure-MetricCorrelation @all -HumanScorePath (New-File d.tsv ($table + "human`t1`t5`t5")) } | Should -Match 'human, which are not among'
    }
}

Describe 'Merge-Score' {
    BeforeAll { $metrics = 'BLEU', 'chrF++', 'TER', 'ROUGE-W-1.2', 'RIBES', 'METEOR', 'rgbF'; $whole = Measure-Translation -Path systems/phrase.txt -ReferencePath ref-A.txt -Metric $metrics }

    It 'merges exactly across separate processes' {
        $merged = (0..9), (10..23) | ForEach-Object {
            $script = New-File shard.ps1 ("Import-Module '$manifest'; `$part = $($_[0])..$($_[-1]); (Get-Content '$samples/systems/phrase.txt')[`$part] | " +
                "Measure-Translation -Reference (Get-Content '$samples/ref-A.txt')[`$part] -Metric $($metrics -join ',') | Export-Clixml '$TestDrive/shard.xml'")
            Invoke-Pwsh -File $script
            Import-Clixml TestDrive:/shard.xml
        } | Merge-Score
        Assert-Near $merged.Score $whole.Score 1e-12
        $merged.Signature | Should -Be $whole.Signature
    }

    It 'refuses what it cannot merge exactly' {
        (('a' | Measure-Wer -Reference A), ('a' | Measure-Wer -Reference A -Case Insensitive) | Merge-Score).Score | Should -Be 1, 0
        Assert-Refusal NotMergeable 'different signatures' { ('a', 'b' | Measure-Wer -Reference a), ('a' | Measure-Wer -Reference a -Case Insensitive) | Merge-Score }
        Assert-Refusal NotMergeable 'NIST.*whole corpus' { Measure-Nist @all | Merge-Score }
        Assert-Refusal NotMergeable 'Counts' { $whole | Select-Object System, Score, Signature | Merge-Score }
    }
}
