BeforeAll { . $PSScriptRoot/Support.ps1; Push-Location $samples }
AfterAll { Pop-Location }

Describe 'Input' {
    BeforeAll { $lines, $reference, $expected = (Get-Content systems/phrase.txt), (Get-Content ref-A.txt), (Measure-Bleu -Path systems/phrase.txt -ReferencePath ref-A.txt).Score }

    It 'gives one score however the text arrives' {
        $objects = 0..23 | ForEach-Object { @{ Candidate = $lines[$_]; Reference = $reference[$_] } }
        $results = ($lines | Measure-Bleu -ReferencePath ref-A.txt), (Measure-Bleu -Hypothesis $lines -Reference $reference), ($objects | Measure-Bleu),
        (Get-Item systems/phrase.txt | Measure-Bleu -Reference $reference), (Measure-Bleu -LiteralPath systems/phrase.txt -ReferencePath ref-A.txt)
        $results += Get-Content systems/phrase.txt -ReadCount 10 | Measure-Bleu -ReferencePath ref-A.txt
        $results.Score | Should -Be (@($expected) * 6)
    }

    It 'never takes a string for a file name' { ('ref-A.txt' | Measure-Wer -Reference 'ref-A.txt').Score | Should -Be 0 }

    It 'keeps systems in the order given, and segments within them' {
        (Measure-Wer -Path systems/terse.txt, systems/fluent.txt -ReferencePath ref-A.txt -PerSegment)[0, 23, 24] | ForEach-Object { "$($_.System) $($_.Segment)" } | Should -Be 'terse 1', 'terse 24', 'fluent 1'
    }

    It 'lengthens names that collide' {
        $paths = 'a/out.txt', 'b/out.txt', 'b/x.de', 'b/x.en' | ForEach-Object { New-File $_ 'a' }
        (Measure-Wer -Path $paths -Reference a).System | Should -Be 'a/out', 'b/out', 'x.de', 'x.en'
    }

    It 'takes numbered reference columns, and a blank one as missing' {
        $result = 'Candidate,Reference1,Reference 2', 'a b,x y,a b', 'c,c d,' | ConvertFrom-Csv | Measure-Wer
        $result.Score | Should -Be 0.25
        $result.Signature | Should -Match 'nrefs:var'
    }

    It 'scores a long pipeline as it does a file' {
        $candidates, $references = (New-File long.txt ($lines * 200 + '', '')), (New-File long-ref.txt ($reference * 200 + ''))
        $fromFile = Measure-Translation -Path $candidates -ReferencePath $references -Metric BLEU, ROUGE-L
        $fromFile[0].Segments | Should -Be 4800
        (Get-Content $candidates | Measure-Translation -ReferencePath $references -Metric BLEU, ROUGE-L).Counts | Should -Be $fromFile.Counts
        Get-Warning { $lines * 200 + 'beside the blank line' | Measure-Bleu -ReferencePath $references } | Should -Match '1 of 4801 segments have no reference'
        Assert-Refusal CountMismatch '4802 in the candidates.*4800' { $lines * 200 + 'two', 'more' | Measure-Bleu -ReferencePath $references }
        Assert-Refusal CountMismatch '2400 in the candidates.*4800' { $lines * 100 | Measure-Bleu -ReferencePath $references }
    }

    It 'streams segment results of interleaved systems in order, from a pipeline with no end' {
        $results = & { for ($i = 0; ; $i++) { @{ System = "s$($i % 2)"; Candidate = "w$i"; Reference = 'w1' } } } | Measure-Wer -PerSegment | Select-Object -First 3000
        $results[1, 2999] | ForEach-Object { "$($_.System) $($_.Segment) $($_.Score)" } | Should -Be 's1 1 0', 's1 1500 1'
    }

    It 'gives results by document that add up to the whole' {
        $parts = Measure-Bleu -Path systems/phrase.txt -ReferencePath ref-A.txt -DocumentPath documents.txt -PerDocument
        $parts.Document | Should -Be 'harbour', 'bees', 'manual'
        Assert-Near $parts[1].Score (Measure-Bleu -Candidate $lines[8..15] -Reference $reference[8..15]).Score
    }
}

