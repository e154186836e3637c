BeforeAll {
    . $PSScriptRoot/Support.ps1
    $table = New-File set.csv ('System,Id,Topic,MT,Reference', 'a,1,law,x y,x y', 'a,2,chat,x,y', 'a,3,law,x z,x y', 'b,1,law,z z,x y', 'b,2,chat,y,y', 'b,3,law,z z,x y')
}

Describe '-By' {
    It 'slices <Way> by another column' -ForEach @(
        @{ Way = 'a file'; Run = { Measure-Wer -Path $table -By topic } }
        @{ Way = 'a test set'; Run = { Import-TestSet $table | Measure-Wer -By Topic } }
        @{ Way = 'objects'; Run = { Import-Csv $table | Measure-Wer -By Topic } }
    ) { & $Run | ForEach-Object { "$($_.System) $($_.Slice) $($_.Score)" } | Should -Be 'a law 0.25', 'a chat 1', 'b law 1', 'b chat 0' }

    It 'takes domains from a list of documents, and lengths in rising order' {
        $texts = New-File texts.txt (('w ' * 12), 'w')
        (Measure-Wer -Path $texts -ReferencePath $texts -DocumentPath (New-File d.docs ("news`t1", "talk`t2")) -By Domain).Slice | Should -Be news, talk
        (Measure-Wer -Path $texts -ReferencePath $texts -By Length).Slice | Should -Be 0-9, 10-19
    }

    It 'compares within each slice, and a table bolds the best of each' {
        $results = Compare-Translation -Path $table -Baseline a -Metric WER -By Topic
        $results.Slice + $results.Delta | Should -Be law, chat, 0.75, -1
        $results | Export-ScoreTable "$TestDrive/t.md"
        (Get-Content "$TestDrive/t.md") -match '\*\*\d' -replace '^\| *(\w \w+).*', '$1' | Should -Be 'a law', 'b chat'
    }

    It 'refuses a column that is absent, or that the systems disagree on' {
        Assert-Refusal InvalidOption 'Colour.*Topic' { Measure-Wer -Path $table -By Colour }
        $rows = Import-Csv $table
        $rows[3].Topic = 'chat'
        Assert-Refusal IdMismatch 'different values' { $rows | Compare-Translation -Baseline a -Metric WER -By Topic }
    }
}

Describe 'A report without references' {
    It 'shows the findings with their texts, as text' {
        @{ Source = 'Hi {name}'; Candidate = 'Hallo <script>' } | Export-EvaluationReport "$TestDrive/r.html"
        Get-Content "$TestDrive/r.html" -Raw | Should -Match '(?s)no references.*\{name\} is lost.*Hallo &lt;script&gt;'
    }
}
