BeforeAll {
    . $PSScriptRoot/Support.ps1
    Push-Location $samples
    $lists = @{ NBestPath = 'nbest/list.nbest'; ReferencePath = 'ref-*.txt' }
}
AfterAll { Pop-Location }

Describe 'figure:' {
    It 'makes precision or recall the score of <_>, also from its signature and after merging' -ForEach 'ROUGE-L', 'chrF', 'GTM', 'METEOR', 'rgbF' {
        $job = @{ Path = 'systems/terse.txt'; ReferencePath = 'ref-A.txt' }
        $whole, $precision, $recall = Measure-Translation @job -Metric $_, "$_|figure:precision", "$_|figure:recall"
        $precision.Score, $recall.Score | Should -Be $whole.Precision, $whole.Recall
        (Measure-Translation @job -Metric $recall.Signature).Score | Should -Be $whole.Recall
        Assert-Near (Measure-Translation @job -Metric $recall.Signature -PerSegment | Merge-Score).Score $whole.Recall
    }

    It 'is what a comparison tests, and is refused where a metric lacks it' {
        $tests = Compare-Translation -BaselinePath systems/literal.txt -Path systems/terse.txt -ReferencePath ref-A.txt -Metric 'ROUGE-1|figure:precision', 'ROUGE-1|figure:recall'
        $tests.Delta | ForEach-Object { [math]::Sign($_) } | Should -Be 1, -1
        Assert-Refusal InvalidOption 'no such figure' { Measure-Translation -Candidate a -Reference a -Metric 'TER|figure:recall' }
    }
}

Describe 'ORANGE' {
    It 'leaves out short lists with -FullListsOnly, and warns of them without' {
        $two = @{ Candidates = 'a b', 'x', 'y' }, @{ Candidates = , 'a b' }
        $job = @{ Reference = ('a b', 'a c'), ('a b', 'a c'); Metric = 'WER'; ListLength = 3 }
        "$(Get-Warning { $two | Get-Orange @job })" | Should -Match '1 of the 2 lists .* -FullListsOnly'
        $full = $two | Get-Orange @job -FullListsOnly
        $full.Segments, $full.Orange | Should -Be 1, 0.5
        ($two | Get-Orange @job -FullListsOnly -PerSegment).Segment | Should -Be 1
    }

    It 'draws segments for a narrower interval of the same correlation, and correlates documents' {
        $job = @{ Path = 'systems/*.txt'; ReferencePath = 'ref-*.txt'; HumanScorePath = 'judgements.tsv'; HumanScoreColumn = 'Adequacy'; Metric = 'BLEU' }
        $systems, $segments = (Measure-MetricCorrelation @job), (Measure-MetricCorrelation @job -Resample Segment)
        $segments.Pearson | Should -Be $systems.Pearson
        $segments.PearsonUpper - $segments.PearsonLower | Should -BeLessThan ($systems.PearsonUpper - $systems.PearsonLower)
        (Measure-MetricCorrelation @job -Level Document -DocumentPath documents.txt).Count | Should -Be 12
    }

    It 'pools GTM''s references, and caps the runs at a mean reference''s length' {
        (Measure-Gtm -Candidate 'a b c d' -Reference (, ('a b x y', 'z w c d')) -MultiReference Pooled).Score | Should -Be 1
        $capped = Measure-Gtm -Candidate 'a b c d e f' -Reference (, ('a b c x y', 'd e f')) -MultiReference Pooled -Exponent 2
        Assert-Near $capped.Precision, $capped.Recall ([math]::Sqrt(10) / 6), ([math]::Sqrt(10) / 4)
    }
}