Describe 'Bad input' {
    It 'is refused as <Id>: <Pattern>' -ForEach @(
        @{ Id = 'CountMismatch'; Pattern = '2 in the candidates, but 24 in .*ref-A'; Command = { 'a', 'b' | Measure-Rouge -ReferencePath ref-A.txt } }
        @{ Id = 'CountMismatch'; Pattern = '3 in the candidates, but 2 in -Reference'; Command = { 'a', 'b', '' | Measure-Rouge -Reference a, b } }
        @{ Id = 'CountMismatch'; Pattern = '2 in .*reference.txt, but 24'; Command = { Measure-Rouge -Path systems/terse.txt -ReferencePath ref-A.txt, units/reference.txt } }
        @{ Id = 'FileNotFound'; Pattern = 'nowhere.txt'; Command = { Measure-Rouge -Path systems/terse.txt -ReferencePath nowhere.txt } }
        @{ Id = 'FileNotFound'; Pattern = 'none\*'; Command = { Measure-Rouge -Path none* -ReferencePath ref-A.txt } }
        @{ Id = 'UnreadableFile'; Pattern = 'folder'; Command = { Measure-Rouge -Path (Split-Path (New-File pictures/a.png 'x')) -ReferencePath ref-A.txt } }
        @{ Id = 'UnknownMetric'; Pattern = 'BLEURT'; Command = { 'a' | Measure-Translation -Reference a -Metric BLEURT } }
        @{ Id = 'InvalidOption'; Pattern = 'exponent'; Command = { 'a' | Measure-Rouge -Reference a -Variant W-0.5 } }
        @{ Id = 'MissingInput'; Pattern = 'reference'; Command = { 'a' | Measure-Rouge } }
        @{ Id = 'MissingInput'; Pattern = 'no candidates'; Command = { @() | Measure-Rouge -Reference a } }
        @{ Id = 'MissingInput'; Pattern = 'Give -Path or -Candidate'; Command = { Measure-Rouge -Candidate @() -Reference a } }
        @{ Id = 'InvalidInput'; Pattern = 'more than one place'; Command = { 'a' | Measure-Rouge -Path systems/terse.txt -Reference a } }
        @{ Id = 'InvalidInput'; Pattern = 'no Candidate property'; Command = { @{ Text = 'a' } | Measure-Rouge -Reference a } }
        @{ Id = 'InvalidInput'; Pattern = 'ReferencePath'; Command = { 'a' | Measure-Rouge -Reference (Get-Item ref-A.txt) } }
        @{ Id = 'LimitExceeded'; Pattern = 'line 2: .*10001 words.*TER'; Command = { 'a', ('a ' * 10001) | Measure-Ter -Reference a } }
        @{ Id = 'CustomMetricFailed'; Pattern = 'one finite number'; Command = { 'a' | Measure-Translation -Reference a -Metric { 'good' } } }
        @{ Id = 'CustomMetricFailed'; Pattern = 'broken'; Command = { 'a' | Measure-Translation -Reference a -Metric { throw 'broken' } } }
    ) { Assert-Refusal $Id $Pattern $Command }

    It 'in one system does not stop the others' {
        $long = New-File long.txt (@('a ' * 10001) * 24)
        $results = Measure-Ter -Path systems/terse.txt, gone.txt, units/system.txt, $long, systems/fluent.txt -ReferencePath ref-A.txt -ErrorVariable failures -ErrorAction SilentlyContinue
        $results.System | Should -Be 'terse', 'fluent'
        $failures.FullyQualifiedErrorId -replace ',.*' | Should -Be 'FileNotFound', 'CountMismatch', 'LimitExceeded'
    }
}

