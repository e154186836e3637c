BeforeAll {
    . $PSScriptRoot/Support.ps1
    Push-Location $samples
    $better, $worse = @{ BaselinePath = 'last/*.xlf'; Path = 'new/*.xlf'; ReferencePath = 'approved/*.xlf' }, @{ BaselinePath = 'new/*.xlf'; Path = 'last/*.xlf'; ReferencePath = 'approved/*.xlf' }
    $outside = New-File comet.csv (@('System,Segment,COMET') + (1..24 | ForEach-Object { "terse,$_,0.$(40 + $_)"; "fluent,$_,0.$(70 + $_)" }))
}
AfterAll { Pop-Location }

Describe 'Compare-Translation' {
    It 'gives verdicts whichever way the metric runs, and the intervals of -Confidence' {
        $tests = Compare-Translation @worse -Metric chrF, TER
        $tests.Verdict | Should -Be Tied, Tied, Worse, Worse
        $score = Measure-Ter -Path last/app.fr.xlf -ReferencePath approved/app.fr.xlf -Confidence
        $tests[3].Lower, $tests[3].Upper | Should -Be $score.Lower, $score.Upper
    }

    It 'names the segments that got worse, with the scores that they have alone' {
        $segments = Compare-Translation @better -Language de -PerSegment
        $lost = $segments | Where-Object Verdict -eq Worse
        $lost.Id, $lost.BaselineCandidate | Should -Be save, $lost.Reference
        $alone = Measure-Bleu -Path new/app.de.xlf -ReferencePath approved/app.de.xlf -PerSegment
        $segments.Score | Should -Be $alone.Score
        $segments.Signature | Should -Be $alone.Signature
    }

    It 'tests outside scores, with texts or without, on the segments that all systems have' {
        $alone = Compare-Translation -MetricScorePath $outside -Baseline terse
        $beside = Compare-Translation -MetricScorePath $outside -BaselinePath systems/terse.txt -Path systems/fluent.txt -ReferencePath ref-A.txt
        $beside.Metric | Should -Be COMET, BLEU
        Assert-Near $alone.Delta, $beside[0].Delta 0.3, 0.3
        $alone.Verdict | Should -Be Better
        $gap = Compare-Translation -MetricScorePath (New-File gap.csv ((Get-Content $outside) -notmatch '^fluent,1,')) -Baseline terse -WarningVariable warned -WarningAction SilentlyContinue
        Assert-Near $gap.Delta, $gap.Segments 0.3, 23
        "$warned" | Should -Match 'only 23 of the 24'
    }
}

