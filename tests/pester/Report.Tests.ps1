BeforeAll {
    . $PSScriptRoot/Support.ps1
    Push-Location $samples
    $all = @{ Path = 'systems/*.txt'; ReferencePath = 'ref-*.txt' }
    function Get-Page { $input | Export-EvaluationReport TestDrive:/page.html @args; Get-Content TestDrive:/page.html -Raw }
    function Get-Answer([string] $Page) { [Net.WebUtility]::HtmlDecode(([regex]::Match($Page, '<section class="answer">(.*?)</section>').Groups[1].Value -replace '<.*?>')) }
}
AfterAll { Pop-Location }

Describe 'Export-EvaluationReport' {
    It 'has every part, and loads nothing' {
        Export-EvaluationReport @all -DocumentPath documents.txt -OutputPath TestDrive:/report.html
        $page = Get-Content TestDrive:/report.html -Raw
        [regex]::Matches($page, '<h2>(.*?)</h2>') | ForEach-Object { $_.Groups[1].Value } | Should -Be 'Ranking', 'By sentence length', 'By document', 'By word frequency', 'Where the systems differ', 'Segments', 'How this was made'
        $page | Should -Match '(?s)77\.27.*<svg.*<mark.*BLEU\|nrefs:3'
        $page | Should -Not -Match 'https?:|<link|src=|url\([^#]'
    }

    It 'shows markup as text' {
        $evil = '<script>alert(1)</script>'
        "<img src=x>$([char]1)", '</svg><b>' | ForEach-Object { $name = $_; 1..2 | ForEach-Object { @{ System = $name; Document = $evil; Candidate = "$evil $name"; Reference = "$evil <img src=x>" } } } |
            Export-EvaluationReport TestDrive:/evil.html -Title $evil -WarningAction Ignore
        $page = Get-Content TestDrive:/evil.html -Raw
        $page | Should -Not -Match '<script>alert|<img|</svg><b>'
        [regex]::Count($page, '</script') | Should -Be 2
        $page | Should -Match '&lt;img src=x&gt;'
    }

    It 'draws the papers'' pictures from piped results' {
        $lists = @{ NBestPath = 'nbest/list.nbest'; ReferencePath = 'ref-*.txt' }
        & { Get-Orange @lists -ListLength 5, 20; Get-Oracle @lists; Get-RescoringWeight @lists; Measure-MetricCorrelation @all -HumanScorePath judgements.tsv } | Export-EvaluationReport TestDrive:/papers.html
        Get-Content TestDrive:/papers.html -Raw | Should -Match '(?s)By metric.*By list length.*chrF against Fluency.*Oracle ranks.*for and against.*sBLEU\|'
    }

    It 'heeds -WhatIf and -NoClobber' {
        $existing = New-File kept.html 'kept'
        Export-EvaluationReport @all -OutputPath $existing -WhatIf
        Assert-Refusal UnwritableFile NoClobber { Export-EvaluationReport @all -OutputPath $existing -NoClobber }
        Get-Content $existing | Should -Be 'kept'
    }
}

