BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'Measure-HumanScore' {
    It 'sums MQM for each rater, and averages raters and then segments' {
        $rows = 'system,seg_id,rater,category,severity', 'A,1,x,Style,Major', 'A,1,x,Style,Major', 'A,1,y,Fluency/Punctuation,Minor', 'A,2,x,Source issue,Major'
        $result = Measure-HumanScore (New-File mqm.csv $rows)
        Assert-Near $result.Score (-(10 + 0.1) / 2 / 2)
        $result.Segments, $result.Ratings, $result.Errors | Should -Be 2, 3, 'Style, major: 2 ␞ Fluency/Punctuation, minor: 1'
    }

    It 'counts only the real ratings of ESA, and of one rater only the last, by language' {
        $rows = 'A,1,TGT,eng,deu,90,d', 'A,1,TGT,eng,deu,70,d', 'A,2,TGT,eng,deu,50,d', 'A,3,BAD,eng,deu,0,d#bad', 'A,2,TGT,eng,deu,0,d#dup', 'tutorial1,9,TGT,eng,deu,0,t', 'A,1,TGT,eng,ces,10,d'
        $results = Measure-HumanScore (New-File esa.csv ($rows | ForEach-Object { "u,$_,False,""[{""""a"""":1,""""b"""":2}]"",1,2" }))
        $results.Language + $results.Score | Should -Be de, cs, 60, 10
    }

    It 'gives one rank to systems that cannot be told apart, and feeds the gate and the tables' {
        $rows = foreach ($n in 1..30) { "A,$n,$(80 + $n % 5)"; "B,$n,$(80 + $n % 4)"; "C,$n,$(40 + $n)" }
        $results = Measure-HumanScore (New-File rated.csv (@('System,Segment,Fluency') + $rows))
        $results | ForEach-Object Rank | Should -Be 1, 1, 3
        $results[2].Lower, $results[2].Upper | ForEach-Object { [math]::Abs($_ - 55.5) | Should -BeGreaterThan 2; [math]::Abs($_ - 55.5) | Should -BeLessThan 4 }
        Assert-Refusal QualityGateFailed 'C: Fluency' { $results | Assert-Translation @{ Fluency = 60 } }
        $results | Export-ScoreTable "$TestDrive/rated.md"
        Get-Content "$TestDrive/rated.md" -Raw | Should -Match '55\.5'
    }
}

Describe 'Add-ScoreHistory' {
    BeforeAll { $score = 'a b' | Measure-Wer -Reference 'a c' }

    It 'appends dated lines that read back as results' {
        $score | Add-ScoreHistory "$TestDrive/h.jsonl" -System nightly -Label 1.0 -Date 2026-01-02
        $score | Add-ScoreHistory "$TestDrive/h.jsonl" -System nightly
        $read = Get-Content "$TestDrive/h.jsonl" | ConvertFrom-Json
        $read[0].Date, $read[0].Label, $read[1].System, $read[1].Score | Should -Be ([datetime]'2026-01-02'), '1.0', nightly, 0.5
        ($read | Merge-Score -WarningAction Ignore).Segments | Should -Be 2
    }

    It 'adds nothing where a result or the file is of another kind' {
        $table = New-File table.csv 'System,Score'
        Assert-Refusal InvalidTable 'not a history' { $score | Add-ScoreHistory $table }
        Assert-Refusal InvalidInput 'takes results' { $score, @{ Name = 1 } | Add-ScoreHistory "$TestDrive/none.jsonl" }
        (Get-Content $table -Raw), (Test-Path "$TestDrive/none.jsonl") | Should -Be 'System,Score', $false
    }

    It 'loses nothing when jobs write at once' {
        $path = "$TestDrive/many.jsonl"
        1..4 | ForEach-Object -Parallel { Import-Module $using:manifest; foreach ($n in 1..20) { @($using:score) * 5 | Add-ScoreHistory $using:path -Label "$_/$n" } }
        (Get-Content $path | ConvertFrom-Json | Group-Object Label -NoElement | Where-Object Count -eq 5) | Should -HaveCount 80
    }

    It 'warns of a date that reads in two ways' {
        Get-Warning { @{ System = 'a'; Metric = 'WER'; Score = 1; Date = '01/12/2026' } | Add-ScoreHistory "$TestDrive/d.jsonl" } | Should -Match 'two ways'
    }
}
