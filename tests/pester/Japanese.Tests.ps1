BeforeAll {
    . $PSScriptRoot/Support.ps1
    $raw = @{ Path = "$samples/raw-japanese/mt.txt"; ReferencePath = "$samples/raw-japanese/ref.txt"; Language = 'ja' }
    function New-Lattice([string] $Name, [string[]] $Text) { $Text | ConvertTo-DependencyTree | Export-DependencyTree "$TestDrive/$Name"; "$TestDrive/$Name" }
}

Describe 'Raw Japanese' {
    BeforeEach { Assert-Mecab }

    It 'is scrambled under <_>, and the signature repeats the score' -ForEach 'RIBES', 'BLEU', 'chrF++', 'ROUGE-L', 'TER', 'rgbF' {
        $plain, $scrambled = (Measure-Translation @raw -Metric $_), (Measure-Translation @raw -Metric $_ -Scramble Constrained -WarningVariable warned)
        ($scrambled.Score - $plain.Score) * ($plain.HigherIsBetter ? 1 : -1) | Should -BeGreaterThan 0
        $scrambled.Signature | Should -Match 'scramble:constrained\|parser:mteval-ja-1'
        (Measure-Translation -Path $raw.Path -ReferencePath $raw.ReferencePath -Metric $scrambled.Signature).Score | Should -Be $scrambled.Score
        $warned | Should -BeNullOrEmpty
    }

    It 'multiplies the orders of a segment''s sentences, from piped rows too' {
        $row = [pscustomobject]@{ Candidate = '寿司を太郎が食べた。本を花子が読んだ。'; Reference = '太郎が寿司を食べた。花子が本を読んだ。'; Language = 'ja' }
        $result = $row | Measure-Ribes -Scramble Constrained -PerSegment
        $result.Score, $result.Orders, $result.Reference, $result.BestOrder | Should -Be 1, 4, $row.Reference, '寿司 を 太郎 が 食べ た 。 本 を 花子 が 読ん だ 。'
    }

    It 'shows a script block running text' {
        (Measure-Translation -Candidate '寿司を太郎が食べた。' -Reference '太郎が寿司を食べた。' -Language ja -Scramble Constrained -Metric { param($Candidate, $Reference) [int]($Candidate -eq $Reference) }).Score | Should -Be 1
    }

    It 'scores Japanese and refuses the other languages beside it' {
        $rows = 'ja', 'de' | ForEach-Object { [pscustomobject]@{ Candidate = '猫がいる'; Reference = '猫がいる'; Language = $_ } }
        ($rows | Measure-Ribes -Scramble Constrained -ErrorVariable failures -ErrorAction SilentlyContinue).Language | Should -Be 'ja'
        "$failures" | Should -Match '\[de\].*-ReferenceTreePath'
    }

    It 'refuses <Pattern>' -ForEach @(
        @{ Id = 'MissingInput'; Pattern = '-ReferenceTreePath.*-Language ja'; Command = { Measure-Ribes -Candidate 'a b' -Reference 'b a' -Scramble Constrained } }
        @{ Id = 'InvalidOption'; Pattern = 'parser of this version'; Command = { Measure-Translation @raw -Metric 'RIBES|scramble:constrained|parser:mteval-ja-0' } }
        @{ Id = 'InvalidOption'; Pattern = 'without trees'; Command = { 'a' | Measure-Translation -ReferenceTreePath (New-Lattice a.cabocha '猫') -Metric 'RIBES|scramble:constrained|parser:mteval-ja-1' } }
        @{ Id = 'InvalidInput'; Pattern = 'strings or files'; Command = { [pscustomobject]@{ Reference = '猫' } | ConvertTo-DependencyTree } }
        @{ Id = 'InvalidTree'; Pattern = 'only Japanese'; Command = { Import-DependencyTree (New-File de.conllu "1`tGeh`t_`tVERB`t_`t_`t0`troot`t_`t_", '') | Export-DependencyTree TestDrive:/de.cabocha } }
    ) { Assert-Refusal $Id $Pattern $Command }

    It 'gives a tree for each line, blank ones too, from strings and from files' {
        $lines = '猫が魚を食べた。犬が走る。', '', 'New York で本を買う'
        $file = New-File lines.txt $lines
        foreach ($trees in ($lines | ConvertTo-DependencyTree), (ConvertTo-DependencyTree -Path $file), (Get-Item $file | ConvertTo-DependencyTree)) {
            $trees.Nodes | Should -Be 5, 0, 3
            $trees.Sentence | Should -Be 1, 2, 3
        }
        Get-Warning { 'ref.txt' | ConvertTo-DependencyTree } | Should -Match 'only Japanese'
    }

    It 'scores the same from its exported trees, and obeys a correction' {
        $lines = 'New York で本を買う。', '', '県の首都で、中核市に指定された。'
        $candidates = '本をNew York で買う。', '', '中核市に県の首都で、指定された。'
        $file = New-Lattice t.cabocha $lines
        $score = { ($candidates | Measure-Ribes @args -Language ja -Scramble Constrained -PerSegment -WarningAction Ignore).Score }
        & $score -ReferenceTreePath $file | Should -Be (& $score -Reference $lines)
        (& $score -ReferenceTreePath $file)[2] | Should -BeLessThan 1
        (Get-Content $file) -replace ' fixed$' | Set-Content $file
        & $score -ReferenceTreePath $file | Should -Be 1, 0, 1
    }

    It 'takes from plain lines which trees make a segment' {
        $trees = New-Lattice sentences.cabocha '太郎が寿司を食べた。', '花子がNewYorkで本を読んだ。', '猫が走る。'
        $lines = New-File lines.txt '太郎が寿司を食べた。 花子がNew Yorkで本を読んだ。', '猫が走る。'
        $results = '寿司を太郎が食べた。New Yorkで花子が本を読んだ。', '猫が走る。' | Measure-Ribes -ReferencePath $lines -ReferenceTreePath $trees -Language ja -PerSegment
        $results.Score + $results.Orders | Should -Be 1, 1, 12, 1
        $results[0].Signature | Should -Match 'nrefs:1\|'

        $other = New-File other.txt '太郎が寿司を食べた。花子がNew Yorkで本を読んだ。', '犬が走る。'
        Assert-Refusal CountMismatch 'other.txt, line 2: .*sentence 3' { 'a', 'b' | Measure-Ribes -ReferencePath $other -ReferenceTreePath $trees -Language ja }
    }

    It 'cuts a parser''s own words anew, and keeps chunks together that share a word' {
        $lattice = '* 0 3D', "彼`t名詞,一般", "が`t助詞,格助詞", '* 1 3D', "図書`t名詞,一般", "館`t名詞,一般", "に`t助詞,格助詞", '* 2 3D', "ついて`t動詞,自立", '* 3 -1D', "書いた`t動詞,自立", 'EOS'
        $file = New-File own.cabocha $lattice
        $whole, $split = '彼が図書館について書いた', '彼 が 図書 館 に ついて 書いた' | ForEach-Object { $_ | Measure-Bleu -ReferenceTreePath $file -Language ja -PerSegment }
        Assert-Near $whole.Score, $split.Score 100, 100
        $whole.Orders, $split.Orders | Should -Be 1, 2
    }

    It 'has the words and tags of the mecab program' {
        Assert-Shared
        Assert-Program mecab
        $lines = (Get-Content "$shared/data/wmt21/en-ja/systems/*.txt").Trim() + '𠮷野家で😀😀を見た(笑)'
        $file = New-File wmt.txt $lines
        $null = mecab -b 100000 -d (Get-MetricModel ipadic).Path -o "$TestDrive/wmt.mecab" $file
        ConvertTo-DependencyTree -Path $file | Export-DependencyTree "$TestDrive/wmt.cabocha"

        # The parser gives symbols and lone letters tags of its own.
        $words = { (Get-Content $args[0]) -notmatch '^(\* \d| +\t)' -replace '\t(記号,.*|名詞,(サ変接続|一般),.*,\*)$' -join "`n" }
        (& $words "$TestDrive/wmt.cabocha") -ceq (& $words "$TestDrive/wmt.mecab") | Should -BeTrue
    }

    It 'agrees with people''s trees on three orders in four' {
        Assert-Shared
        $said = & "$shared/tools/compare-orders.ps1" "$shared/data/trees/wikipedia-gold.cabocha" -Module $manifest
        $said -match 'precision ([\d.,]+), recall ([\d.,]+)' | Should -BeTrue
        $Matches[1], $Matches[2] | ForEach-Object { [double]($_ -replace ',', '.') | Should -BeGreaterOrEqual 0.75 }
    }
}
