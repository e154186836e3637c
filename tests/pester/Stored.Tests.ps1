BeforeAll {
    . $PSScriptRoot/Support.ps1
    Push-Location $samples

    function Import-Stored([string] $Name) {
        $path = "$PSScriptRoot/stored/$Name"
        switch -Wildcard ($Name) {
            *.csv { Import-Csv $path }
            *.json { Get-Content $path -Raw | ConvertFrom-Json }
            *.jsonl { Get-Content $path | ConvertFrom-Json }
            *.clixml { Import-Clixml $path }
        }
    }
}
AfterAll { Pop-Location }

Describe 'What earlier releases stored' {
    It 'repeats and merges the results in 1.0.0.<_>' -ForEach 'csv', 'json', 'clixml' {
        $results = Import-Stored "1.0.0.$_"
        Assert-Near (Measure-Translation -Path systems/phrase.txt -ReferencePath ref-A.txt -Metric $results.Signature -WarningAction Ignore).Score $results.Score
        Assert-Near ($results | Select-Object -SkipLast 2 | Merge-Score).Score ($results.Score | Select-Object -SkipLast 2)
    }

    It 'repeats and merges the results in <_>' -ForEach '1.1.0.csv', '1.1.0.json', '1.1.0.clixml', '1.2.0.csv', '1.2.0.json', '1.2.0.clixml', '1.3.0.csv', '1.3.0.json', '1.3.0.clixml' {
        $results = Import-Stored $_
        Assert-Near ($results | ForEach-Object { Measure-Translation -Path new/*.xlf -ReferencePath approved/*.xlf -Language $_.Language -Metric $_.Signature }).Score $results.Score
        $merged = $results | Merge-Score
        Assert-Near ($merged.Score | Sort-Object) ([double[]]$results.Score | Sort-Object)
        $merged.Language | Sort-Object | Should -Be ($results.Language | Sort-Object)
    }

    It 'cuts texts anew as a signature says' {
        $results = Import-Stored 1.2.0.recut.csv
        Assert-Near ($results | ForEach-Object { Measure-Translation -Path systems/phrase.txt -ReferencePath ref-A.txt -DocumentPath documents.txt -Metric $_.Signature }).Score $results.Score
    }

    # These scores are of small models with random weights.
    It 'merges learned scores without their models' {
        $results = Import-Stored 1.2.0.learned.csv
        Assert-Near ($results | Merge-Score).Score $results.Score
    }

    It 'repeats a score that scrambled raw Japanese' {
        Assert-Mecab
        $result = Import-Stored 1.3.0.scrambled.csv
        Assert-Near (Measure-Translation -Path raw-japanese/mt.txt -ReferencePath raw-japanese/ref.txt -Metric $result.Signature).Score $result.Score
    }

    It 'merges a judge''s scores without its server' {
        (Import-Stored 1.3.0.judge.csv | Merge-Score).Score | Should -Be -3
    }

    It 'gates findings by their severity' {
        Assert-Refusal QualityGateFailed '(?s)^(?!.*quit).*greeting' { Import-Stored 1.3.0.findings.csv | Assert-Translation -FailOn Error }
    }

    It 'adds up shards of different releases' {
        (@(Import-Stored 1.1.0.csv) + (Import-Stored 1.2.0.csv) | Where-Object Metric -eq BLEU | Merge-Score).Segments | Should -Be 24, 24
    }

    It 'gates and tabulates the comparisons of <_>' -ForEach '1.1.0', '1.2.0', '1.3.0' {
        $tests = Import-Stored "$_.comparisons.csv"
        Assert-Refusal QualityGateFailed '\[fr\] last: chrF is 40.28, worse than the 87.20 of new' { $tests | Assert-Translation }
        $tests | Export-ScoreTable TestDrive:/stored.md
        (Get-Content TestDrive:/stored.md)[3] | Should -Match '40\.28† \(33\.70 to 46\.73\)'
    }

    It 'gates a history, and follows it across releases' {
        (Import-Stored history.jsonl | Assert-Translation @{ chrF = 50 } -PassThru).Label | Should -Be first, first
        @(Import-Stored history.jsonl) + (Import-Stored 1.2.0.history.jsonl) | Export-EvaluationReport TestDrive:/history.html
        Get-Content TestDrive:/history.html -Raw | Should -Match 'chrF 40\.28, down 46\.92'
        @(Import-Stored 1.2.0.history.jsonl) + (Import-Stored 1.3.0.history.jsonl) | Export-EvaluationReport TestDrive:/history.html
        Get-Content TestDrive:/history.html -Raw | Should -Match 'chrF 87\.20, up 46\.92'
    }
}
