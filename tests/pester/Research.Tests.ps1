BeforeAll {
    . $PSScriptRoot/Support.ps1
    Push-Location $samples
    $two = @{ Path = 'systems/fluent.txt', 'systems/terse.txt'; ReferencePath = 'ref-A.txt' }
    $lists = @{ NBestPath = 'nbest/list.nbest'; ReferencePath = 'ref-*.txt' }
    function Get-Table { @($input) | Export-ScoreTable TestDrive:/t.md @args; (Get-Content TestDrive:/t.md) -match '^\| (?!---)' }
    function Get-Answer { @($input) | Export-EvaluationReport TestDrive:/r.html @args; [regex]::Match((Get-Content TestDrive:/r.html -Raw), '(?s)class="answer">(.*?)</section>').Groups[1].Value -replace '<.*?>' }
}
AfterAll { Pop-Location }

Describe 'What we write, we read' {
    It 'from <Name>, with each variant by itself and in its direction' -ForEach @(
        @{ Name = 's.csv'; Write = { $input | Export-Csv $args[0] } }
        @{ Name = 's.json'; Write = { @($input) | ConvertTo-Json | Set-Content $args[0] } }
        @{ Name = 's.xml'; Write = { $input | Export-Clixml $args[0] } }
    ) {
        $gap = @{ Name = 'Gap'; LowerIsBetter = $true; Expression = { param($Candidate, $Reference) [math]::Abs($Candidate.Length - $Reference.Length) } }
        $scores = Measure-Translation @two -Metric 'BLEU|order:1', 'BLEU|order:4', PER, $gap -PerSegment
        $scores | & $Write "$TestDrive/$Name"
        $tests = Compare-Translation -MetricScorePath "$TestDrive/$Name" -Baseline terse -WarningVariable warned
        $tests.Metric | Should -Be 'BLEU order:1', 'BLEU order:4', 'PER', 'Gap'
        $tests.Verdict | Should -Be (, 'Better' * 4)
        Assert-Near $tests[2].Score ($scores | Where-Object { $_.System -eq 'fluent' -and $_.Metric -eq 'PER' } | Measure-Object Score -Average).Average
        $warned | Should -BeNullOrEmpty
    }

    It 'also comparisons of segments, which hold the baseline''s scores' {
        Compare-Translation -Path systems/fluent.txt -BaselinePath systems/terse.txt -ReferencePath ref-A.txt -Metric TER -PerSegment | Export-Csv TestDrive:/c.csv
        $test = Compare-Translation -MetricScorePath TestDrive:/c.csv -Baseline terse
        $test.Metric, $test.Verdict | Should -Be 'TER', 'Better'
    }

    It 'slices by the other columns of outside scores, also beside the translations' {
        $rows = foreach ($system in 'fluent', 'terse') { 1..24 | ForEach-Object { "$system,$_,$($_ -le 8 ? 'a' : 'b'),$([int]($system -eq 'fluent') * ($_ -le 8 ? 1 : 3))" } }
        $file = New-File topics.csv (, 'System,Segment,Topic,Quality' + $rows)
        $tests = Compare-Translation @two -Baseline terse -MetricScorePath $file -By Topic | Where-Object Metric -EQ Quality
        $tests.Slice + $tests.Delta | Should -Be 'a', 'b', 1, 3
    }

    It 'says where the translations in a table of ratings are not those of its ids' {
        $texts = Get-Content systems/fluent.txt
        $correlate = { Measure-MetricCorrelation -Path systems/fluent.txt -ReferencePath ref-A.txt -HumanScorePath TestDrive:/h.csv -Level Segment -Metric chrF }
        1..23 | ForEach-Object { [pscustomobject]@{ System = 'fluent'; Segment = $_; Target = $texts[$_ - 1]; Quality = $_ % 5 } } | Export-Csv TestDrive:/h.csv
        Get-Warning $correlate | Should -BeNullOrEmpty
        (Import-Csv TestDrive:/h.csv) | ForEach-Object { $_.Segment = 1 + $_.Segment; $_ } | Export-Csv TestDrive:/h.csv
        Get-Warning $correlate | Should -Match 'h.csv, line 2: The translation .* segment 2 of fluent.* 23 of its 23'
    }
}

