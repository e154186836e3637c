BeforeAll {
    . $PSScriptRoot/Support.ps1
    $score = 'the cat sat down' | Measure-Bleu -Reference 'the cat sat down there'
}

Describe 'A history' {
    BeforeEach { $history = "$TestDrive/$(New-Guid).jsonl" }

    It 'loses the half line <_> of a killed job, with a warning' -ForEach '{', '{"System":"m', "{`"Score`":1`0`0" {
        $score | Add-ScoreHistory $history
        [IO.File]::AppendAllText($history, $_)
        Get-Warning { $score | Add-ScoreHistory $history } | Should -Match 'cut off'
        (Get-Content $history | ConvertFrom-Json).Score | Should -Be $score.Score, $score.Score
    }

    It 'is not added to, nor cut, where it is another JSON file' {
        [IO.File]::WriteAllText($history, "{`"a`":1,`n`"b`":2}")
        Assert-Refusal InvalidTable 'not a history' { $score | Add-ScoreHistory $history }
        Get-Content $history -Raw | Should -Be "{`"a`":1,`n`"b`":2}"
    }

    It 'stores a result from CSV as it stores a fresh one' {
        $score | Add-ScoreHistory $history -Date 2026-01-31 -System 7
        $score | ConvertTo-Csv | ConvertFrom-Csv | Add-ScoreHistory $history -Date 2026-01-31 -System 7
        $fresh, $readBack = Get-Content $history
        $readBack | Should -BeExactly $fresh
    }

    It 'makes a report although it has blank lines' {
        $score | Add-ScoreHistory $history
        '', (Get-Content $history), '' | ConvertFrom-Json | Export-EvaluationReport $TestDrive/trend.html
        Get-Content $TestDrive/trend.html -Raw | Should -Match 'BLEU'
    }
}

Describe 'Terminal escapes in a text' {
    It 'do not reach the console from <_>' -ForEach 'Measure-Ter -PerSegment', 'Measure-Ter -PerSegment | Format-Table -View Alignment', 'Find-TranslationIssue', 'Measure-Chrf', 'Get-WordWeight' {
        $rows = 1, 2 | ForEach-Object { [pscustomobject]@{ System = "m`e[2J"; Id = "`e[2J$_"; Document = "d`e[2J$_"; Source = "{a} `e[2J"; Candidate = "b `e[2J`u{9b}"; Reference = "{a} `e[2J" } }
        $shown = Invoke-Expression "`$rows | $_" 3>&1 | Out-String -Width 200
        $shown | Should -Match '\u241b|Weight'
        $shown | Should -Not -Match '\e\[2J|\u009b'
    }

    It 'do not reach it through an error' {
        Assert-Refusal UnknownMetric '^[^\e]*\u241b[^\e]*$' { 'a' | Measure-Translation -Reference a -Metric "x`e]0;title" }
    }
}

Describe 'An error' {
    It 'names the limit of JSON that is nested too deeply' {
        $deep = New-File deep.json ('{"a":' * 300 + '"text"' + '}' * 300)
        Assert-Refusal LimitExceeded 'deeper than the limit of 200' { Import-TestSet -Path $deep }
    }

    It 'does not pass on the words of .NET for <Name>' -ForEach @(
        @{ Name = 'cut.yaml'; Text = "a: [b, c`nd: {e" }
        @{ Name = 'cut.json'; Text = '{"a": "b", "c": [' }
        @{ Name = 'cut.xlsx'; Text = "PK`u{3}`u{4} and no more" }
    ) {
        Assert-Refusal '*' '^(?!.*(Operation is not valid|payload|Central Directory)).*(cut off|damaged)' { Import-TestSet -Path (New-File $Name $Text) }
    }
}
