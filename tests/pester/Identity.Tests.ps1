BeforeAll {
    . $PSScriptRoot/Support.ps1
    Push-Location $samples
}
AfterAll { Pop-Location }

Describe 'Languages' {
    It 'gives a result for each language, from sheets and from folders alike' {
        $sheets = Import-TestSet trial.xlsx -CandidateColumn North | Measure-Chrf
        $folder = Measure-Chrf -Path last/*.xlf -ReferencePath approved/*.xlf
        $sheets.Language | Should -Be de, fr
        $folder.System | Should -Be last, last
        $folder.Score | Should -Be $sheets.Score
    }

    It 'picks one with -Language, and refuses German against French' {
        (Measure-Chrf -Path last/*.xlf -ReferencePath approved/*.xlf -Language FR).Language | Should -Be fr
        Assert-Refusal '*' '(?s)(?=.*\bde\b)(?=.*\bfr\b)' { Measure-Chrf -Path last/app.de.xlf -ReferencePath approved/app.fr.xlf }
    }

    It 'keeps id, source and reference on a segment' {
        $first = Measure-Chrf -Path new/app.fr.xlf -ReferencePath approved/app.fr.xlf -PerSegment | Select-Object -Index 4
        $first.Id, $first.Source, "$($first.Reference)" | Should -Be trial, 'Your free trial ends in 14 days.', 'Votre essai gratuit se termine dans 14 jours.'
    }
}

Describe 'Projects' {
    BeforeAll {
        foreach ($pair in 'en-de', 'fr-de') {
            $null = New-File "src/$pair.txt" "source $pair"
            $null = New-File "refs/$pair.A.txt" "text $pair"
            'one', 'two' | ForEach-Object { $null = New-File "out/$pair/$_.txt" "text $pair $_" }
        }
        $job = @{ Path = 'TestDrive:/out/{pair}/{system}.txt'; ReferencePath = 'TestDrive:/refs/{pair}.{translator}.txt' }
    }

    It 'gives each pair its own source, by <_>' -ForEach 'src/{pair}.txt', 'src/*.txt', 'src' {
        Import-TestSet @job -SourcePath "TestDrive:/$_" | ForEach-Object { "$($_.SourceLanguage) $($_.System) $($_.Source)" } |
            Should -Be 'en one source en-de', 'en two source en-de', 'fr one source fr-de', 'fr two source fr-de'
    }

    It 'does not compare a baseline with itself where a template takes it in' {
        (Compare-Translation @job -BaselinePath 'TestDrive:/out/{pair}/one.txt' -Metric WER).System | Should -Be two, two
    }

    It 'shows the plan on request, on -Verbose and in the report' {
        $plan = Resolve-TestSet new -ReferencePath approved
        $plan | ForEach-Object { "$($_.Role) $($_.Name) $($_.Language) $($_.JoinedBy)" } |
            Should -Be 'Candidate new de Id', 'Candidate new fr Id', 'Reference approved de Id', 'Reference approved fr Id'
        (Measure-Chrf -Path new -ReferencePath approved -Verbose 4>&1).Message | Where-Object { $_ } | Should -Be $plan.ForEach({ "$_" })
        Import-TestSet new -ReferencePath approved | Export-EvaluationReport TestDrive:/plan.html
        Get-Content TestDrive:/plan.html -Raw | Should -Match '>new.app\.fr\.xlf</td>.*mirrors the other side'
    }

    It 'says what a template may hold' { Assert-Refusal FileNotFound '\{language\}' { Measure-Bleu -Path 'new/{lang}.xlf' -ReferencePath approved } }

    It 'says that -Missing comes too late after Import-TestSet' {
        $rows = Import-TestSet (New-File few.json '{"a": "x"}') -ReferencePath (New-File all.json '{"a": "x", "b": "y"}') -WarningAction Ignore
        Get-Warning { $rows | Measure-Chrf -Missing Empty } | Should -Match 'Give it to Import-TestSet'
    }
}

Describe 'Warnings about the inputs' {
    It 'warns of <Fault>' -ForEach @(
        @{ Fault = 'a file name as -Reference'; Pattern = '-ReferencePath'; Run = { Measure-Bleu -Path systems/terse.txt -Reference ref-A.txt } }
        @{ Fault = 'a wildcard that matches a reference'; Pattern = 'ref-A'; Run = { Measure-Bleu -Path ref-*.txt -ReferencePath ref-A.txt } }
        @{ Fault = 'a parameter that nothing uses'; Pattern = '-Seed'; Run = { Measure-Bleu -Path systems/terse.txt -ReferencePath ref-A.txt -Seed 1 } }
        @{ Fault = 'Japanese after 3,000 other segments'; Pattern = 'Japanese'; Run = { @('a b') * 3000 + @('今日はとても良い天気ですね。') * 3000 | ForEach-Object { @{ Candidate = $_; Reference = $_ } } | Measure-Bleu } }
    ) { "$(Get-Warning $Run)" | Should -Match $Pattern }

    It 'gives none on the sample job' {
        Get-Warning { Measure-Translation -Path new/*.xlf -ReferencePath approved/*.xlf } | Should -BeNullOrEmpty
    }
}

Describe 'One way in for every command' {
    It 'takes piped strings as one list, and the systems'' rows of a segment as its list' {
        $references = 'the cat sat down', 'the cat sat'
        ('the cat sat', 'dogs bark' | Get-Orange -Reference (, $references) -Metric WER -WarningAction Ignore).ListLength | Should -Be 2
        $rows = Import-TestSet systems/*.txt -ReferencePath ref-*.txt | Get-Orange -Metric WER
        $rows.Orange | Should -Be (Get-Orange -Path systems/*.txt -ReferencePath ref-*.txt -Metric WER).Orange
    }

    It 'compares rows with documents against one reference' {
        $rows = 'x', 'y' | ForEach-Object { $system = $_; 1..3 | ForEach-Object { @{ System = $system; Document = 'd'; Candidate = $system -eq 'x' ? 'a b' : 'a c' } } }
        ($rows | Compare-Translation -Reference 'a b' -Baseline x -Metric WER).Delta | Should -Be 0.5
    }

    It 'loses only the metric whose limit is passed' {
        $long = 'w ' * 10100
        (Measure-Translation -Candidate $long -Reference $long -ErrorVariable faults -ErrorAction SilentlyContinue).Metric | Should -Be BLEU, chrF
        $faults.FullyQualifiedErrorId | Should -BeLike 'LimitExceeded,*'
    }

    It 'keeps lists whole through Clixml' {
        Import-NBestList nbest/list.nbest | Export-Clixml TestDrive:/lists.xml
        $weights = @{ ReferencePath = 'ref-*.txt'; WeightPath = 'nbest/moses.ini'; WarningAction = 'Ignore' }
        (Import-Clixml TestDrive:/lists.xml | Get-RescoringWeight @weights).OracleMean | Should -Be (Get-RescoringWeight -NBestPath nbest/list.nbest @weights).OracleMean
    }

    It 'withdraws no parameter that a base declares' {
        $withdrawn = foreach ($command in Get-Command -Module MtEval) {
            for ($type = $command.ImplementingType.BaseType; $type.Namespace -like 'MtEval*'; $type = $type.BaseType) {
                $type.GetProperties('Public, Instance, DeclaredOnly') |
                    Where-Object { $_.IsDefined([Parameter], $false) -and -not $command.Parameters.ContainsKey($_.Name) } |
                    ForEach-Object { "$command -$($_.Name)" }
            }
        }
        $withdrawn | Should -BeNullOrEmpty
    }
}

Describe 'Script metrics' {
    It 'is called once for each segment beside a batch metric' {
        $calls = [Collections.Generic.List[string]]::new()
        $null = 'a', 'b' | Measure-Translation -Reference c -Metric { param($Candidate, $Reference) $calls.Add($Candidate); 1 }, { param($Batch) $Batch | ForEach-Object { 1 } }
        $calls | Should -Be a, b
    }

    It 'gives $Source, and calls $Batch once with no references' {
        (Measure-Translation -Path systems/terse.txt -SourcePath source.txt -ReferencePath ref-A.txt -Metric { param($Candidate, $Reference, $Source) $Source.Length }).Score |
            Should -Be (Get-Content source.txt | Measure-Object Length -Average).Average
        (Measure-Translation -Path systems/terse.txt -SourcePath source.txt -Metric { param($Batch) $Batch | ForEach-Object { $Batch.Count } }).Score | Should -Be 24
    }

    It 'scores against scrambled references' {
        $job = @{ Candidate = Import-DependencyTree japanese/*.cabocha | ForEach-Object { @($_ | Get-ScrambledSentence)[-1] } }
        $same = { param($Candidate, $Reference) [int](($Candidate -replace ' ') -ceq ($Reference -replace ' ')) }
        (Measure-Translation @job -ReferenceTreePath japanese/*.cabocha -Metric $same).Score | Should -Be 1
        (Measure-Translation @job -ReferenceTreePath japanese/*.cabocha -Metric $same -Scramble Single).Score | Should -BeLessThan 1
    }
}

Describe 'Large files' {
    It 'scores 200,000 rows of CSV and TMX in a heap of 256 MB' {
        $text = 'the quick brown fox jumps over the lazy dog and runs far away from the hunter, number'
        $rows = 1..200000
        $csv = New-File big.csv (@('Id,Source,Candidate,Reference') + $rows.ForEach({ "$_,`"S $text $_`",`"$text $_`",`"$text $_`"" }))
        $tmx = @('<tmx><header srclang="de"/><body>') + $rows.ForEach({ "<tu><tuv xml:lang='de'><seg>S $text $_</seg></tuv><tuv xml:lang='en'><seg>$text $_</seg></tuv></tu>" }) + '</body></tmx>'
        $own, $other = (New-File mt.tmx $tmx), (New-File ref.tmx $tmx)
        $env:DOTNET_GCHeapHardLimit = '0x10000000'
        try { $printed = Invoke-Pwsh -Command "Import-Module '$manifest'; (Import-TestSet '$csv' | Measure-Bleu).Segments; (Measure-Bleu -Path '$own' -ReferencePath '$other').Segments" }
        finally { $env:DOTNET_GCHeapHardLimit = $null }
        $printed | Should -Be 200000, 200000
    }
}
