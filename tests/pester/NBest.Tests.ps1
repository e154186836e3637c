BeforeAll { . $PSScriptRoot/Support.ps1; Push-Location $samples }
AfterAll { Pop-Location }

Describe 'Import-NBestList' {
    It 'names the features of <Line>' -ForEach @(
        @{ Line = 'd: 0 -7 lm: -41 ||| -3'; Features = 'd_0=0 d_1=-7 lm=-41'; Total = -3 }
        @{ Line = '0-0 1-1 ||| LM0= -41 TM0= -1 -2 w=1 ||| 2.5'; Features = 'LM0=-41 TM0_0=-1 TM0_1=-2 w=1'; Total = 2.5 }
        @{ Line = 'a=1 b=2 ||| 1e-3 ||| 0-1=0-2'; Features = 'a=1 b=2'; Total = 0.001 }
        @{ Line = '-1 -2'; Features = 'Feature_0=-1 Feature_1=-2'; Total = $null }
    ) {
        $candidate = (Import-NBestList (New-File one.nbest "0 ||| a b ||| $Line")).Candidates[0]
        $candidate.Text, "$($candidate.Features)", $candidate.Total | Should -Be 'a b', $Features, $Total
    }

    It 'reads a fairseq log by id, preferring detokenized text' {
        $log = New-File log.txt '2026-01-01 | INFO | loading', "S-1`tx", "H-1`t-0.5`tb@@ c", "D-1`t-0.5`tbc", "P-1`t-1", "H-0`t-1`ta", "H-0`t-2`t", 'Generate test with beam=2: BLEU4 = 1'
        Import-NBestList $log | ForEach-Object { "$($_.Id):$($_.Candidates.Text -join ',')" } | Should -Be '0:a,', '1:bc'
    }

    It 'reads JSON Lines and joins subwords' {
        $file = New-File lists.jsonl '{"candidates": ["un@@ seen word", "▁un seen ▁word"]}', '["x"]'
        (Import-NBestList $file -RemoveSubwords).Candidates.Text | Should -Be 'unseen word', 'unseen word', 'x'
    }

    It 'refuses <Pattern>' -ForEach @(
        @{ Pattern = 'line 2: Expected'; Line = 'just text' }
        @{ Pattern = 'line 2: The feature value'; Line = '0 ||| b ||| lm: x ||| 1' }
        @{ Pattern = 'line 2: The total'; Line = '0 ||| b ||| lm: 1 ||| high' }
        @{ Pattern = 'line 2: The dialect changes.*LM0='; Line = '0 ||| b ||| lm= 1 ||| 1' }
        @{ Pattern = 'line 2: The dialect changes.*total'; Line = '0 ||| b ||| lm: 1' }
        @{ Pattern = 'line 2: The dialect changes.*2 values'; Line = '0 ||| b ||| lm: 1 2 ||| 1' }
        @{ Pattern = 'line 3: List 0 ended earlier'; Line = "1 ||| b ||| lm: 1 ||| 1`n0 ||| b ||| lm: 1 ||| 1" }
    ) { Assert-Refusal InvalidNBestList $Pattern { Import-NBestList (New-File bad.nbest '0 ||| a ||| lm: 1 ||| 1', $Line) } }

    It 'is exported through a link, which stays a link' {
        Assert-Links
        $target = New-File target.nbest 'old'
        $link = New-Item "$TestDrive/link.nbest" -ItemType SymbolicLink -Target $target
        @{ Candidates = 'a' } | Export-NBestList $link.FullName
        (Get-Content $target), (Get-Item $link.FullName).LinkType | Should -Be '0 ||| a', 'SymbolicLink'
    }

    It 'refuses a cut-off gzip, and the failed export leaves the file as it was' {
        Import-NBestList nbest/list.nbest | Export-NBestList TestDrive:/whole.gz
        [IO.File]::WriteAllBytes("$TestDrive/cut.gz", [IO.File]::ReadAllBytes("$TestDrive/whole.gz")[0..5000])
        $target = New-File out/kept.nbest 'kept'
        Assert-Refusal UnreadableFile 'line \d+: .*cut off' { Import-NBestList TestDrive:/cut.gz | Export-NBestList $target }
        (Get-Content $target), (Get-ChildItem "$TestDrive/out" -Force).Count | Should -Be 'kept', 1
    }
}