Describe 'A metric of one''s own' {
    It 'takes the reference that is best in its direction, and merges' {
        $gap = @{ n = 'Gap'; e = { param($Candidate, $Reference) [math]::Abs($Candidate.Length - $Reference.Length) }; LowerIsBetter = $true }
        $parts = 'a', 'abc' | Measure-Translation -Reference (, ('ab', 'abcdef')) -Metric $gap -PerSegment
        $whole = $parts | Merge-Score
        $whole.Metric, $whole.Score, $whole.HigherIsBetter | Should -Be 'Gap', 1, $false
    }

    It 'is refused with <Pattern>' -ForEach @(
        @{ Id = 'InvalidInput'; Pattern = 'needs a Name'; Metric = @{ Expression = { 1 } } }
        @{ Id = 'InvalidInput'; Pattern = "key 'Lowest'"; Metric = @{ Name = 'a'; Expression = { 1 }; Lowest = $true } }
        @{ Id = 'InvalidOption'; Pattern = 'colon'; Metric = @{ Name = 'a:b'; Expression = { 1 } } }
    ) { Assert-Refusal $Id $Pattern { 'a' | Measure-Translation -Reference a -Metric $Metric } }
}

Describe 'WMT''s protocols' {
    It 'counts a rater''s latest ESA rating, over several files' {
        $first = New-File 1.csv 'r,A,1,TGT,eng,deu,90,d,False,[],5,9', 'other,A,1,TGT,eng,deu,70,d,False,[],1,2'
        $second = New-File 2.csv 'r,A,1,TGT,eng,deu,10,d,False,[],6,7'
        (Measure-HumanScore $first, $second).Score | Should -Be 80
    }

    It 'weighs a reinterpretation 0, and knows a segment by its document where the global id is constant' {
        $rows = 'system,doc,docSegId,globalSegId,rater,source,target,category,severity', 'A,d,1,0,r,s1,x1,Accuracy/Creative reinterpretation,Major', 'A,d,2,0,r,s2,x2,Style/Awkward,Major'
        $rating = Measure-HumanScore (New-File mqm.csv $rows)
        $rating.Score, $rating.Segments | Should -Be -2.5, 2
        (Import-TestSet TestDrive:/mqm.csv).Candidate | Should -Be x1, x2
    }

    It 'ranks by the mean of the domains'' means, with ranges and clusters' {
        $docs = New-File d.docs (0..39 | ForEach-Object { $_ -lt 30 ? "news`tn" : "talk`tt" })
        $rows = foreach ($system in 'A', 'B', 'C') {
            0..39 | ForEach-Object { "r,$system,$_,TGT,eng,deu,$(@{ A = 80 + $_ % 2; B = 81 - $_ % 2; C = 40 }[$system] - ($_ -lt 30 ? 0 : 20)),$($_ -lt 30 ? 'n' : 't'),False,[],1,2" }
        }
        $file = New-File esa.csv $rows
        $ranks = Measure-HumanScore $file -DocumentPath $docs -Protocol Wmt24
        $ranks.Score + $ranks.BestRank + $ranks.WorstRank + $ranks.Cluster | Should -Be 70.5, 70.5, 30, 1, 1, 3, 2, 2, 3, 1, 1, 2
        ($ranks | Get-Table -NoInterval)[1] | Should -Be "| A | **70.50** | 1$([char]0x2013)2 |"
        (Measure-HumanScore $file -DocumentPath $docs -By Domain | Where-Object System -EQ C).Score | Should -Be 40, 20
        Assert-Refusal MissingInput 'esa.csv, line 1: .*-DocumentPath' { Measure-HumanScore $file -Protocol Wmt24 }
    }

    It 'reads WMT25''s scores and ratings, and joins them with its paragraphs' {
        $id = 'en-de_DE_#_news_#_d'
        $reference = New-File ref.jsonl (@{ doc_id = $id; src_text = "One.`n`nTwo.`n`nThree."; refs = @{ refA = @{ ref = "Eins zwei.`n`nDrei vier.`n`nFünf sechs." } } } | ConvertTo-Json -Compress)
        $system = New-File 25/A.jsonl (@{ doc_id = $id; hypothesis = "Eins zwei.`n`nDrei.`n`nNein." } | ConvertTo-Json -Compress)
        $scores = New-File scores/A.jsonl (@{ language_pair = 'en-de_DE'; domain = 'news'; document_id = 'd'; metric_scores = @{ 'MetricX-24' = -1, -2, -6 } } | ConvertTo-Json -Compress)
        $ratings = New-File human.jsonl (0..2 | ForEach-Object { @{ doc_id = "${id}_#_$_"; scores = @{ A = @{ human1 = 90 - 40 * $_; errors1 = @(); human2 = 100 - 40 * $_ } } } | ConvertTo-Json -Compress -Depth 4 })
        (Measure-HumanScore $ratings, $scores).Score | Should -Be 55, -3
        Assert-Near (Measure-MetricCorrelation -Path $system -ReferencePath $reference -SplitParagraph -HumanScorePath $ratings -MetricScorePath $scores -Metric chrF -Level Segment).Spearman 1, 1
    }

    It 'splits paragraphs, resegments a document whose count differs, and warns without the switch' {
        $reference = New-File r.jsonl '{"doc_id": "a", "reference": "eins zwei\n\ndrei vier"}', '{"doc_id": "b", "reference": "fünf sechs\r\n \r\nsieben acht"}'
        $system = New-File s.jsonl '{"doc_id": "a", "hypothesis": "eins zwei\n\n\n\ndrei vier\n"}', '{"doc_id": "b", "hypothesis": "fünf sechs sieben acht"}'
        $result = Measure-Wer -Path $system -ReferencePath $reference -SplitParagraph -WarningVariable warned -WarningAction SilentlyContinue
        $result.Score, $result.Segments | Should -Be 0, 4
        $warned | Should -HaveCount 1
        "$warned" | Should -Match "1 paragraph in the document 'b'.*resegmented"
        (Measure-Translation -Path $system -ReferencePath $reference -Metric $result.Signature -WarningAction Ignore).Segments | Should -Be 4
        (Import-TestSet $system -ReferencePath $reference -SplitParagraph -WarningAction Ignore).Candidate | Should -Be 'eins zwei', 'drei vier', 'fünf sechs', 'sieben acht'
        Get-Warning { Measure-Wer -Path $system -ReferencePath $reference } | Should -Match '-SplitParagraph'
        Get-Warning { Measure-Wer -Path $system -ReferencePath $reference -WholeDocument } | Should -BeNullOrEmpty
    }

    It 'finds nothing significant on five segments, and says so' {
        $rows = 1..5 | ForEach-Object { @{ System = 'a'; Candidate = 'x y'; Reference = 'x y' }, @{ System = 'b'; Candidate = 'z'; Reference = 'x y' } }
        $test = $rows | Compare-Translation -Baseline b -Metric WER -Test Bootstrap
        $test.Verdict | Should -Be Tied
        $test.Note, ($rows | Measure-Wer -Confidence)[0].Note | Should -Match '^Five segments or fewer'
        (Measure-Bleu @two -Confidence).Note | Should -Be $null, $null
    }
}

