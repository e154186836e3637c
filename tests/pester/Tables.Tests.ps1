BeforeAll {
    . $PSScriptRoot/Support.ps1
    Push-Location $samples
}
AfterAll { Pop-Location }

Describe 'Export-ScoreTable' {
    BeforeAll {
        $rows = Import-TestSet trial.xlsx -CandidateColumn North, South | Select-Object * | ForEach-Object { $_.System = $_.System -eq 'North' ? '=1+1' : 'a_b & c|d'; $_ }
        $tests = $rows | Compare-Translation -Baseline '=1+1' -Metric chrF, TER
    }

    It 'writes the same table from results read back by <_>' -ForEach 'Csv', 'Json', 'CliXml' {
        $tests | Export-ScoreTable TestDrive:/fresh.md
        $tests | & "ConvertTo-$_" | & "ConvertFrom-$_" | Export-ScoreTable TestDrive:/stored.md
        Get-Content TestDrive:/stored.md | Should -Be (Get-Content TestDrive:/fresh.md)
    }

    It 'marks the best and the significant, and keeps names as text' {
        'md', 'tex', 'csv' | ForEach-Object { $tests | Export-ScoreTable "TestDrive:/table.$_" }
        (Get-Content TestDrive:/table.md)[3] | Should -Match '^\| a\\_b \\& c\\\|d \| 39\.39† \(.* \| \*\*87\.20\*\*\\\* '
        Get-Content TestDrive:/table.tex -Raw | Should -Match '(?s)=1\+1 & \\textbf\{85\.30\}.*a\\_b \\& c\\textbar\{\}d & 39\.39\$\^\{\\dagger\}\$.*\\textbf\{87\.20\}\$\^\{\*\}\$.*chrF\\textbar\{\}\\allowbreak\{\}nrefs:1'
        $csv = Import-Csv TestDrive:/table.csv
        $csv.System | Should -Be "'=1+1", 'a_b & c|d'
        [double]$csv[1].'de chrF' | Should -Be $tests[0].Score
    }

    It 'writes numbers as numbers and no formula into a workbook' {
        $tests | Export-ScoreTable TestDrive:/table.xlsx
        Expand-Archive TestDrive:/table.xlsx TestDrive:/book
        $cells = ([xml](Get-Content TestDrive:/book/xl/worksheets/sheet1.xml)).worksheet.sheetData.row[1].c
        $cells[0].t, $cells[0].InnerText, $cells[0].f | Should -Be inlineStr, '=1+1', $null
        $cells[1].t | Should -BeNullOrEmpty
        Assert-Near $cells[1].v $tests[0].BaselineScore
    }

    It 'takes the results that 1.0.0 stored, and tells variants apart' {
        Import-Csv $PSScriptRoot/stored/1.0.0.csv | Group-Object System, Signature | ForEach-Object { $_.Group[0] } | Export-ScoreTable TestDrive:/old.csv
        Import-Csv TestDrive:/old.csv | Should -Not -BeNullOrEmpty
        Measure-Translation -Path systems/terse.txt -ReferencePath ref-A.txt -Metric BLEU, 'BLEU|tok:char' | Export-ScoreTable TestDrive:/two.md
        (Get-Content TestDrive:/two.md)[0] | Should -Be '| System | BLEU tok:13a | BLEU tok:char |'
    }

    It 'refuses what it cannot put in a table' {
        Assert-Refusal InvalidOption '\.xlsx' { $tests | Export-ScoreTable TestDrive:/table.html }
        Assert-Refusal MissingInput 'no results' { @() | Export-ScoreTable TestDrive:/none.md }
        Assert-Refusal InvalidInput 'several different scores' { 'a', 'b' | ForEach-Object { $_ | Measure-Wer -Reference a } | Export-ScoreTable TestDrive:/clash.md }
    }
}