Describe 'Get-Orange' {
    BeforeAll { $small = @{ Reference = , ('a b c d', 'a b c x'); Metric = 'WER' }; $list = @{ Candidates = 'z', 'a b c', 'a b c d', 'a b c q' } }

    It 'counts half of the ties, and cuts lists to each length' {
        # The references score 1/4 against each other; the candidates 1, 1/4, 1/8 and 1/4.
        $results = $list | Get-Orange @small -ListLength 1, 2, 4 -WarningAction Ignore
        $results.AverageRank | Should -Be 1, 1.5, 3
        $results.Orange | Should -Be 0.5, 0.5, 0.6
    }

    It 'shows who beat the references, and warns when most do' {
        ($list | Get-Orange @small -PerSegment).BetterCandidates | Should -Be 'a b c d'
        Get-Warning { $list | Get-Orange @small } | Should -Match 'above 0.5.*PerSegment'
    }

    It 'has the paper''s 34 variants, with the same intervals on any number of threads' {
        $one, $many = 1, 8 | ForEach-Object { , (Get-Orange -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -Metric Orange2004 -ThrottleLimit $_ -WarningAction Ignore) }
        $one | Should -HaveCount 34
        $one | ConvertTo-Csv | Should -Be ($many | ConvertTo-Csv)
        $one | Where-Object { $_.Orange -lt $_.OrangeLower -or $_.Orange -gt $_.OrangeUpper } | Should -BeNullOrEmpty
    }

    It 'tells a useless metric of the user''s from the best' {
        $results = Get-Orange -NBestPath nbest/list.nbest -ReferencePath ref-*.txt -Metric { 1 }, NIST -WarningAction Ignore
        $results.TiedWithBest | Should -Be $false, $true
        $results[0].AverageRank | Should -Be 11
    }

    It 'checks the lists against the references' {
        Assert-Refusal TooFewReferences 'two references' { Get-Orange -NBestPath nbest/list.nbest -ReferencePath ref-A.txt }
        Assert-Refusal IdMismatch 'start from 1' { @{ Id = 1; Candidates = 'a' } | Get-Orange @small }
        Get-Warning { Import-NBestList nbest/list.nbest | Select-Object -First 3 | Get-Orange -ReferencePath ref-*.txt -PerSegment } | Should -Match 'only 3 of the 24'
    }
}