Describe 'Assert-Translation' {
    It 'gives nothing on a pass, or its input with -PassThru' {
        Compare-Translation @better | Assert-Translation | Should -BeNullOrEmpty
        (Compare-Translation @worse | Assert-Translation -Tolerance @{ bleu = 99 } -PassThru).Verdict | Should -Be Tied, Worse
        Find-TranslationIssue -Path new/*.xlf | Assert-Translation | Should -BeNullOrEmpty
    }

    It 'fails on <Cause>' -ForEach @(
        @{ Cause = 'every drop and threshold'; Says = '(?s)\[fr\] last: TER is .* above the threshold of 40.*\[fr\] last: TER .* worse than .* of new'; Run = { Compare-Translation @worse -Metric TER | Assert-Translation @{ TER = 40 } } }
        @{ Cause = 'a drop past the tolerance, read from CSV'; Says = 'worse'; Run = { Compare-Translation @worse | ConvertTo-Csv | ConvertFrom-Csv | Assert-Translation -Tolerance 1 } }
        @{ Cause = 'a worse segment'; Says = 'segment save'; Run = { Compare-Translation @better -PerSegment | Assert-Translation } }
        @{ Cause = 'an issue'; Says = 'South, segment upload: Number'; Run = { Import-TestSet trial.xlsx -CandidateColumn North, South | Find-TranslationIssue | Assert-Translation } }
        @{ Cause = 'no input'; Says = 'no results'; Run = { @() | Assert-Translation } }
        @{ Cause = 'a threshold that met nothing'; Says = 'chrf2 met no result'; Run = { Compare-Translation @better | Assert-Translation @{ chrf2 = 1 } } }
        @{ Cause = 'scores with nothing to hold them to'; Says = '-Threshold'; Run = { 'a' | Measure-Wer -Reference a | Assert-Translation } }
        @{ Cause = 'other objects'; Says = 'none of them'; Run = { Get-Date | Assert-Translation } }
        @{ Cause = 'a system that could not be scored'; Says = 'earlier step failed.*system\.txt'; Run = { Measure-Chrf -Path systems/fluent.txt, japanese/system.txt -ReferencePath ref-A.txt -ErrorAction SilentlyContinue | Assert-Translation @{ chrF = 1 } } }
    ) { Assert-Refusal QualityGateFailed $Says $Run }

    It 'ends a script that has set no preference, with 1' {
        $script = New-File nightly.ps1 "Import-Module '$manifest'", "'a' | Measure-Wer -Reference b | Assert-Translation @{ WER = 0.5 }", "'went on'"
        $printed = Invoke-Pwsh -File $script 2>&1 | Out-String
        $LASTEXITCODE | Should -Be 1
        $printed | Should -Match 'WER is 1'
        $printed | Should -Not -Match 'went on'
    }
}

Describe 'A build' {
    BeforeAll {
        function Get-Build([hashtable] $Changes, [string] $Language = 'de') {
            foreach ($n in 1..12) {
                $row = @{ Id = "k$n"; Language = $Language; Source = "Please open the {file} in room $n"; Reference = "Bitte {file} in Raum $n öffnen" }
                $row + @{ System = 'last'; Candidate = $n -eq 12 ? '' : $row.Reference }
                if (-not $Changes.Contains($n) -or $null -ne $Changes[$n]) { $row + @{ System = 'new'; Candidate = $Changes[$n] ?? $row.Reference } }
            }
        }
        $spoilt = @{ 1 = ''; 2 = 'Please open the {file} in room 2'; 3 = 'Bitte in Raum 3 öffnen'; 4 = '```Bitte {file} öffnen```'; 5 = $null; 6 = 'Öffne {file}'; 12 = 'Kaputt' }
        function New-Drop([string] $Language, [double] $P) {
            [pscustomobject]@{ System = 'new'; Baseline = 'last'; Language = $Language; Metric = 'chrF'; Score = 50; BaselineScore = 51; PValue = $P; AdjustedPValue = $P; Verdict = 'Worse' }
        }
    }

    It 'fails on the segments that it broke, also from a file, unless they are allowed' {
        $result = Get-Build $spoilt | Compare-Translation -Baseline last -Metric chrF, WER 3>$null
        $result.Broken | Should -Be 5, 5
        Assert-Refusal QualityGateFailed '5 segments are broken.*\n  k5\n  k1\n  k2\n  k3\n  k4$' { $result | ConvertTo-Csv | ConvertFrom-Csv | Assert-Translation -Tolerance 100 -MaxBroken 4 }
        $result | Assert-Translation -Tolerance 100 -MaxBroken 5 -PassThru | Should -HaveCount 2
    }

    It 'is judged over all its tests together' {
        Assert-Refusal QualityGateFailed 'p = 0.0300' { New-Drop de 0.03 | Assert-Translation }
        (New-Drop de 0.03), (New-Drop fr 0.04) | Assert-Translation -PassThru | Should -HaveCount 2
        Assert-Refusal QualityGateFailed '\[fr\].*p = 0.0020\)\.$' { (New-Drop de 0.2), (New-Drop fr 0.001) | Assert-Translation }
    }

    It 'has a p-value below the floor of its samples, and a two-sided one under the bootstrap' {
        $rows = 1..60 | ForEach-Object { @{ System = 'last'; Candidate = 'a b'; Reference = 'a b' }; @{ System = 'new'; Candidate = $_ % 2 ? 'a c' : 'a b'; Reference = 'a b' } }
        $result = $rows | Compare-Translation -Baseline last -Metric WER -Samples 99
        $result.PValue | Should -Be 0.01
        $result.TwoSidedPValue | Should -BeLessThan 1e-5
        $near = $rows | ForEach-Object -Begin { $n = 0 } { @{ System = $_.System; Reference = 'a b'; Candidate = $n++ % ($_.System -eq 'new' ? 3 : 5) ? 'a b' : 'a c' } } | Compare-Translation -Baseline last -Metric WER -Test Bootstrap
        $near.AdjustedPValue / $near.PValue | Should -BeGreaterThan 1.4
    }

    It 'has only new findings beside a baseline' {
        $last, $new = (New-File last.txt ('Hallo', 'Tag {b}')), (New-File new.txt ('Hi', 'Tag'))
        (Find-TranslationIssue -Path $new -BaselinePath $last -SourcePath (New-File from.txt ('Hi {a}', 'Day {b}'))).Segment | Should -Be 2
    }

    It 'reads outside scores in their direction, and without the noise on equal texts' {
        $scores = New-File outside.csv (@('System,Segment,TER,Cost,MetricX') + (1..12 | ForEach-Object { "last,$_,1,1,-2"; "new,$_,2,2,-1" }))
        (Compare-Translation -MetricScorePath $scores -Baseline last).Verdict | Should -Be Worse, Better, Better
        (Compare-Translation -MetricScorePath $scores -Baseline last -LowerIsBetter cost).Verdict | Should -Be Worse, Worse, Better
        Assert-Refusal InvalidOption 'Price' { Compare-Translation -MetricScorePath $scores -Baseline last -LowerIsBetter Price }
        $same = 1..12 | ForEach-Object { foreach ($system in 'last', 'new') { @{ System = $system; Candidate = "a $_"; Reference = 'a' } } }
        ($same | Compare-Translation -MetricScorePath $scores -Baseline last -Metric WER).Delta | Should -Be 0, 0, 0, 0
    }

    It 'obeys the format flags and both sources of a PO entry' {
        $po = New-File flags.po ('#, no-c-format', 'msgid "a %s"', 'msgstr "b"', '#, c-format', 'msgid "One cat"', 'msgid_plural "%d cats"', 'msgstr[0] "%d Katze"', 'msgstr[1] "%s Katzen"')
        (Find-TranslationIssue -Path $po).Id | Should -Be 'One cat[1]'
    }

    It 'leaves the rest of its script line out of the report' {
        Import-Csv vendors.csv | Where-Object { $_.System -ne 'hunter2' } | Export-EvaluationReport "$TestDrive/secret.html"
        Get-Content "$TestDrive/secret.html" -Raw | Should -Not -Match hunter2
    }
}

Describe 'Find-TranslationIssue' {
    It 'finds <Kind> in "<Candidate>"' -ForEach @(
        'Empty|de|Open it.| '
        'Untranslated|de|Please close the door now.|Please close the door now'
        'Placeholder|de|Hi {0:N2}|Hallo {1:N2}'
        'Placeholder|de|%(count)d files|%d Dateien'
        'Placeholder|de|Hi {{ user }}|Hallo {{ Benutzer }}'
        'Placeholder|de|<b>a</b> <i>b</i>|<b>a <i></b>b</i>'
        'Placeholder|de|{n, plural, one {file} other {files}}|{n, plural, one {Datei} other {Dateien}'
        'Placeholder|de|{n, plural, one {# by {who}} other {# by {who}}}|{n, plural, one {#} other {#}}'
        'Number|de|Take 1.5 mg|Nimm 15 mg'
        'Number|de|It costs 10 euros|Es kostet 100 Euro'
        'Number|de|Add 3 eggs|Gib Eier dazu'
        'Number|pl|Add 3 eggs|Dodaj 4 jajka'
        'Number|ja|35,000 people|3万6000人'
        'Repetition|zh|Thank you very much indeed, my dear friend|谢谢你谢谢你谢谢你谢谢你'
        'Script|ru|The door is closed now|Die Tür ist jetzt aber geschlossen'
        'Script|en|请关闭这个门|Please close 这个 door'
        'Placeholder|de|%s has %d files|%d Dateien hat %s'
        'Placeholder|de|Read %lu bytes|%u Bytes gelesen'
        'Placeholder|de|Hi %user%, see $1|Hallo %user%, siehe da'
        'Placeholder|de|Write to a@example.org|Schreibe an a@beispiel.org'
        'Placeholder|de|{g, select, male {He} other {They}}|{g, select, male {Er} mann {Er} other {Sie}}'
        'Number|de|Debts of 3 billion|Schulden von 3 Billionen'
        'Number|ja|It cost 2.5 million yen|25万円かかった'
        'Number|fr|It was -4 outside|Il faisait 4 dehors'
        'Chatter|fr|The door is shut for the whole night.|Traduction : La porte est fermée pour la nuit.'
        'Chatter|de|The door is shut for the whole night.|Die Tür ist nachts zu. (Note: I chose zu.)'
        'Truncated|de|The door is shut. It opens at noon, when the guests come.|Die Tür ist zu. Sie öffnet um'
        'Language|es|The old baker opens his shop early and sells warm bread to everyone.|Le vieux boulanger ouvre tôt sa boutique et vend du pain chaud à tous.'
    ).ForEach({ $f = $_ -split '\|'; @{ Kind = $f[0]; Language = $f[1]; Source = $f[2]; Candidate = $f[3] } }) {
        (@{ Source = $Source; Candidate = $Candidate; Language = $Language } | Find-TranslationIssue).Kind | Should -Be $Kind
    }

    It 'finds nothing in "<Candidate>"' -ForEach @(
        'de|Bank of New York Mellon|Bank of New York Mellon'
        'de|%s sent %d files|%2$d Dateien von %1$s'
        'de|50% sure, 100%|50 % sicher, 100%ig'
        'ru|{n, plural, one {file} other {{n} files}}|{n, plural, one {{n} файл} few {{n} файла} many {{n} файлов} other {{n} файла}}'
        'fr|1,250.50 at 5:30 pm|1 250,5 à 17 h 30'
        'de|3 eggs for 1.5 million|drei Eier für 1.500.000'
        'ja|35,000 people in 2 days|二日で３万5000人'
        'en|3万5000人，1.2亿元|35,000 people, 120 million yuan'
        'de|--%s needs <path>|--%s braucht <Pfad>'
'ar|Room 25|غرفة ٢٥'
        'es|It cost 2 billion|Costó 2 mil millones'
        'de|It is 10 miles off|Es ist 16 km entfernt'
        'de|It was -4 outside|Es waren minus 4 draußen'
        'it|In the 19th century|Nel XIX secolo'
        'pl|We saw 40 birds|Było czterdzieści ptaków'
        'de|%b %d, %Y|%d. %B %Y'
        'de|It costs $1 a day|Ein Dollar am Tag'
        'de|Translation: off|Übersetzung: aus'
        'cs|I did not photograph the cell or the charger, only the panel.|Nefotil jsem buňku ani nabíječku, ale tady je obrázek panelu.'
        'en-GB|Please close the door now.|Please close the door now.'
        'zh|That is funny|哈哈哈哈哈，好笑'
        'de|No, no, no, no!|Nein, nein, nein, nein!'
        'ru|Open Microsoft Teams|Откройте Microsoft Teams'
    ).ForEach({ $f = $_ -split '\|'; @{ Language = $f[0]; Source = $f[1]; Candidate = $f[2] } }) {
        @{ Source = $Source; Candidate = $Candidate; Language = $Language } | Find-TranslationIssue | Should -BeNullOrEmpty
    }

    It 'takes plural forms between bars for one message' {
        $form = 'Izbrati morate vsaj {{ limit }} od teh možnosti.'
        @{ Source = 'Select at least {{ limit }} of these choices.|Select at least {{ limit }} of these choices now.'; Candidate = "$form|$form|$form|$form" } | Find-TranslationIssue | Should -BeNullOrEmpty
    }

    It 'judges length by the set''s own ratio, and drops what the reference shares' {
        $texts = Get-Content ref-A.txt
        $texts[4] = 'Too short.'
        (Find-TranslationIssue -Candidate $texts -SourcePath source.txt -Kind Length).Segment | Should -Be 5
        @{ Source = '80 feet'; Candidate = '25 Meter'; Reference = '25 m' } | Find-TranslationIssue | Should -BeNullOrEmpty
    }

    It 'checks terms by language, with inflection, alternatives and the longest term' {
        $terms = New-File terms.csv 'en,de,fr', 'tap,Hahn,robinet', 'pump,Pumpe,pompe', 'pump,Gebläse,', 'heat pump,Heizgerät,'
        $rows = 'Two taps|Zwei Wasserhähne', 'A pumpkin|Ein Kürbis', 'The pumps|Die Gebläse', 'A heat pump|Ein Heizgerät', 'The pumps|Die Motoren' |
            ForEach-Object { $source, $text = $_ -split '\|'; @{ Source = $source; Candidate = $text } }
        ($rows | Find-TranslationIssue -GlossaryPath $terms -Language de).Segment | Should -Be 5
        Assert-Refusal InvalidTable '-Language' { $rows | Find-TranslationIssue -GlossaryPath $terms }
    }

    It 'sees inline codes, and needs sources' {
        $file = New-File codes.xlf '<xliff><file><trans-unit id="k"><source>Hi <x id="1"/></source><target>Hallo</target></trans-unit></file></xliff>'
        (Find-TranslationIssue -Path $file).Message, (Import-TestSet $file | Find-TranslationIssue).Message | Should -Be '<1/> is lost.', '<1/> is lost.'
        Assert-Refusal MissingInput '-SourcePath' { Find-TranslationIssue -Path systems/terse.txt }
    }

    It 'flags at most 5% of the professional <_> references' -ForEach 'de', 'ru', 'ja', 'zh' {
        Assert-Shared
        $found = Find-TranslationIssue -Path "$shared/data/wmt21/en-$_/ref-A.txt" -SourcePath "$shared/data/wmt21/en-$_/source.txt" -Language $_
        @($found.Segment | Select-Object -Unique).Count | Should -BeLessOrEqual 50
    }
}