Describe 'Rescoring' {
    It 'scales the step, warns of a changed sign, and with Auto never harms the lists learned from' {
        $job = $lists + @{ WeightPath = 'nbest/moses.ini' }
        "$(Get-Warning { $script:full = Get-RescoringWeight @job })" | Should -Match 'LM0.* changes sign'
        Assert-Near (Get-RescoringWeight @job -StepSize 0.01)[0].NewWeight (0.5 + 0.01 * ($full[0].NewWeight - 0.5))
        $scores = 0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 'Auto' | ForEach-Object {
            (Invoke-Rescoring (Get-RescoringWeight @job -StepSize $_ -WarningAction Ignore) -NBestPath $lists.NBestPath | Measure-NBestList -ReferencePath ref-*.txt).OneBestScore
        }
        $scores[-1] | Should -Be ($scores[0..7] | Measure-Object -Maximum).Maximum
        Assert-Refusal InvalidInput 'StepSize' { Get-RescoringWeight @job -StepSize half }
    }

    It 'cuts before it reorders, and counts as Table 5 does' {
        $weights = Get-RescoringWeight @lists -WeightPath nbest/moses.ini -ListLength 8 -WarningAction Ignore
        $rescored = Invoke-Rescoring $weights -NBestPath $lists.NBestPath -ListLength 8
        ($rescored | Measure-NBestList -ReferencePath ref-*.txt).OracleScore | Should -Be (Measure-NBestList @lists -ListLength 8).OracleScore
        ($rescored | Compare-NBestList -BaselinePath $lists.NBestPath -ReferencePath ref-*.txt -ListLength 8).Lists | Should -Be 24
        $moved = @{ Candidates = 'x', 'a b', 'y' } | Compare-NBestList -Baseline @{ Candidates = 'a b', 'x', 'y' } -Reference 'a b'
        $moved.MovedDownFromTop, $moved.OutOfTop, $moved.MovedUpToTop | Should -Be 1, 0, 0
    }
}

Describe 'rgbF on raw text' {
    It 'takes lemmas and tags from MeCab' {
        Assert-Mecab
        $units = Measure-RgbF -Candidate '本を読む。' -Reference '本を読んだ。' -Language ja -Column Lemma, Tag -Order 1 -PerUnit
        Assert-Near $units.Score (800 / 9), (800 / 9)
        (Measure-Translation -Candidate '本を読む。' -Reference '本を読んだ。' -Metric $units[0].Signature).Score | Should -Be $units[0].Score
    }

    It 'refuses tags elsewhere, and warns of a # that is a word' {
        Assert-Refusal InvalidOption '-Column' { Measure-RgbF -Candidate 'a b' -Reference 'a b' -Column Tag }
        $text = 'Your order # 123 is on its way', 'Thank you very much'
        Get-Warning { Measure-RgbF -Candidate $text -Reference $text } | Should -Match '# splits 1 of the 2'
        (Measure-RgbF -Candidate $text -Reference $text -Column Form).Score | Should -Be 100
    }
}

Describe 'CoNLL-U spacing' {
    BeforeAll {
        $words = '0.1 _ _ _ _', '1 Er PRON 2 nsubj', '2 liest VERB 0 root', '3 E NOUN 5 compound No', '4 - PUNCT 3 punct No', '5 Mails NOUN 2 obj No', '6 . PUNCT 2 punct'
        $trees = New-File de.conllu @($words | ForEach-Object { $f = -split $_; $f[0], $f[1], '_', $f[2], '_', '_', $f[3], $f[4], '_', ($f[5] ? 'SpaceAfter=No' : '_') -join "`t" })
    }

    It 'gives <Text> full marks under <Tokenizer>' -ForEach @(
        @{ Text = 'Er liest E-Mails.'; Tokenizer = '13a' }, @{ Text = 'Er liest E - Mails .'; Tokenizer = '13a' }, @{ Text = 'Er liest E - Mails .'; Tokenizer = 'None' }
    ) { Assert-Near (Measure-Bleu -Candidate $Text -ReferenceTreePath $trees -Tokenizer $Tokenizer).Score 100 }

    It 'keeps punctuation against the word that comes to stand before it' {
        (Measure-Bleu -Candidate 'E-Mails liest Er.' -ReferenceTreePath $trees -Scramble PostOrder -PerSegment).BestOrder | Should -Be 'E-Mails liest Er.'
    }
}
