BeforeAll {
    . $PSScriptRoot/Support.ps1
    $trees, $candidates = "$samples/japanese/reference.cabocha", "$samples/japanese/system.txt"
    $dog = '* 0 1D', "犬`t名詞,一般", "が`t助詞,格助詞", '* 1 -1D', "走る`t動詞,自立", 'EOS'
    function New-Conllu([string] $Name, [string[]] $Words) {
        New-File $Name (($Words | ForEach-Object { $id, $form, $tag, $head, $relation = -split $_; "$id`t$form`t_`t$tag`t_`t_`t$head`t$relation`t_`t_" }) + '')
    }
}

Describe 'Scrambling' {
    It 'shows the order that won, on any metric' {
        $result = (Measure-Ter -Path $candidates -ReferenceTreePath $trees -PerSegment)[0]
        $result.Score, $result.Orders, $result.Exhaustive, $result.BestOrder | Should -Be 0, 6, $true, '図書館 で 本 を 花子 が 読ん だ 。'
        (Measure-Translation -Path $candidates -ReferenceTreePath $trees -Scramble Single -Metric $result.Signature -PerSegment)[0].Score | Should -Be 0
    }

    It 'moves a German verb''s arguments around it, and keeps contractions as written' {
        $file = New-Conllu de.conllu '1 Er PRON 2 nsubj', '2 liest VERB 0 root', '3-4 im _ _ _', '3 in ADP 5 case', '4 dem DET 5 det', '5 Zug NOUN 2 obl', '6 Bücher NOUN 2 obj', '7 . PUNCT 2 punct'
        Import-DependencyTree $file | Get-ScrambledSentence | Should -Be 'Er liest im Zug Bücher .', 'Er liest Bücher im Zug .'
        Import-DependencyTree $file | Get-ScrambledSentence -Method CaseMarkers | Should -Contain 'im Zug liest Er Bücher .'
    }

    It 'chunks Japanese CoNLL-U without labels by its function words' {
        $file = New-Conllu ja.conllu '1 犬 NOUN 6 nsubj', '2 が ADP 1 case', '3 運動 NOUN 4 compound', '4 場 NOUN 6 obl', '5 で ADP 4 case', '6 走っ VERB 0 root', '7 た AUX 6 aux'
        Import-DependencyTree $file | Get-ScrambledSentence | Should -Be '犬 が 運動 場 で 走っ た', '運動 場 で 犬 が 走っ た'
    }

    It 'counts, lists and searches a tree with 25! orders' {
        $file = New-File wide.cabocha ((0..24 | ForEach-Object { "* $_ 25D", "n$_`t名詞,一般", "に`t助詞,格助詞" }) + '* 25 -1D', "行く`t動詞,自立", 'EOS')
        "$((Import-DependencyTree $file | Measure-Scrambling).Orders)" | Should -Be '15511210043330985984000000'
        Import-DependencyTree $file | Get-ScrambledSentence | Select-Object -First 5 | Should -HaveCount 5
        $result = "$((24..0 | ForEach-Object { "n$_ に" }) -join ' ') 行く" | Measure-Ribes -ReferenceTreePath $file -PerSegment
        $result.Score, $result.Exhaustive | Should -Be 1, $false
    }

    It 'lines empty sentences up with blank candidates, or warns that it leaves them out' {
        $file = New-File gaps.cabocha ($dog + 'EOS' + $dog)
        (Import-DependencyTree $file).Sentence | Should -Be 1, 3
        ('犬 が 走る', '', '犬 が 走る' | Measure-Ribes -ReferenceTreePath $file -PerSegment -WarningAction Ignore).Score | Should -Be 1, 0, 1
        Get-Warning { '犬 が 走る', '犬 が 走る' | Measure-Ribes -ReferenceTreePath $file } | Should -Match '1 empty sentences'
        Assert-Refusal CountMismatch '2 without its empty sentences' { '犬 が 走る' | Measure-Ribes -ReferenceTreePath $file }
    }

    It 'warns of candidates that are not split as the trees are' {
        (Get-Warning { (Get-Content $candidates) -replace ' ' | Measure-Ribes -ReferenceTreePath $trees }) -match 'not split into words as the trees' | Should -HaveCount 1
        Get-Warning { Measure-Ribes -Path $candidates -ReferenceTreePath $trees } | Should -BeNullOrEmpty
    }

    It 'refuses <Pattern>' -ForEach @(
        @{ Pattern = 'line [71]0?: In sentence 2, the heads form a cycle'; Change = { $_ -replace '-1D', '0D' } }
        @{ Pattern = 'line 7: In sentence 2, the head 9 is out of range'; Change = { $_ -replace ' 1D', ' 9D' } }
        @{ Pattern = 'line 11: In sentence 2.*cut off'; Change = { if ($_ -ne 'EOS') { $_ } } }
    ) { Assert-Refusal InvalidTree $Pattern { Import-DependencyTree (New-File bad.cabocha ($dog + ($dog | ForEach-Object $Change))) } }

    It 'refuses CoNLL-U that ends before its text does' {
        Assert-Refusal InvalidTree 'line 2: Sentence 1 is cut off' { Import-DependencyTree (New-File cut.conllu '# text = Geh weg', "1`tGeh`t_`tVERB`t_`t_`t0`troot`t_`t_") }
    }
}
