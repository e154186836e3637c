BeforeAll {
    . $PSScriptRoot/Support.ps1

    function Invoke-Oracle([string] $Name, [string[]] $Texts) {
        $env:NODE_PATH = Join-Path $root artifacts/oracles/node_modules
        Assert-Program node ($Name -eq 'plurals' -or (Test-Path $env:NODE_PATH/@fluent/syntax))
        ConvertTo-Json $Texts -EscapeHandling EscapeNonAscii | node $PSScriptRoot/oracles.cjs $Name | ConvertFrom-Json
    }

    # Each sound translation, and then copies of it with one character deleted, inserted, replaced or swapped.
    function Get-Damaged([string[][]] $Messages, [string] $Signs, [int] $Copies = 150) {
        $random = [Random]::new(38)
        foreach ($message in $Messages) {
            $text = $message[1]
            [pscustomobject]@{ Source = $message[0]; Text = $text; Flag = $message[2]; IsSound = $true }
            foreach ($copy in 1..$Copies) {
                $at = $random.Next($text.Length - 1)
                $sign = $Signs[$random.Next($Signs.Length)]
                $damaged = switch ($random.Next(4)) {
                    0 { $text.Remove($at, 1) }
                    1 { $text.Insert($at, $sign) }
                    2 { $text.Remove($at, 1).Insert($at, $sign) }
                    3 { $text.Remove($at, 1).Insert($at + 1, $text[$at]) }
                }
                [pscustomobject]@{ Source = $message[0]; Text = $damaged; Flag = $message[2]; IsSound = $false }
            }
        }
    }

    # The ids begin with k and the case's index.
    function Assert-Agreement($Cases, [bool[]] $Accepted, $Findings) {
        $flagged = [Collections.Generic.HashSet[int]]@($Findings | Where-Object Severity -eq Error | ForEach-Object { $_.Id -replace '(?s)^k(\d+).*', '$1' })
        $refused = 0..($Cases.Count - 1) | Where-Object { -not $Accepted[$_] }
        $refused.Count | Should -BeGreaterThan ($Cases.Count / 8)
        $refused | Where-Object { -not $flagged.Contains($_) } | ForEach-Object { $Cases[$_].Text } | Should -BeNullOrEmpty
        0..($Cases.Count - 1) | Where-Object { $Cases[$_].IsSound -and ($flagged.Contains($_) -or -not $Accepted[$_]) } | Should -BeNullOrEmpty
    }
}

Describe 'What an oracle refuses is an error' {
    It 'for printf in PO, by msgfmt' {
        Assert-Program msgfmt
        $cases = Get-Damaged -Signs '%$()*.1 2dslu' -Messages @(
            , ('%s has %d files', '%s hat %d Dateien', 'c-format')
            , ('%s of %lu (%5.2f%%)', '%2$lu: %1$s (%3$5.2f%%)', 'c-format')
            , ('%*d at %#x, %c', '%*d bei %#x, %c', 'c-format')
            , ('%(count)d in %(name)s', '%(name)s: %(count)d', 'python-format')
            , ('%s is %d%% of %.1f', '%s ist %d%% von %.1f', 'python-format'))
        $header = 'msgid ""', 'msgstr "Language: de\nContent-Type: text/plain; charset=UTF-8\n"'
        $entries = 0..($cases.Count - 1) | ForEach-Object { "#, $($cases[$_].Flag)", "msgctxt `"k$_`"", "msgid `"$($cases[$_].Source)`"", "msgstr `"$($cases[$_].Text)`"" }

        # msgfmt gives up after twenty errors.
        $refused = foreach ($first in 0..($cases.Count - 1) | Where-Object { $_ % 15 -eq 0 }) {
            $part = New-File part.po ($header + $entries[(4 * $first)..(4 * $first + 59)])
            msgfmt --check-format -o $TestDrive/part.mo $part 2>&1 | Select-String 'po:(\d+):' | ForEach-Object { $first + [math]::Floor(($_.Matches.Groups[1].Value - 3) / 4) }
        }
        Assert-Agreement $cases (0..($cases.Count - 1) | ForEach-Object { $_ -notin $refused }) (Find-TranslationIssue -Path (New-File de.po ($header + $entries)))
    }

    It 'for ICU, by intl-messageformat' {
        $cases = Get-Damaged -Signs "{},'#= x" -Messages @(
            , ('{n, plural, one {# file} other {# files}}', '{n, plural, =0 {keine} one {# Datei} other {# Dateien}}')
            , ('{g, select, male {He saw {x}} other {They saw {x}}}', '{g, select, male {Er sah {x}} other {Sie sahen {x}}}')
            , ('{n, number, percent} on {d, date, short}', '{n, number, percent} am {d, date, short}')
            , ("Use '{' for {name}", "Nimm '{' für {name}, wenn''s geht")
            , ('{n, plural, offset:1 other {{a} and #}}', '{n, plural, offset:1 one {{a} und #} other {{a} und #}}'))
        $accepted = Invoke-Oracle icu $cases.Text
        foreach ($file in @{ Name = 'en'; Side = 'Source' }, @{ Name = 'de'; Side = 'Text' }) {
            $texts = [ordered]@{}
            0..($cases.Count - 1) | ForEach-Object { $texts["k$_"] = $cases[$_].($file.Side) }
            $null = New-File "icu/$($file.Name).json" (ConvertTo-Json $texts)
        }
        Assert-Agreement $cases $accepted (Find-TranslationIssue -Path $TestDrive/icu)
    }

    It 'for Fluent, by @fluent/syntax' {
        $cases = Get-Damaged -Signs "{}[]*`$-.(:,`" `n" -Messages @(
            , ('Welcome to { -app }, { $name }', 'Willkommen in { -app(case: "dat") }, { $name }')
            , ('{ $n } files', "{ `$n ->`n    [one] { `$n } Datei`n   *[other] { `$n } Dateien`n  }")
            , ('{ NUMBER($n) } { "{" } { other.label }', '{ NUMBER($n, digits: 2) } { "{" } { other.label }')
            , ('{ -app } is ready', "{ -app.gender ->`n    [female] Die { -app }`n   *[other] Der { -app }`n  } ist bereit"))
        $accepted = Invoke-Oracle fluent ($cases | ForEach-Object { "k = $($_.Text)`n" })
        $null = New-File fluent/en/a.ftl (0..($cases.Count - 1) | ForEach-Object { "k$_ = $($cases[$_].Source)" })
        $null = New-File fluent/de/a.ftl (0..($cases.Count - 1) | ForEach-Object { "k$_ = $($cases[$_].Text)" })
        Assert-Agreement $cases $accepted (Find-TranslationIssue -Path $TestDrive/fluent)
    }
}

Describe 'The plural rules' {
    It 'are those of Intl.PluralRules, for every language that is listed' {
        $type = [MtEval.SystemScore].Assembly.GetType('MtEval.Core.Checks.PluralRule')
        $languages = @($type.GetProperty('ListedLanguages').GetValue($null))
        $expected = Invoke-Oracle plurals $languages
        $own = $languages | ForEach-Object { $type.GetMethod('Of', [type[]][string]).Invoke($null, @("$_")).FormOfNumber -join ' ' }
        $languages.Count | Should -BeGreaterThan 100
        0..($languages.Count - 1) | Where-Object { $own[$_] -ne $expected[$_] } | ForEach-Object { $languages[$_] } | Should -BeNullOrEmpty
    }
}
