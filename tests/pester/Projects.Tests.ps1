BeforeAll {
    . $PSScriptRoot/Support.ps1

    # Each file has one key, whose text is the file's own name below its side.
    function New-Project([string[]] $Files) {
        $name = [guid]::NewGuid().ToString('n')
        foreach ($file in $Files) {
            $text = $file -replace '^\w+/'
            $null = New-File "$name/$file" ($file -like '*.xml' ? "<resources><string name=`"k`">$text</string></resources>" : "{`"k`": `"$text`"}")
        }
        @{ Path = "$TestDrive/$name/mt"; ReferencePath = "$TestDrive/$name/ref" }
    }

    function New-Mirrored([string[]] $Files) { New-Project ($Files | ForEach-Object { "mt/$_"; "ref/$_" }) }
}

Describe 'A folder' {
    It 'passes over packages, manifests and licences without a word' {
        $project = New-Mirrored de.json, fr.json, package.json, LICENSE.txt, node_modules/pad/it.json
        Get-Warning { Measure-Chrf @project } | Should -BeNullOrEmpty
        (Measure-Chrf @project).Language | Should -Be de, fr
    }

    It 'is refused if it has nothing else' {
        $project = New-Mirrored package.json
        Assert-Refusal UnreadableFile 'mt: .*no translations' { Measure-Chrf @project }
    }

    It 'leaves out what -Exclude matches' {
        $project = New-Mirrored de/app.json, fr/app.json, it/app.json, de/test/a.json, fr/b.json
        (Measure-Chrf @project -Exclude test, it, b.* | ForEach-Object { "$($_.Language) $($_.Segments)" }) | Should -Be 'de 1', 'fr 1'
        Get-Warning { Measure-Chrf -Candidate a -Reference a -Exclude test } | Should -Match '-Exclude has no effect'
    }

    It 'follows a link, but not in a circle' {
        $project = New-Project mt/de/a.json, other/a.json, ref/de/a.json, ref/fr/a.json
        Assert-Links
        $null = New-Item "$($project.Path)/fr" -ItemType SymbolicLink -Target "$($project.Path)/../other"
        $null = New-Item "$($project.Path)/de/up" -ItemType SymbolicLink -Target $project.Path
        (Measure-Chrf @project | ForEach-Object { "$($_.Language) $($_.Segments)" }) | Should -Be 'de 1', 'fr 1'
    }

    It 'has the languages <Expected> in <Files>' -ForEach @(
        @{ Files = 'values/strings.xml', 'values-de/strings.xml'; Expected = 'de' }
        @{ Files = 'values-de/strings.xml', 'values-night/strings.xml', 'values-v21/strings.xml', 'values-sw600dp/strings.xml'; Expected = 'de' }
        @{ Files = 'Base.lproj/a.json', 'de.lproj/a.json', 'fr.lproj/a.json'; Expected = 'de', 'fr' }
        @{ Files = 'app.json', 'app.de.json'; Expected = 'de' }
        @{ Files = 'de.json', 'fr.json', 'kok.json', 'notes.json', 'old.json', 'it.json'; Expected = 'de', 'fr', 'it', 'kok' }
    ) {
        $project = New-Mirrored $Files
        (Measure-Chrf @project -WarningAction Ignore).Language | Should -Be $Expected
    }
}

Describe 'A language' {
    It 'that the candidates lack is missing' {
        $project = New-Project mt/de/a.json, ref/de/a.json, ref/fr/a.json
        Get-Warning { Measure-Chrf @project } | Should -Match 'no candidates in fr'
        (Measure-Chrf @project -Missing Empty).Score | Should -Be 100, 0
        Assert-Refusal IdMismatch 'fr' { Measure-Chrf @project -Missing Error }
        Get-Warning { Measure-Chrf @project -Language de } | Should -BeNullOrEmpty
    }

    It 'named by its script meets the region that writes so' {
        $project = New-Project mt/zh-Hans.json, mt/zh-Hant.json, ref/zh-CN.json, ref/zh-TW.json, ref/zh.json
        (Import-TestSet @project -WarningAction Ignore).Reference | Should -Be zh-CN.json, zh-TW.json
    }

    It '<Given> has the source <Source>' -ForEach @{ Given = 'en-bho'; Source = 'en' }, @{ Given = 'bho-en'; Source = 'bho' }, @{ Given = 'zh-yue'; Source = $null } {
        (Measure-Chrf -Candidate a -Reference a -Language $Given).SourceLanguage | Should -Be $Source
    }
}

Describe 'Sources' {
    It 'come from <_>' -ForEach 'src', 'src/en', 'src/en/*.json', 'src/{language}/{document}.json', 'src/en/a.json|src/en/b.json' {
        $project = New-Project mt/de/a.json, mt/de/b.json, mt/fr/a.json, mt/fr/b.json, src/en/a.json, src/en/b.json
        $sources = $_ -split '\|' | ForEach-Object { "$(Split-Path $project.Path)/$_" }
        (Import-TestSet $project.Path -SourcePath $sources).Source | Should -Be en/a.json, en/b.json, en/a.json, en/b.json
    }
}

Describe 'Rows' {
    It 'are joined by <Name>' -ForEach @(
        @{ Name = 'a.jsonl'; Content = '{"id":"r1","custom_id":"b","mt":"B"}', '{"id":"r2","custom_id":"a","mt":"A"}' }
        @{ Name = 'a.csv'; Content = 'keys,mt', 'b,B', 'a,A' }
        @{ Name = 'a.yaml'; Content = '- id: b', '  translation: B', '- id: a', '  translation: A' }
    ) {
        (Import-TestSet (New-File $Name $Content) -ReferencePath (New-File ref.csv 'Id,Ref', 'a,A', 'b,B')).Candidate | Should -Be A, B
    }

    It 'keep the labels that a whole document shares' {
        $table = New-File labelled.csv 'Document,Domain,MT,Ref', 'a,news,x,x', 'a,news,y,y', 'b,chat,z,z'
        (Measure-Chrf -Path $table -By Domain -WholeDocument).Slice | Sort-Object | Should -Be chat, news
    }

    It 'in <Name> are scored as lines, with a warning' -ForEach @(
        @{ Name = 'a.md'; Content = '# A'; Warning = 'Markdown' }
        @{ Name = 'b.json'; Content = '```json', '{"a": "b"}', '```'; Warning = 'fence' }
        @{ Name = 'b.csv'; Content = '"One.","Eins."', '"Two.","Zwei.",x'; Warning = 'header' }
    ) {
        $file = New-File $Name $Content
        Get-Warning { Measure-Chrf -Path $file -ReferencePath $file } | Should -Match $Warning
    }
}
