BeforeAll {
    . $PSScriptRoot/Support.ps1
    function Read-Texts([string] $Name, $Content, [Text.Encoding] $Encoding = [Text.UTF8Encoding]::new($false)) {
        (Import-TestSet (New-File $Name $Content $Encoding) | ForEach-Object { "$($_.Id)=$($_.Candidate)" }) -join '; '
    }
}

Describe 'A resource file' {
    It '<Name> gives <Expected>' -ForEach @(
        @{ Name = 'a.xml'; Expected = "a=It's `"x`" y; b=  two  ; c=Hi %s!; d[1]=é; e[one]=1"; Content = @'
<resources xmlns:xliff="urn:oasis:names:tc:xliff:document:1.2"><string name="a">It\'s \"x\"
  y</string><string name="b">"  two  "</string><string name="no" translatable="false">x</string><color name="red">#f00</color>
<string name="c">Hi <xliff:g id="n">%s</xliff:g>!</string><string-array name="d"><item>@string/a</item><item>\u00e9</item></string-array>
<plurals name="e"><item quantity="one">1</item></plurals></resources>
'@
        }
        @{ Name = 'a.strings'; Expected = 'a=x; "y" // é; b=c; d=d'; Content = '// "no" = "no";', '"a" /* = */ = "x; \"y\" // \U00e9";', 'b = "c"; "d";' }
        @{ Name = 'a.properties'; Expected = 'a b=c d; e=f\; g=h=i'; Content = '! note \', 'a\ b : c \', '   d', 'e f\\', 'g=h=i' }
        @{ Name = 'a.yml'; Expected = 'a.no=yes; a.b[0]=x y; c.no=own; c.b[0]=x y'; Content = 'de:', '  a: &a', '    no: yes', '    n: 3', '    b:', '      - >-', '        x', '        y', '  c: { <<: *a, no: own }' }
        @{ Name = 'a.ftl'; Expected = "a.title=T; -b=x`n{ `"{`" }"; Content = '## Note', 'a =', '    .title = T', '-b = x', '  { "{" }' }
        @{ Name = 'a.ts'; Expected = 'C|s|c[0]=x; C|s|c[1]=y'; Content = '<TS><context><name>C</name><message><source>o</source><translation type="vanished">o</translation></message><message numerus="yes"><source>s</source><comment>c</comment><translation><numerusform>x</numerusform><numerusform>y</numerusform></translation></message></context></TS>' }
        @{ Name = 'a.stringsdict'; Expected = 'k.n[one]=x'; Content = '<plist><dict><key>k</key><dict><key>NSStringLocalizedFormatKey</key><string>%#@n@</string><key>n</key><dict><key>NSStringFormatValueTypeKey</key><string>d</string><key>one</key><string>x</string></dict></dict></dict></plist>' }
        @{ Name = 'a.xcstrings'; Expected = 'k[few]=x'; Content = '{"sourceLanguage":"en","strings":{"n":{"shouldTranslate":false},"k":{"localizations":{"pl":{"variations":{"plural":{"few":{"stringUnit":{"value":"x"}}}}}}}}}' }
        @{ Name = 'items.xml'; Expected = 'a=rx; b[0]=y'; Content = '<resources><item name="a" type="string">\rx</item><item name="i" type="id"/><array name="b"><item>y</item><item>4dp</item></array></resources>' }
        @{ Name = 'octal.strings'; Expected = "a=A`v"; Content = '"a" = "\101\v";' }
        @{ Name = 'symbols.yml'; Expected = '@a=x; e=:-)'; Content = '"@a": x', 'b: [:day, :month]', 'c: 0x1F', 'd: 1e3', 'e: ":-)"' }
        @{ Name = 'quotes.ftl'; Expected = 'a=Not :, ", { "{" }.; b=x'; Content = 'a = Not :, ", { "{" }.', 'b = x' }
        @{ Name = 'set.xcstrings'; Expected = 'k[0]=x; k[1]=y'; Content = '{"sourceLanguage":"en","strings":{"k":{"localizations":{"de":{"stringSet":{"values":["x","y"]}}}}}}' }
        @{ Name = 'notes.json'; Expected = 'a=x; b.c=y'; Content = '{"a":{"string":"x","developer_comment":"n"},"b":{"c":{"string":"y"}}}' }
        @{ Name = 'mixed.json'; Expected = 'a.message=x; a.description=y; b=z'; Content = '{"a":{"message":"x","description":"y"},"b":"z"}' }
        @{ Name = 'nan.jsonl'; Expected = '1=NaN; 2=b'; Content = '{"id":1,"mt":"NaN","p":-Infinity}', '{"id":2,"mt":"b","p":[NaN]}' }
        @{ Name = 'a.po'; Expected = 'a=Привет'; Content = 'msgid ""', 'msgstr "Content-Type: text/plain; charset=CP1251\n"', 'msgid "a"', 'msgstr "\317\360\350\342\xe5\xf2"' }
        @{ Name = 'a.vtt'; Expected = '1=a b; 2=c'; Content = 'WEBVTT', '', '00:01.000 --> 00:02.000', 'a', ' ', 'b', '', 'id', '100:00:01.000 --> 100:00:02.000', 'c' }
        @{ Name = 'a.srt'; Expected = '1=a 250; 2=b'; Content = '1', '0:00:01,000 --> 0:00:02,000', 'a', '', '250', '', '2', '0:00:03,000 --> 0:00:04,000', 'b' }
        @{ Name = 'a.xlf'; Expected = 'u=B. A.'; Content = '<xliff version="2.0"><file><unit id="u"><segment><source>a</source><target order="3">A.</target></segment><ignorable/><segment><source>b</source><target order="1">B.</target></segment></unit></file></xliff>' }
    ) { Read-Texts $Name $Content | Should -BeExactly $Expected }

    It '<Name> is refused at line <Line>' -ForEach @(
        @{ Name = 'b.strings'; Line = 2; Content = '"a" = "b";', '"c" = "d"' }
        @{ Name = 'b.yml'; Line = 2; Content = 'a: b', 'c: *d' }
        @{ Name = 'b.ftl'; Line = 2; Content = 'a = b', 'stray words' }
        @{ Name = 'b.properties'; Line = 1; Content = 'a=\u12' }
        @{ Name = 'b.srt'; Line = 6; Content = '1', '0:00:01,000 --> 0:00:02,000', 'a', '', '2', '0:00:03,000 -> 0:00:04,000', 'b' }
    ) { Assert-Refusal InvalidTestSet "$Name.*\b$Line\b" { Read-Texts $Name $Content } }

    It 'is read in the encoding that its format allows' {
        Read-Texts c.properties 'a=Tür' ([Text.Encoding]::Latin1) | Should -Be 'a=Tür'
        Read-Texts c.strings '"a"="Tür";' ([Text.Encoding]::Unicode) | Should -Be 'a=Tür'
        Read-Texts c.txt 'こんにちは' ([Text.Encoding]::GetEncoding(50220)) 3>$null | Should -Be '1=こんにちは'
        Read-Texts c.csv ('Id;MT', '1;Il est à bout, usé.') ([Text.Encoding]::Latin1) 3>$null | Should -Be '1=Il est à bout, usé.'
        $stale = '<?xml version="1.0" encoding="ISO-8859-2"?><resources><string name="a">è</string></resources>'
        Read-Texts c.xml $stale 3>$null | Should -Be 'a=è'
        (Import-TestSet (New-File d.xml $stale ([Text.Encoding]::Latin1)) -Encoding latin1 3>$null).Candidate | Should -Be 'è'
    }

    It 'of an unknown kind is not scored in silence' {
        Get-Warning { Read-Texts keys.txt ('[main]', 'open = Öffnen', 'close = Schließen') } | Should -Match 'keys and texts'
        Get-Warning { Read-Texts talk.txt ('Anna: Hallo', 'Ben: Tag') } | Should -BeNullOrEmpty
    }

    It 'has columns whose path passes through an array' {
        (Import-TestSet (New-File r.jsonl '{"c":[{"t":"a"},{"t":"b"}]}') -CandidateColumn c.1.t).Candidate | Should -Be b
    }
}

Describe 'A reference that is not translated' {
    BeforeAll {
        function New-Po($Name, $Second) { New-File $Name ('#, fuzzy', '#~ msgid "old"', 'msgid "a"', 'msgstr "eins"' + $Second) }
        $mt = New-Po mt.po ('#, fuzzy', 'msgid "b"', 'msgstr "zwei"')
        $fuzzy = New-Po fuzzy.po ('#, c-format, fuzzy', 'msgid "b"', 'msgstr "b"')
    }

    It 'is left out, with one warning, unless -KeepDraft keeps it' {
        $result = Measure-Wer -Path $mt -ReferencePath $fuzzy -Missing Error -WarningVariable warnings 3>$null
        $result.Segments, $result.Score, $warnings.Count | Should -Be 1, 0, 1
        (Measure-Wer -Path $mt -ReferencePath $fuzzy -KeepDraft).Segments | Should -Be 2
    }

    It 'is not missed in a system that lacks it' {
        (Measure-Wer -Path (New-Po short.po @()) -ReferencePath $fuzzy -Missing Error 3>$null).Segments | Should -Be 1
    }

    It 'gives way to another translator' {
        $result = Measure-Wer -Path $mt -ReferencePath $fuzzy, (New-Po whole.po ('msgid "b"', 'msgstr "drei"')) 3>$null
        $result.Segments, $result.Score | Should -Be 2, 0.5
    }
}

Describe 'A workbook' {
    It 'keeps a name that looks like an escape' {
        @{ System = 'a_x0041_b'; Candidate = 'a'; Reference = 'a' } | Measure-Wer | Export-ScoreTable "$TestDrive/t.xlsx"
        Expand-Archive "$TestDrive/t.xlsx" "$TestDrive/t"
        Get-Content "$TestDrive/t/xl/worksheets/sheet1.xml" -Raw | Should -Match 'a_x005F_x0041_b'
    }
}
