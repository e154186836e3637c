BeforeAll {
    . $PSScriptRoot/Support.ps1

    function New-Locales([hashtable] $Files) {
        $name = [guid]::NewGuid().ToString('n')
        $Files.GetEnumerator() | ForEach-Object { $null = New-File "$name/$($_.Key)" $_.Value }
        Join-Path $TestDrive $name
    }

    filter Format-Finding { "$($_.Severity) $($_.Kind) $($_.Language) $($_.Id)" }

    function Get-Android([string] $Entries) { "<resources>$Entries</resources>" }

    function Get-Po([string[]] $Lines) {
        'msgid ""', "msgstr `"Language: ru\nPlural-Forms: nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 ? 1 : 2;\n`"" + $Lines
    }

    $sound = @{ 'en.json' = '{"a": "Hi {name}", "b": "Bye"}'; 'de.json' = '{"a": "Hallo {name}", "b": "Tschüss"}' }
}

Describe 'A project' {
    It 'with <Name> gives <Expected>' -ForEach @(
        @{ Name = 'a stale file'; Expected = 'Warning Missing de a', 'Note Obsolete de x'; Files = @{ 'en.json' = '{"a": "A"}'; 'de.json' = '{"x": "X"}' } }
        @{ Name = 'an emptied file'; Expected = 'Warning Missing de a'; Files = @{ 'en.json' = '{"a": "A"}'; 'de.json' = '{}' } }
        @{ Name = 'an absent namespace'; Expected = 'Warning Missing de b'; Files = @{ 'en/x.json' = '{"a": "A"}'; 'en/y.json' = '{"b": "B"}'; 'de/x.json' = '{"a": "A"}' } }
        @{ Name = 'regions that fall back'; Expected = @(); Files = @{ 'en.json' = '{"a": "A", "b": "B"}'; 'en-GB.json' = '{"b": "B"}'; 'de.json' = '{"a": "A", "b": "B"}'; 'de-AT.json' = '{"a": "A"}' } }
        @{ Name = 'a template'; Expected = 'Warning Missing de b'; Files = @{ 'app.pot' = 'msgid "a"', 'msgstr ""', 'msgid "b"', 'msgstr ""'; 'de/LC_MESSAGES/app.po' = 'msgid "a"', 'msgstr "A"' } }
        @{ Name = 'a Java apostrophe'; Expected = 'Error Placeholder fr a'; Files = @{ 'm.properties' = 'a={0} is gone', "b=It's"; 'm_fr.properties' = "a={0} n'est plus", "b=C'est" } }
        @{ Name = 'a lone .NET brace'; Expected = 'Error Placeholder de a'; Files = @{ 'T.resx' = '<root><data name="a"><value>{0} {{x}}</value></data></root>'; 'T.de.resx' = '<root><data name="a"><value>{0} {x}}</value></data></root>' } }
        @{ Name = 'an ARB apostrophe'; Expected = @(); Files = @{ 'a_en.arb' = '{"a": "Open {x}"}'; 'a_fr.arb' = '{"a": "Ouvrir l''{x}"}' } }
        @{ Name = 'an ICU apostrophe'; Expected = 'Error Placeholder fr a'; Files = @{ 'en.json' = '{"a": "Open {x}", "b": "{g, select, other {B}}"}'; 'fr.json' = '{"a": "Ouvrir l''{x}", "b": "B"}' } }
        @{ Name = 'i18next plurals'; Expected = 'Warning Plural ru k_one'; Files = @{ 'en.json' = '{"k_one": "{{count}} a", "k_other": "{{count}} as"}'; 'ja.json' = '{"k_other": "{{count}}"}'; 'ru.json' = '{"k_one": "{{count}}", "k_many": "{{count}}"}' } }
        @{ Name = 'Rails without other'; Expected = 'Error Plural de k.one'; Files = @{ 'en.yml' = 'en:', '  k: {one: Post, other: Posts}'; 'de.yml' = 'de:', '  k: {one: Beitrag}' } }
        @{ Name = 'a key called other'; Expected = 'Warning Missing de why.other'; Files = @{ 'en.json' = '{"why": {"spam": "Spam", "other": "Else"}}'; 'de.json' = '{"why": {"spam": "Spam"}}' } }
        @{ Name = 'Laravel and Vue'; Expected = 'Error Placeholder de a', 'Error Placeholder de b'; Files = @{ 'en.json' = '{"a": "Hi :name", "b": "See @:menu.file", "c": "The :attribute"}'; 'de.json' = '{"a": "Hallo :nutzer", "b": "Siehe Datei", "c": ":Attribute"}' } }
        @{ Name = 'garbled text'; Expected = 'Warning Encoding de a'; Files = @{ 'en.json' = '{"a": "Open", "b": "Greeting"}'; 'de.json' = '{"a": "SchlieÃŸen", "b": "„Gruß“"}' } }
        @{ Name = 'a string catalogue'; Expected = 'Warning Missing de B'; Files = @{ 'L.xcstrings' = '{"sourceLanguage":"en","strings":{"B":{},"A":{"localizations":{"de":{"stringUnit":{"value":"x"}}}}}}' } }
    ) {
        Find-TranslationIssue -Path (New-Locales $Files) -WarningVariable warnings | Format-Finding | Should -Be $Expected
        $warnings | Should -BeNullOrEmpty
    }

    It 'merges Android''s files, and knows its apostrophes and plurals' {
        $folder = New-Locales @{
            'values/strings.xml' = Get-Android '<string name="a">It</string><plurals name="p"><item quantity="one">One</item><item quantity="other">%d</item></plurals>'
            'values/more.xml' = Get-Android '<string name="b">B</string>'
            'values-fr/strings.xml' = Get-Android '<string name="a">C''est</string><string name="b">B</string><plurals name="p"><item quantity="one">Un</item><item quantity="other">%d</item></plurals>'
        }
        Find-TranslationIssue -Path $folder | Format-Finding | Should -Be 'Error Placeholder fr a'
    }

    It 'holds PO forms to their header, and a fuzzy entry to no more than a warning' {
        $lines = '#, c-format', 'msgid "One"', 'msgid_plural "%d"', 'msgstr[0] "1"', 'msgstr[1] "%d"', '#, fuzzy', 'msgid "A\n"', 'msgstr "A"'
        Find-TranslationIssue -Path (New-File ru.po (Get-Po -Lines $lines)) -Kind Placeholder, Plural, Whitespace | ForEach-Object { "$($_.Severity) $($_.Kind) $($_.Line)" } |
            Should -Be 'Error Placeholder 4', 'Error Plural 4', 'Warning Whitespace 9'
    }

    It 'names the file that would have a missing key, and takes another source language' {
        $folder = New-Locales @{ 'de/x.json' = '{"a": "A"}'; 'de/y.json' = '{"b": "B"}'; 'fr/x.json' = '{"a": "A"}' }
        (Find-TranslationIssue -Path $folder -SourceLanguage de).Path | Should -Be (Join-Path $folder fr y.json)
    }

    It 'is checked in linear time, whatever a text repeats' -ForEach "`n", '{', '<a ', '%', '{a, select, other {', "'", '@', '](', '$t(' {
        $rows = 'Hi {name} <b>%s</b> [a](b) $t(c)', '{n, plural, other {#}}' | ForEach-Object -Process { @{ Source = $_ } }
        $rows[0].Candidate = $rows[1].Candidate = '{' + $_ * 40000
        ($rows | Find-TranslationIssue -Kind Placeholder).Kind | Should -Be Placeholder, Placeholder
    }
}

Describe 'A baseline' {
    It 'makes an error of <Name>' -ForEach @(
        @{ Name = 'a placeholder renamed in the source'; Change = @{ 'en.json' = '{"a": "Hi {user}", "b": "Bye"}' }; Expected = 'Error Placeholder de a' }
        @{ Name = 'an emptied text'; Change = @{ 'de.json' = '{"a": "Hallo {name}", "b": ""}' }; Expected = 'Error Empty de b' }
        @{ Name = 'an emptied language'; Change = @{ 'de.json' = '{}' }; Expected = 'Error Missing de a', 'Error Missing de b' }
    ) {
        $now = $sound.Clone()
        $Change.Keys | ForEach-Object { $now[$_] = $Change[$_] }
        Find-TranslationIssue -Path (New-Locales $now) -BaselinePath (New-Locales $sound) | Format-Finding | Should -Be $Expected
    }

    It 'is read from git, and shows a language that was deleted' {
        Assert-Program git
        $folder = New-Locales ($sound + @{ 'fr.json' = '{"a": "Salut {nom}"}'; 'it.json' = '{"b": "Ciao"}' })
        git -C $folder init -q
        git -C $folder add .
        git -C $folder -c user.name=Test -c user.email=test@example.org commit -qm first
        Remove-Item $folder/it.json
        $found = Find-TranslationIssue -Path $folder -BaselineRevision HEAD
        $found | Format-Finding | Should -Be 'Error Missing it b'
        $found.Path | Should -Be (Join-Path $folder it.json)
        git -C $folder status --porcelain | Should -Be ' D it.json'
        Assert-Refusal UnreadableFile 'nowhere' { Find-TranslationIssue -Path $folder -BaselineRevision nowhere }
    }
}

Describe 'Findings' {
    BeforeAll {
        $folder = New-Locales @{ 'en.json' = '{"a[0]*": "Hi {name}", "b": "Bye"}'; 'de.json' = '{"a[0]*": "Hi\n::warning::{x}", "c": "C"}' }
        $found = Find-TranslationIssue -Path $folder
        Push-Location $folder
    }

    AfterAll { Pop-Location }

    It 'fail a gate by their severity, with their place' {
        Assert-Refusal QualityGateFailed 'de\.json, line 1: .*a\[0\]\*: Placeholder' { $found | Assert-Translation -FailOn Error }
        $found | Where-Object Severity -ne Error | Assert-Translation -FailOn Error -PassThru | Should -HaveCount 2
        Assert-Refusal QualityGateFailed 'Missing' { $found | Where-Object Severity -ne Error | Assert-Translation }
    }

    It 'can be accepted' {
        $found | Export-Csv $TestDrive/all.csv
        Find-TranslationIssue -Path $folder -IgnorePath $TestDrive/all.csv | Should -BeNullOrEmpty
        (Find-TranslationIssue -Path $folder -IgnorePath (New-File some.csv 'Kind,Language', 'Miss*,de', 'Obsolete,fr')).Kind | Should -Be Placeholder, Obsolete
    }

    It 'are exported as SARIF and JUnit, also if there is none' {
        $found | Export-TranslationIssue $TestDrive/f.sarif -PassThru | Export-TranslationIssue $TestDrive/f.xml
        $results = (Get-Content $TestDrive/f.sarif -Raw | ConvertFrom-Json).runs.results
        $results.level | Should -Be error, warning, note
        $results[0].locations.physicalLocation.artifactLocation.uri | Should -Be de.json
        ([xml](Get-Content $TestDrive/f.xml -Raw)).testsuites.failures | Should -Be 2
        @() | Export-TranslationIssue $TestDrive/none.sarif
        (Get-Content $TestDrive/none.sarif -Raw | ConvertFrom-Json).runs.invocations.executionSuccessful | Should -BeTrue
    }

    It 'are one GitHub command each, whatever their texts hold' {
        $found[0] | Select-Object * -ExcludeProperty Id | Add-Member Id "a`n::stop-commands::x" -PassThru |
            Export-TranslationIssue -Format GitHub 6>&1 | Should -Match '^::error file=de\.json,line=1,title=Placeholder::[^\n]*%0A::stop[^\n]*$'
    }

    It 'open a report with their totals' {
        Export-EvaluationReport $TestDrive/r.html -Path $folder
        Get-Content $TestDrive/r.html -Raw | Should -Match '(?s)1 error, 1 warning, 1 note.*50%.*de\.json, line 1'
    }
}

Describe 'The workflow in the manual' {
    It 'is accepted by actionlint' {
        Assert-Program actionlint
        $workflow = [regex]::Match((Get-Content $root/docs/checks.md -Raw), '(?s)```yaml\r?\n(.*?)```').Groups[1].Value
        $workflow | Should -Match BaselineRevision
        actionlint (New-File workflow.yml $workflow) @(Get-ChildItem $root/.github/workflows -ErrorAction Ignore) | Should -BeNullOrEmpty
        $LASTEXITCODE | Should -Be 0
    }
}