Describe 'A table in LaTeX' {
    BeforeAll {
        $scores = foreach ($language in 'de', 'fr', 'es', 'it') {
            foreach ($metric in 'BLEU', 'chrF') {
                foreach ($n in 1..45) { @{ System = $n -eq 1 ? 'org/a_very_long_name_of_a_model_with_Größe_70B_instruct' : "s$n"; Language = $language; Metric = $metric; Score = $n; Lower = 0; Upper = 100 } }
            }
        }
    }

    It 'compiles, and fits the page with <Case>' -ForEach @(
        @{ Case = 'many systems'; Most = 45; Options = @{ Caption = '100% of a & b'; Label = 'tab:all' } }, @{ Case = 'few'; Most = 3; Options = @{} }
    ) {
        Assert-Program pdflatex
        $scores | Where-Object Score -le $Most | Export-ScoreTable TestDrive:/fit.tex @Options
        $log = pdflatex -interaction=nonstopmode -output-directory $TestDrive (New-File paper.tex "\documentclass{article}\begin{document}\input{$TestDrive/fit}\end{document}")
        $LASTEXITCODE | Should -Be 0
        $log -match 'Overfull|too large' | Should -BeNullOrEmpty
        [regex]::Count((Get-Content TestDrive:/fit.tex -Raw), '\[0\.00, 100\.00\]') | Should -Be (8 * $Most)
    }

    It 'takes a caption and a label, and is one table without intervals' {
        $scores | Where-Object Score -in 2, 3 | Export-ScoreTable TestDrive:/narrow.tex -Caption 'A & B' -Label tab:a_b -NoInterval
        $text = Get-Content TestDrive:/narrow.tex -Raw
        $text | Should -Match '(?s)\{lrrrrrrrr\}.*\\multicolumn\{2\}\{c\}\{it\}.*\\caption\{A \\& B\}\\label\{tab:a_b\}'
        $text | Should -Not -Match '\[|bootstrap'
    }

    It 'says what the letters of <Name> need' -ForEach @(@{ Name = 'Tłumacz języka'; Needs = 'fontenc' }, @{ Name = '百度'; Needs = 'xelatex' }) {
        Get-Warning { @{ System = $Name; Metric = 'BLEU'; Score = 1 } | Export-ScoreTable TestDrive:/letters.tex } | Should -Match $Needs
        Get-Content TestDrive:/letters.tex -First 1 | Should -Match "^% .*$Needs"
    }

    It 'ignores no option in silence' {
        Get-Warning { $scores[0] | Export-ScoreTable TestDrive:/t.csv -Caption a -Label b } | Should -HaveCount 2
        Assert-Refusal InvalidOption '-Label' { $scores[0] | Export-ScoreTable TestDrive:/t.tex -Label 'a}\input{b' }
        $scores[0] | Export-ScoreTable TestDrive:/t.md -Caption '*a*'
        Get-Content TestDrive:/t.md -First 1 | Should -Be 'Table: \*a\*'
    }
}

Describe 'A view at 80 columns' {
    It 'gives each of <Command>''s long names one line, and a text of its own' -ForEach @(
        @{ Command = 'Measure-Wer'; Options = @{} }, @{ Command = 'Compare-Translation'; Options = @{ Baseline = 'b'; Metric = 'WER' } }
    ) {
        $names = 'transformer-big-run1-averaged-checkpoints', 'transformer-big-run2-averaged-checkpoints', 'transformer-big-run2-averaged-new-checkpoints'
        $results = $names + 'b' | ForEach-Object { @{ System = $_; Candidate = 'a'; Reference = 'a' } } | & $Command @Options | Where-Object System -ne b
        $lines = ($results | Out-String -Width 80).Trim() -split '\r?\n' | Select-Object -Skip 2
        $lines | Should -HaveCount 3
        $lines | ForEach-Object { (-split $_)[0] } | Select-Object -Unique | Should -HaveCount 3
    }

    It 'shows a correlation that has a note' {
        $ratings = New-File tied.csv ('System,Segment,Q', 'a,1,1', 'b,1,1', 'a,2,5', 'b,2,5')
        $rows = foreach ($system in 'a', 'b') { 'x', 'a' | ForEach-Object { @{ System = $system; Candidate = $_; Reference = 'a' } } }
        $result = $rows | Measure-MetricCorrelation -HumanScorePath $ratings -Level Segment -Metric WER
        $result.Note | Should -Match 'TieAccuracy'
        $result | Out-String -Width 80 | Should -Not -Match 'undefined'
    }
}