Describe 'Warnings' {
    It 'say once that <Pattern>' -ForEach @(
        @{ Pattern = 'look tokenized'; Command = { @('it is so , he said .') * 5 | Measure-Translation -Reference 'It is so, he said.' -Metric BLEU, 'BLEU|order:3' } }
        @{ Pattern = 'subword marks'; Command = { 'un@@ seen', 'b@@ ut' | Measure-Chrf -Reference unseen } }
        @{ Pattern = 'cannot split'; Command = { '今天天气很好' | Measure-Rouge -Reference '今天天气不错' -Variant 1, L } }
        @{ Pattern = 'too short'; Command = { 'good night' | Measure-Bleu -Reference 'good night' } }
        @{ Pattern = 'Use -Normalize'; Command = { "cafe$([char]0x301)" | Measure-Chrf -Reference "caf$([char]0xe9)" } }
        @{ Pattern = 'no reference text'; Command = { 'a', 'b' | Measure-Wer -Reference '', 'b' } }
        @{ Pattern = 'ko-mecab'; Command = { 'a' | Measure-Wer -Reference a -Language ko } }
        @{ Pattern = 'nrefs:4'; Command = { 'a' | Measure-Translation -Reference a -Metric 'chrF2|nrefs:4' } }
    ) {
        $warnings = @(Get-Warning $Command)
        $warnings | Should -HaveCount 1
        $warnings[0] | Should -Match $Pattern
    }

    It 'are absent on sound text' {
        Get-Warning { Measure-Translation -Path systems/*.txt -ReferencePath ref-*.txt -Metric Orange2004, BLEU; Measure-Ribes -Path japanese/system.txt -ReferencePath japanese/system.txt } | Should -BeNullOrEmpty
    }
}

Describe 'Metrics' {
    It 'make accents match under -Normalize' { ("cafe$([char]0x301)" | Measure-Chrf -Reference "caf$([char]0xe9)" -Normalize).Score | Should -Be 100 }

    It 'give BLEU''s figures' {
        $result = 'a b c x' | Measure-Bleu -Reference 'a b c d e' -Order 2
        Assert-Near (@($result.NgramPrecisions) + $result.BrevityPenalty, $result.CandidateLength, $result.ReferenceLength) 75, (200 / 3), ([math]::Exp(-0.25)), 4, 5
    }

    It 'take a script block, scored against the best reference' {
        ('abc', 'a' | Measure-Translation -Reference @('x', 'xyz'), 'xy' -Metric { param($Candidate, $Reference) - [math]::Abs($Candidate.Length - $Reference.Length) }).Score | Should -Be -0.5
    }

    It 'match synonyms and their inflections with WordNet, and the signature finds the dictionary again' {
        Assert-Available (Test-Path /usr/share/wordnet/index.noun) 'WordNet'
        $result = 'he bought cars' | Measure-Meteor -Reference 'he purchased automobiles' -WordNetPath /usr/share/wordnet
        $result.Matches, $result.Chunks, ('he bought cars' | Measure-Meteor -Reference 'he purchased automobiles').Matches | Should -Be 3, 1, 1
        ('he bought cars' | Measure-Translation -Reference 'he purchased automobiles' -Metric $result.Signature).Score | Should -Be $result.Score
    }

    It 'name MeCab''s dictionary in the signature' {
        Assert-Mecab
        '猫が魚を食べた。' | ConvertTo-TokenizedText -Language ja-JP | Should -Be '猫 が 魚 を 食べ た 。'
        ('猫がいる' | Measure-Ribes -Reference '猫がいる' -Language ja).Signature | Should -Match 'tok:ja-mecab-[\d.]+-IPA'
    }

    It 'say how to install the dictionary where it is missing, and all else works' {
        $before, $env:MTEVAL_MECAB_DICTIONARY = $env:MTEVAL_MECAB_DICTIONARY, (Join-Path $TestDrive none)
        try {
            Assert-Refusal MissingDependency 'Install-MetricModel ipadic' { '猫' | Measure-Bleu -Reference '猫' -Language ja }
            ('猫' | Measure-Chrf -Reference '猫' -Language ja).Score | Should -Be 100
        }
        finally { $env:MTEVAL_MECAB_DICTIONARY = $before }
    }

    It 'complete on Tab' { (TabExpansion2 'Get-Orange -Metric chr').CompletionMatches.CompletionText | Should -Be 'chrF', 'chrF+', 'chrF++' }

    It 'all work in <_>' -ForEach 'Get-Orange', 'Compare-Translation', 'Measure-ReferenceStability' {
        $names = ((Get-TranslationMetric).Name -notmatch 'COMET|BERT|LlmJudge')
        $arguments = @{ Path = 'systems/fluent.txt', 'systems/terse.txt'; ReferencePath = 'ref-*.txt'; DocumentPath = 'documents.txt' }
        if ($_ -eq 'Compare-Translation') { $arguments += @{ Baseline = 'fluent'; Samples = 50 }; $arguments.ReferencePath = 'ref-A.txt' }
        (& $_ @arguments -Metric $names -WarningAction Ignore).Metric | Should -Be $names
    }

    It 'all survive a phrase repeated a thousand times, on either side' {
        $loop, $plain = ('and so ' * 1000), 'and so it goes'
        $results = $loop, $loop, $plain | Measure-Translation -Reference $loop, $plain, $loop -Metric ((Get-TranslationMetric).Name -notmatch 'COMET|BERT|LlmJudge') -PerSegment -WarningAction Ignore
        $results.Score | Where-Object { -not [double]::IsFinite($_) } | Should -BeNullOrEmpty
        ($results | Where-Object { $_.Segment -eq 1 -and $_.Metric -in 'TER', 'GTM-2', 'ROUGE-S*' }).Score | Should -Be 0, 1, 1
    }
}