Describe 'Oracles and rescoring, on a list worked out apart from the code' {
    # Each candidate's text is its score. Differences 4, 1, 6, 0 give the threshold (2.75 + 2.5) / 2 = 2.625, and
    # diversities 1/2, 1/4, 1/2, 0 give (0.3125 + 0.375) / 2. So lists 0 and 2 are accepted.
    BeforeAll {
        $file = New-File small.nbest @(
            '0 ||| 1 ||| f= -2 g= 0 ||| -2', '0 ||| 9 ||| f= -4 g= 1 ||| -3', '0 ||| 5 ||| f= -5 g= 0 ||| -5', '0 ||| 2 ||| f= -7 g= 0 ||| -7'
            '1 ||| 4 ||| f= -1 g= 0 ||| -1', '1 ||| 3 ||| f= -2 g= 0 ||| -2', '1 ||| 4 ||| f= -3 g= 0 ||| -3', '1 ||| 1 ||| f= -4 g= 0 ||| -4'
            '2 ||| 2 ||| f= -4 g= 0 ||| -4', '2 ||| 1 ||| f= -5 g= 0 ||| -5', '2 ||| 9 ||| f= -11 g= 5 ||| -6', '2 ||| 3 ||| f= -7 g= 0 ||| -7'
            '3 ||| 7 ||| f= -1 g= 0 ||| -1', '3 ||| 7 ||| f= -2 g= 0 ||| -2')
        $judge = @{ Reference = 'a', 'b', 'c', 'd'; Metric = { param($Candidate) [double]$Candidate } }
        $weights = New-File weights.txt 'f 1', 'g 1'
    }

    It 'finds the oracles and filters them' {
        $oracles = Get-Oracle -NBestPath $file @judge
        $oracles | ForEach-Object Rank | Should -Be 2, 1, 3, 1
        $oracles.Difference | Should -Be 4, 1, 6, 0
        $oracles.Diversity | Should -Be 0.5, 0.25, 0.5, 0
        $oracles.Accepted | Should -Be $true, $false, $true, $false
        (Get-Oracle -NBestPath $file @judge -Top 2).Score | Should -Be 9, 4, 2, 7
    }

    It 'makes the tables of ranks, pass rates and corpus scores' {
        $table = Measure-NBestList -NBestPath $file @judge -CorpusMetric $judge.Metric -Top 2
        $table.Rank1, $table.Rank2To5, $table.AcceptedRate, $table.DifferenceThreshold, $table.DiversityThreshold | Should -Be 2, 2, 0.5, 2.625, 0.34375
        $table.OneBestScore, $table.BestOfTopScore, $table.OracleScore, $table.BestOfTopOracleRate | Should -Be 3.5, 5.5, 7.25, 0.75
    }

    It 'applies both formulas' {
        # f: the oracles' mean is -7.5 and the 1-bests' -3. g: 3 and 0, so Product leaves it alone.
        $sum = Get-RescoringWeight -NBestPath $file @judge -WeightPath $weights
        $sum.NewWeight + $sum.FavoursOracle + $sum.FavoursTop | Should -Be -3.5, 4, 0, 1, 1, 0
        (Get-RescoringWeight -NBestPath $file @judge -WeightPath $weights -Method Product).NewWeight | Should -Be 2.5, 1
        Assert-Near (Get-RescoringWeight -NBestPath $file @judge).NewWeight -3.5, 4
    }

    It 'rescores, also with weights that went through a CSV file, and follows the oracles' {
        $learned = Get-RescoringWeight -NBestPath $file @judge -WeightPath $weights | ConvertTo-Csv | ConvertFrom-Csv
        $after = Invoke-Rescoring -NBestPath $file -Weight $learned
        $after[0].Candidates.Total | Should -Be 24.5, 18, 17.5, 7
        $moves = $after | Compare-NBestList -BaselinePath $file @judge -Top 1
        $moves.MovedUp, $moves.MeanPlacesUp, $moves.IntoTop, $moves.MovedDown, $moves.OutOfTop | Should -Be 1, 2, 1, 1, 1
    }

    It 'names the line of a feature that the weights lack' {
        Assert-Refusal InvalidWeights "line 1: The feature 'g'" { Get-RescoringWeight -NBestPath $file @judge -WeightPath (New-File few.txt 'f 1') }
    }

    It 'writes new weights into <Name>' -ForEach @(
        @{ Name = 'an old moses.ini'; Before = '[ttable-limit]', '20', '[weight-f]', '1 # first', '[weight-g]', '1'; After = '[ttable-limit]', '20', '[weight-f]', '-3.5 # first', '[weight-g]', '4' }
        @{ Name = 'a new moses.ini'; Before = '[feature]', 'KENLM order=3', '[weight]', 'g= 1', 'f= 1'; After = '[feature]', 'KENLM order=3', '[weight]', 'g= 4', 'f= -3.5' }
        @{ Name = 'a Joshua configuration'; Before = 'top_n = 9', 'mark=false', 'f 1', 'g 1.0'; After = 'top_n = 9', 'mark=false', 'f -3.5', 'g 4' }
    ) {
        $template = New-File template $Before
        Get-RescoringWeight -NBestPath $file @judge -WeightPath $template | Export-RescoringWeight TestDrive:/new -TemplatePath $template
        Get-Content TestDrive:/new | Should -Be $After
        (Invoke-Rescoring -NBestPath $file -WeightPath $template -NewWeightPath TestDrive:/new)[0].Candidates[0].Total | Should -Be 24.5
    }
}

Describe 'An empty candidate' {
    It 'never wins a tie, nor the consensus under an error rate' {
        (@{ Candidates = '', 'x' } | Get-Oracle -Reference 'a').Rank | Should -Be 2
        (@{ Candidates = '', '', 'a b c', 'x y z' } | Select-Consensus -Metric WER).Rank | Should -Be 3
    }
}