Describe 'Tables' {
    It 'give ORANGE in percent, under names that differ' {
        $scores = Get-Orange @lists -Metric 'BLEU|order:1', 'BLEU|order:4'
        $table = $scores | Get-Table -NoInterval
        $table[0] | Should -Be '| Metric | ORANGE % ↓ | Average rank ↓ | Tied with best |'
        $table[1] -replace '\*' | Should -BeLike ([string]::Format([cultureinfo]::InvariantCulture, '| BLEU order:1 | {0:F2} | {1:F1} | *', 100 * $scores[0].Orange, $scores[0].AverageRank))
        $table[2] | Should -BeLike '| BLEU order:4 |*'
    }

    It 'count the sentences with each number of orders' {
        $trees = Import-DependencyTree japanese/reference.cabocha
        'Single', 'Constrained' | ForEach-Object { $trees | Measure-Scrambling -Method $_ } | Get-Table |
            Should -Be '| Method | 1 | 2 | 6 |', '| Single | 4 | 0 | 0 |', '| Constrained | 1 | 2 | 1 |'
    }

    It 'take <Heading> in every format, also when read back' -ForEach @(
        @{ Heading = 'Adequacy Spearman'; Results = { Measure-MetricCorrelation -Path systems/*.txt -ReferencePath ref-A.txt -HumanScorePath judgements.tsv } }
        @{ Heading = 'BLEU SD'; Results = { Measure-ReferenceStability -Path systems/*.txt -ReferencePath ref-*.txt -Metric BLEU } }
        @{ Heading = 'Oracle first %'; Results = { Measure-NBestList @lists -ListLength 10, 20 -CorpusMetric BLEU, METEOR } }
        @{ Heading = 'For oracle %'; Results = { Get-RescoringWeight @lists -WarningAction Ignore } }
        @{ Heading = 'From top'; Results = { Compare-NBestList @lists -BaselinePath nbest/list.nbest } }
        @{ Heading = 'sBLEU'; Results = { Get-Oracle @lists } }
        @{ Heading = 'Frequency'; Results = { Get-WordWeight -ReferencePath ref-A.txt -DocumentPath documents.txt | Select-Object -First 9 } }
        @{ Heading = 'Fluency rank'; Results = { Measure-HumanScore judgements.tsv } }
    ) {
        $all = & $Results
        $table = $all | Get-Table
        $table[0] | Should -Match ([regex]::Escape(" $Heading |"))
        $all | ConvertTo-Csv | ConvertFrom-Csv | Get-Table | Should -Be $table
        'tex', 'xlsx', 'csv' | ForEach-Object { $all | Export-ScoreTable "TestDrive:/t.$_" }
        Import-Csv TestDrive:/t.csv | Should -HaveCount ($table.Count - 1)
    }

    It 'go by the properties that are named' {
        $scores = Measure-Rouge @two | ForEach-Object { $_ | Add-Member Size $_.System.Length -PassThru }
        $table = $scores | Get-Table -RowBy Figure -ColumnBy Size -Figure Precision, Recall
        $table -replace '0\.\d{4}', '#' | Should -Be '| Figure | 6 | 5 |', '| P | # | # |', '| R | # | # |'
    }

    It 'refuse <Pattern>' -ForEach @(
        @{ Id = 'InvalidOption'; Pattern = "no figure 'Tau'. They have: Score"; Layout = @{ Figure = 'Tau' } }
        @{ Id = 'InvalidOption'; Pattern = "property 'Colour'"; Layout = @{ RowBy = 'Colour' } }
        @{ Id = 'InvalidOption'; Pattern = 'value for Recall'; Layout = @{ Figure = 'Score', 'Recall' } }
        @{ Id = 'InvalidInput'; Pattern = 'several different scores'; Layout = @{ RowBy = 'Metric' } }
    ) { Assert-Refusal $Id $Pattern { Measure-Ter @two | Export-ScoreTable TestDrive:/t.md @Layout } }
}

Describe 'Figures' {
    It 'show <Text>' -ForEach @(
        @{ Text = 'terse'; Results = { Compare-Translation -Path systems/fluent.txt -BaselinePath systems/terse.txt -ReferencePath ref-A.txt } }
        @{ Text = 'List length'; Results = { Get-Orange @lists -Metric ROUGE-L, ROUGE-S4 -ListLength 5, 20 } }
        @{ Text = 'other: Spearman'; Results = { Measure-MetricCorrelation -Path japanese/*.txt -ReferenceTreePath japanese/reference.cabocha -HumanScorePath japanese/judgements.tsv -Level Segment -Metric 'RIBES|scramble:single', RIBES } }
        @{ Text = '1-best'; Results = { Get-RescoringWeight @lists -WarningAction Ignore } }
        @{ Text = '図書館で'; Results = { Import-DependencyTree japanese/reference.cabocha } }
        @{ Text = '</text>) Tj'; Results = { 1, 2 | ForEach-Object { @{ System = 'a'; Metric = 'BLEU'; Score = $_; Date = '2026-01-05'; Label = $_ -eq 1 ? '</text>) Tj' : 'b' } } } }
    ) {
        $all = & $Results
        $all | Export-EvaluationFigure TestDrive:/f.svg
        ([xml](Get-Content TestDrive:/f.svg -Raw)).GetElementsByTagName('text').InnerText -match [regex]::Escape($Text) | Should -Not -BeNullOrEmpty
        Get-Warning { $all | Export-EvaluationFigure TestDrive:/f.pdf } | Should -BeNullOrEmpty
        Assert-Program pdftotext
        (pdftotext "$TestDrive/f.pdf" - 2>&1) -join ' ' | Should -Match ([regex]::Escape($Text))
    }

    It 'warn of letters that the PDF lacks, and refuse what has no chart' {
        Get-Warning { @{ System = 'מערכת'; Metric = 'BLEU'; Score = 1 } | Export-EvaluationFigure TestDrive:/f.pdf } | Should -Match 'lack letters'
        Assert-Refusal InvalidInput 'not segments' { Measure-Ter @two -PerSegment | Export-EvaluationFigure TestDrive:/f.svg }
        Assert-Refusal InvalidOption '\.svg or \.pdf' { Measure-Ter @two | Export-EvaluationFigure TestDrive:/f.png }
    }
}

Describe 'The papers'' scripts' {
    It '<Script> writes <Count> files on the sample, which pdflatex sets' -ForEach @(
        @{ Script = 'Orange'; Count = 10 }, @{ Script = 'Scrambling'; Count = 13 }, @{ Script = 'RgbF'; Count = 6 }
        @{ Script = 'WeightedNgrams'; Count = 9 }, @{ Script = 'OracleRescoring'; Count = 9 }
    ) {
        & "./papers/$Script.ps1" -OutputFolder "$TestDrive/$Script" 3>$null | Should -HaveCount $Count
        Assert-Program pdflatex
        Push-Location "$TestDrive/$Script"
        try { (pdflatex -interaction=nonstopmode all.tex) -match '^!|Overfull|^Output written' | Should -BeLike 'Output written*' } finally { Pop-Location }
    }
}

Describe 'N-best lists' {
    It 'keep the same segments at every length' {
        $file = New-File short.nbest ((Get-Content nbest/list.nbest) | Select-Object -SkipLast 12)
        (Get-Orange -NBestPath $file -ReferencePath ref-*.txt -Metric ROUGE-L -ListLength 5, 20 -FullListsOnly).Segments | Should -Be 24, 23
        (Get-Orange -NBestPath $file -ReferencePath ref-*.txt -Metric ROUGE-L -ListLength 5, 20 -SameSegments).Segments | Should -Be 23, 23
    }

    It 'give a weight of 0 to a feature that only the rounding of the totals favours, and keep a small true one' {
        $random = [random]::new(3)
        $lines = foreach ($list in 0..5) {
            foreach ($candidate in 1..8) {
                $lm, $idle, $small = 1..3 | ForEach-Object { -$random.Next(1000, 40000) / 1000 }
                [string]::Format([cultureinfo]::InvariantCulture, '{0} ||| {1} ||| lm= {2} idle= {3} small= {4} ||| {5:F3}', $list, ('a ' * $candidate), $lm, $idle, $small, $lm / 9 + $small / 1000)
            }
        }
        $weights = Get-RescoringWeight -NBestPath (New-File zero.nbest $lines) -Reference (, 'a a a a a' * 6) -NoFilter -WarningAction Ignore
        $weights[1].Weight, $weights[1].FavoursNeither | Should -Be 0, 1
        Assert-Near $weights[2].Weight 0.001 0.0001
    }
}

Describe 'The report''s answer' {
    It 'says that a trend was not tested, and draws two builds of one day' {
        $runs = 'a', 'b' | ForEach-Object { @{ System = 'mt'; Metric = 'BLEU'; Score = $_ -eq 'a' ? 30 : 30.38; Segments = 150; Date = '2026-01-05'; Label = $_ } }
        $runs | Get-Answer | Should -Match 'BLEU 30.38, up 0.38\. No test of significance was made'
        Get-Content TestDrive:/r.html -Raw | Should -Match '<h2>Trend'
        $runs[1].Segments = 998
        $runs | Get-Answer | Should -Match 'test set changed \(from 150 segments to 998\)'
    }

    It 'names a metric that disagrees with the first' {
        $longer = @{ Name = 'Brevity'; LowerIsBetter = $true; Expression = { param($Candidate) $Candidate.Length } }
        Get-Item $two.Path | Get-Answer -ReferencePath ref-A.txt -Metric BLEU, $longer | Should -Match 'fluent is best.*Brevity disagrees: by it, terse leads'
        Measure-Translation @two -Metric BLEU, $longer | Get-Answer | Should -Match 'fluent has the best BLEU.*Brevity disagrees: by it, terse leads'
    }

    It 'gives ORANGE''s best metric' {
        Get-Orange @lists -Metric RIBES, ROUGE-L | Get-Answer | Should -Match '^ROUGE-L is the best metric.* 25.1% of the way down lists of 20\. The lead is significant'
    }

    It 'does not call the machine''s output post-edits' {
        Get-Item post-edits.csv | Get-Answer | Should -Match 'The machine translation has a BLEU'
        (Get-Content TestDrive:/r.html -Raw) -replace '(?s)<h2>How this was made.*' | Should -Not -Match 'post-edits'
    }
}