Describe 'The report' {
    It 'answers for each language, and names its inputs and a command that makes it again' {
        Import-TestSet trial.xlsx -CandidateColumn North, South | Export-EvaluationReport TestDrive:/trial.html
        $page = Get-Content TestDrive:/trial.html -Raw
        $page | Should -Match '(?s)de</span><bdi>North</bdi> is best.*fr</span><bdi>South</bdi> is best.*All languages.*Issues by kind: de.*<code>trial\.xlsx<'
        Remove-Item TestDrive:/trial.html
        Invoke-Expression ([Net.WebUtility]::HtmlDecode([regex]::Match($page, 'Command</h3>.*?<code>(.*?)</code>').Groups[1].Value))
        Get-Content TestDrive:/trial.html -Raw | Should -Be $page
    }

    It 'shows its own warnings and those of earlier commands' {
        $job = @{ Candidate = '今日はとても良い天気ですね。', '私は学生です。'; Reference = '今日は良い天気ですね。', '私は学生です。'; WarningAction = 'Ignore' }
        Export-EvaluationReport @job -OutputPath TestDrive:/own.html
        Measure-Bleu @job | Export-EvaluationReport TestDrive:/piped.html
        'own', 'piped' | ForEach-Object { Get-Content "TestDrive:/$_.html" -Raw | Should -Match '<h2>Warnings</h2>.*-Language zh or ja' }
    }

    It 'lets systems that cannot be told apart share a rank, and takes outside scores' {
        Export-EvaluationReport -Path systems/*.txt -ReferencePath ref-*.txt -OutputPath TestDrive:/ranks.html
        [regex]::Matches((Get-Content TestDrive:/ranks.html -Raw), '<td class="text">(\d)</td><td class="text">').ForEach({ $_.Groups[1].Value }) | Should -Be 1, 2, 3, 3
        $outside = New-File comet.csv (@('System,Segment,COMET') + (1..24 | ForEach-Object { "fluent,$_,$(0.7 + $_ / 100)", "terse,$_,0.5" }))
        Export-EvaluationReport -MetricScorePath $outside -OutputPath TestDrive:/comet.html
        Get-Content TestDrive:/comet.html -Raw | Should -Match '<bdi>fluent</bdi> is best, with a COMET of 0\.8250'
    }

    It 'draws stored results, as a trend where they have dates' {
        $runs = foreach ($day in 1, 2) { Measure-Bleu -Path systems/*.txt -ReferencePath ref-A.txt | Select-Object *, @{ Name = 'Date'; Expression = { [datetime]"2026-01-0$day" } } }
        @($runs | ConvertTo-Csv | ConvertFrom-Csv) + (Get-Orange -NBestPath nbest/list.nbest -ReferencePath ref-*.txt | ConvertTo-Json | ConvertFrom-Json) | Export-EvaluationReport TestDrive:/stored.html
        Get-Content TestDrive:/stored.html -Raw | Should -Match '(?s)<h2>Trend.*2026-01-02.*<h2>ORANGE'
    }

    It 'draws each system''s correlation with one reference and with scrambled ones' {
        Measure-MetricCorrelation -Path japanese/*.txt -ReferenceTreePath japanese/reference.cabocha -HumanScorePath japanese/judgements.tsv -Level Segment -Metric 'RIBES|scramble:single', RIBES |
            Export-EvaluationReport TestDrive:/scrambling.html
        Get-Content TestDrive:/scrambling.html -Raw | Should -Match '(?s)Spearman correlation of RIBES.*<svg.*one reference.*scrambled, Constrained'
    }

    It 'writes no HTML into a workbook''s name' {
        Assert-Refusal InvalidOption Export-ScoreTable { Export-EvaluationReport -Path systems/*.txt -ReferencePath ref-A.txt -OutputPath TestDrive:/report.xlsx }
        'TestDrive:/report.xlsx' | Should -Not -Exist
    }
}

Describe 'What the report says first' {
    It 'links to every section, and names no folder of this machine' {
        $page = Get-Page -Path systems/*.txt -ReferencePath ref-A.txt -DocumentPath documents.txt
        $ids = [regex]::Matches($page, '<section id="(.*?)"').ForEach({ $_.Groups[1].Value })
        $ids | Should -HaveCount 7
        [regex]::Matches($page, 'href="#([^"]+)"').ForEach({ $_.Groups[1].Value }) | Should -Be $ids
        $page | Should -Not -Match ([regex]::Escape($samples))
    }

    It 'slices by a column, and names who leads where' {
        $rows = 'System,Topic,MT,Reference', 'a,law,x y,x y', 'a,law,x y,x y', 'a,chat,x,y', 'b,law,z z,x y', 'b,law,z y,x y', 'b,chat,y,y' | ConvertFrom-Csv
        $page = $rows | Get-Page -By Topic -Metric WER
        Get-Answer $page | Should -Match '^a has the best WER.* b scores best on chat\.'
        $page | Should -Match '(?s)<h2>By Topic</h2>.*>a</td><td><b>0\.0000</b></td><td><span>1\.0000.*>b</td><td><span>0\.7500</span></td><td><b>0\.0000'
        Assert-Refusal InvalidOption Colour { $rows | Get-Page -By Colour }
    }

    It 'gives the share that a post-edit left untouched, and marks its edits' {
        $page = Get-Page -Candidate 'the pump runs', 'stop it', 'go on', 'Wait' -Reference 'the pump starts', 'stop it', 'go on', 'wait' -Metric TER
        Get-Answer $page | Should -Match '2 of 4 segments untouched \(50%\)'
        $page | Should -Match '(?s)the pump <del>runs</del>.*the pump <ins>starts</ins>.*<del>Wait</del>'
    }

    It 'leads a history of <Case> with its latest change, and draws the newest build' -ForEach @(
        @{ Case = 'one system'; Name = { 'nightly' }; Says = 'nightly v12 (2026-01-12) against v11 (2026-01-11)' }
        @{ Case = 'named builds'; Name = { "b$_" }; Says = 'b12 v12 (2026-01-12) against b11 v11 (2026-01-11)' }
    ) {
        $page = 1..12 | ForEach-Object { @{ System = $_ | ForEach-Object $Name; Metric = 'TER'; Score = 40 + $_ / 2; Label = "v$_"; Date = "2026-01-$_" } } | Get-Page
        Get-Answer $page | Should -Be "${Says}: TER 46.00, up 0.50 (lower is better). No test of significance was made; Compare-Translation makes one."
        [regex]::Count($page, '<ellipse') | Should -Be 12
        $page | Should -Match '>v12</text>'
    }

    It 'tells who shares the first rank of human ratings' {
        $ratings = foreach ($n in 1..30) { "A,$n,$(80 + $n % 5)"; "B,$n,$(80 + $n % 4)"; "C,$n,40" }
        Get-Answer (Measure-HumanScore (New-File rated.csv (@('System,Segment,Q') + $ratings)) | Get-Page) | Should -Match '^A has the best Q.*told apart from B\.$'
    }

    It 'sets <Language> <Direction>, whatever its first word' -ForEach @(
        @{ Language = 'ar'; Direction = 'rtl' }, @{ Language = 'ckb'; Direction = 'rtl' }, @{ Language = 'az-Arab'; Direction = 'rtl' }, @{ Language = 'az'; Direction = 'ltr' }, @{ Language = 'tlh'; Direction = 'auto' }
    ) { Get-Page -Candidate 'PDF a' -Reference 'PDF b' -Language $Language -WarningAction Ignore | Should -Match "<dd dir=""$Direction"" lang=""$Language"">" }

    It 'gives piped findings totals and their texts' {
        @{ Source = 'Hi {name}'; Candidate = 'Hallo du' } | Find-TranslationIssue | Get-Page | Should -Match '(?s)<th>Errors</th>.*Placeholder.*<td>1</td>.*Hallo du'
    }

    It 'counts the n-grams and the words that each system has' {
        $rows = 'System,MT,Reference', 'a,x y x,x y x', 'a,x z,x z', 'b,x q q,x y x', 'b,q z,x z' | ConvertFrom-Csv
        $page = $rows | Get-Page -Metric WER
        $page | Should -Match '>x y</span></td><td>1</td><td>0</td>'
        $page | Should -Match '>x</span></td><td>3</td><td>1</td>'
        $page | Should -Match '>b</td><td>50\.0</td><td>33\.3</td>'
    }
}
