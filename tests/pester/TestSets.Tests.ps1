BeforeAll {
    . $PSScriptRoot/Support.ps1
    function Get-Summary { process { "$($_.System)|$($_.Candidate)|$(@($_.Reference) -join '+')" } }
}

Describe 'Import-TestSet' {
    It 'takes each part of a row from the column that is named for it' {
        $columns = @{
            CandidateColumn = 'P'; ReferenceColumn = 'Q'; SourceColumn = 'R'; SystemColumn = 'S'
            DocumentColumn = 'T'; IdColumn = 'U'; LanguageColumn = 'V'
        }
        $row = Import-TestSet (New-File named.csv 'V,U,T,S,R,Q,P', 'de,save,menu,north,Save,Sichern,Speichern') @columns
        $row.Candidate, $row.Reference, $row.Source, $row.System, $row.Document, $row.Id, $row.Language |
            Should -Be 'Speichern', 'Sichern', 'Save', 'north', 'menu', 'save', 'de'
    }


    It 'reads <Name>' -ForEach @(
        @{ Name = 'CSV with a title, empty rows and a quoted newline'; Text = "My test`r`n`r`nsystem,MT,Ref`r`nx,`"a,`r`n`"`"b`"`"`",c`r`n,,`r`nx,5`" disk,e`r`n"; Rows = "x|a,`n`"b`"|c", 'x|5" disk|e' }
        @{ Name = 'semicolons'; Text = "sep=;`nHypothesis;Reference 1;Reference 2`na, b;c;d"; Rows = 'set|a, b|c+d' }
        @{ Name = 'TSV that knows no quoting'; Text = "candidate`treference`n`"Go,`" he said`t`"Go`nb`tc"; Rows = 'set|"Go," he said|"Go', 'set|b|c' }
        @{ Name = 'JSON Lines'; Text = '{"mt": "a", "refs": ["b", "c"]}', '{"refs": ["e"], "mt": "d"}'; Rows = 'set|a|b+c', 'set|d|e+' }
        @{ Name = 'the array that ConvertTo-Json writes'; Text = @{ MT = 'a'; Ref = 'b' }, @{ MT = 'c'; Ref = 'd' } | ConvertTo-Json; Rows = 'set|a|b', 'set|c|d' }
        @{ Name = 'CSV typed with spaces'; Text = 'mt, ref', 'a, "b, c"'; Rows = 'set|a|b, c' }
        @{ Name = 'CSV in a code fence'; Text = '```csv', 'mt,ref', 'a,b', '```'; Rows = 'set|a|b' }
        @{ Name = 'Target beside MT as the reference'; Text = 'Source,Target,MT', 's,r,c'; Rows = 'set|c|r' }
        @{ Name = 'WMT XML with a missing reference'; Rows = 's|c|a+', 's|d|+b'
            Text = '<dataset><doc id="1"><ref translator="A"><seg id="1">a</seg></ref><hyp system="s"><seg id="1">c</seg></hyp></doc>',
            '<doc id="2"><ref translator="B"><seg id="1">b</seg></ref><hyp system="s"><seg id="1">d</seg></hyp></doc></dataset>'
        }
        @{ Name = 'SGML that is no XML'; Rows = 's|x < y|R&D <b>'
            Text = '<refset><DOC docid=d sysid=A><seg id=1> R&D &lt;b&gt; </seg></DOC></refset>', '<tstset><DOC docid="d" sysid="s"><p><seg id="1">x <', ' y</seg></p></DOC></tstset>'
        }
        @{ Name = 'NIST XML, without fetching its DTD'; Rows = 's|c|a'
            Text = '<!DOCTYPE mteval SYSTEM "absent.dtd"><mteval><refset refid="A"><doc docid="d"><seg id="1">a</seg></doc></refset><tstset sysid="s"><doc docid="d"><seg id="1">c</seg></doc></tstset></mteval>'
        }
        @{ Name = 'XLIFF 1.2 with inline tags'; Rows = 'set|Press OK now|', 'set||'
            Text = '<xliff><file original="f"><trans-unit id="1"><source>s</source><target>Press <bpt id="1">&lt;b&gt;</bpt><g id="2">OK</g><x id="3"/> now</target><alt-trans><target>no</target></alt-trans></trans-unit>',
            '<trans-unit id="2"><source>s</source></trans-unit><trans-unit id="3" translate="no"><source>s</source></trans-unit></file></xliff>'
        }
        @{ Name = 'XLIFF 2'; Rows = 'set|a b!|', 'set|c|'
            Text = '<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0"><file id="f"><unit id="u"><segment><source>s</source><target><pc id="1">a</pc> <pc id="2">b</pc><cp hex="21"/></target></segment><segment><source>s</source><target>c<ph id="3"/></target></segment></unit></file></xliff>'
        }
        @{ Name = 'TMX as references'; Rows = '||a b'
            Text = '<tmx><header srclang="de-DE"/><body><tu><tuv xml:lang="en"><seg>a <ph>{0}</ph><hi>b</hi></seg></tuv><tuv xml:lang="DE"><seg>s</seg></tuv></tu></body></tmx>'
        }
    ) { Import-TestSet (New-File set.any $Text) -WarningAction Ignore | Get-Summary | Should -BeExactly $Rows }

    It 'reads a workbook, passing over a sheet of notes' {
        Import-TestSet "$PSScriptRoot/stored/vendors.xlsx" | Get-Summary | Should -Be 'north|Grüße|Greetings', 'north|1.5|1.5'
    }

    It 'warns of missing translations and of one system spelled two ways' {
        Get-Warning { Import-TestSet (New-File gaps.jsonl '{"mt": "a", "ref": "b"}', '{"ref": "c"}') } | Should -Match '1 blank or missing translation, the first at line 2'
        Get-Warning { Import-TestSet (New-File names.csv 'system,mt', 'North,a', 'north.,b') } | Should -Match "'North' and 'north.'"
    }

    It 'takes a column for each system' {
        Import-TestSet (New-File wide.csv 'Gold text,One,Two', 'r,a,b') -CandidateColumn One, Two -ReferenceColumn 'gold text' | Get-Summary | Should -Be 'One|a|r', 'Two|b|r'
    }

    It 'joins separate files by id, in the references'' order' {
        $references = New-File refs.csv 'ID,Target', 'k2,b', 'k1,a'
        Import-TestSet (New-File mt.tsv "id`ttarget", "k1`tx", "k2`ty") -ReferencePath $references | Get-Summary | Should -Be 'mt|y|b', 'mt|x|a'
        Assert-Refusal IdMismatch "line 3: few has no translation of the segment 'k1'" { Import-TestSet (New-File few.csv 'id,mt', 'k2,y') -ReferencePath $references -Missing Error }
        Assert-Refusal IdMismatch "line 2: .*'k9'" { Import-TestSet (New-File other.csv 'id,mt', 'k9,y') -ReferencePath $references }
        Assert-Refusal InvalidTable "no column 'Vendr'" { Import-TestSet TestDrive:/mt.tsv -ReferencePath $references -SystemColumn Vendr }
        Import-TestSet (New-File bare.csv 'mt', 'y', 'x') -ReferencePath $references | Get-Summary | Should -Be 'bare|y|b', 'bare|x|a'
    }

    It 'takes SGML files with the same sysid for different translators' {
        $files = 'refset a', 'refset b', 'tstset c' | ForEach-Object { $set, $text = -split $_; New-File "$text.sgm" "<$set><doc docid=d sysid=any><seg id=1>$text</seg></doc></$set>" }
        Import-TestSet $files | Get-Summary | Should -Be 'any|c|a+b'
    }

    It 'keeps several references through Export-Csv' {
        Import-TestSet (New-File two.csv 'mt,ref1,ref2', 'a b,x,a b') | Export-Csv TestDrive:/saved.csv
        (Import-Csv TestDrive:/saved.csv | Measure-Wer).Score | Should -Be 0
        (Import-TestSet TestDrive:/saved.csv | Measure-Wer).Score | Should -Be 0
    }

    It 'refuses <Pattern>' -ForEach @(
        @{ Id = 'InvalidTable'; Pattern = 'CandidateColumn'; Text = 'a,b', '1,2' }
        @{ Id = 'InvalidTable'; Pattern = 'line 2: The row has 3 cells'; Text = 'mt,ref', 'a, b,c' }
        @{ Id = 'InvalidTable'; Pattern = 'line 2: A quoted cell is not closed'; Text = 'mt,ref', '"a,b', 'c,d' }
        @{ Id = 'InvalidTestSet'; Pattern = 'cut off'; Text = '<xliff><file>' }
        @{ Id = 'InvalidTestSet'; Pattern = 'undeclared entity'; Text = '<!DOCTYPE tmx [<!ENTITY e SYSTEM "other.txt">]><tmx>&e;</tmx>' }
        @{ Id = 'LimitExceeded'; Pattern = 'nested deeper'; Text = '<tmx>' + '<hi>' * 100000 }
    ) { Assert-Refusal $Id $Pattern { Import-TestSet (New-File bad.any $Text) } }
}
