BeforeAll { . $PSScriptRoot/Support.ps1; Push-Location $samples }
AfterAll { Pop-Location }

Describe 'Measure-RgbF' {
    BeforeAll { $merged = @{ Path = 'units/system.txt'; ReferencePath = 'units/reference.txt' } }

    It 'gives one score for merged files, a file per unit, and CoNLL-U' {
        $split = { param($name) 0..2 | ForEach-Object { $unit = $_; New-File "$name.$unit" (Get-Content "units/$name.txt" | ForEach-Object { ($_ -split ' \+\+ ')[$unit] }) } }
        $expected = (Measure-RgbF @merged).Score
        (Measure-RgbF -UnitPath (& $split system) -ReferenceUnitPath (& $split reference)).Score | Should -Be $expected
        (Measure-RgbF -UnitPath (& $split system) -ReferenceUnitPath (& $split reference), (& $split system)).Score | Should -Be 100
        (Measure-RgbF -Path units/system.conllu -ReferencePath units/reference.conllu).Score | Should -Be $expected
        (Measure-RgbF -Path units/system.conllu -ReferencePath units/reference.conllu -Column Form, Tag).Score | Should -Be (Measure-RgbF @merged -UnitWeight 1, 0, 1).Score
    }

    It 'takes # and ++ in a unit''s own file for words' { (Measure-RgbF -UnitPath (New-File c 'a # b ++') -ReferenceUnitPath (New-File r 'a # b ++')).Score | Should -Be 100 }

    It 'takes the script''s flags' { (Measure-RgbF -H units/system.txt -R units/reference.txt -n 2 -uw 2-3-4 -nw 1-3).Score | Should -Be (Measure-RgbF @merged -Order 2 -UnitWeight 2, 3, 4 -NgramWeight 1, 3).Score }

    It 'gives parts that average to the whole, each with a signature of its own' {
        $parts = Measure-RgbF @merged -PerNgram
        Assert-Near ($parts.Score | Measure-Object -Average).Average (Measure-RgbF @merged).Score
        (Measure-Translation @merged -Metric $parts[5].Signature).Score | Should -Be $parts[5].Score
        Measure-RgbF @merged -PerSegment -PerUnit -PerNgram | Should -HaveCount (2 * 3 * 5)
    }

    It 'refuses <Pattern>' -ForEach @(
        @{ Id = 'UnitMismatch'; Pattern = 'line 2: The line has 1 units.*2'; Command = { 'a ++ b', 'a' | Measure-RgbF -Reference 'a ++ b' } }
        @{ Id = 'InvalidOption'; Pattern = '2 n-gram weights.*order is 4'; Command = { Measure-RgbF @merged -NgramWeight 1, 2 } }
        @{ Id = 'InvalidOption'; Pattern = 'negative'; Command = { Measure-RgbF @merged -UnitWeight 1, -2, 1 } }
        @{ Id = 'InvalidOption'; Pattern = 'all zero'; Command = { Measure-RgbF @merged -UnitWeight 0-0-0 } }
        @{ Id = 'UnitMismatch'; Pattern = 'XTag column is empty'; Command = { Measure-RgbF -Path units/system.conllu -ReferencePath units/reference.conllu -Column XTag } }
    ) { Assert-Refusal $Id $Pattern $Command }
}

Describe 'Measure-WeightedNgram' {
    It 'takes documents from piped objects as from a file' {
        $documents, $candidates, $references = 'documents', 'systems/terse', 'ref-A' | ForEach-Object { , (Get-Content "$_.txt") }
        $piped = 0..23 | ForEach-Object { @{ Document = $documents[$_]; Candidate = $candidates[$_]; Reference = $references[$_] } } | Measure-WeightedNgram
        $piped.Score | Should -Be (Measure-WeightedNgram -Path systems/terse.txt -ReferencePath ref-A.txt -DocumentPath documents.txt).Score
    }

    It 'weighs a single document against a background' {
        $background = New-File background.txt '<CorpStat>;1000;9', 'the;100;9', 'bee;1;1'
        $weights = Get-WordWeight -Reference 'the bee' -Weighting TfIdf -CorpusStatisticsPath $background -WarningAction Ignore
        $weights.Word | Should -Be 'bee', 'the'
        Assert-Near $weights.Weight ([math]::Log(5)), 0
        $result = 'bee' | Measure-WeightedNgram -Reference 'the bee' -Weighting TfIdf -CorpusStatisticsPath $background -WarningAction Ignore
        Assert-Near $result.Recall 0.5
        Assert-Refusal InvalidOption CorpusStatisticsPath { 'bee' | Measure-Translation -Reference 'the bee' -Metric $result.Signature }
    }

    It 'says what to do about several references, one document, or no documents' {
        Assert-Refusal TooManyReferences 'each in turn' { Measure-WeightedNgram -Path systems/terse.txt -ReferencePath ref-*.txt }
        Assert-Refusal TooLittleData 'DocumentPath.*CorpusStatisticsPath' { 'a b' | Measure-WeightedNgram -Reference 'a b' }
        Get-Warning { Measure-WeightedNgram -Path systems/terse.txt -ReferencePath ref-A.txt } | Should -Match 'each segment as a document'
    }
}

Describe 'Measure-ReferenceStability' {
    It 'is the mean over systems of the deviation across single references' {
        $deviations = 'A', 'B', 'C' | ForEach-Object { Measure-Chrf -Path systems/*.txt -ReferencePath "ref-$_.txt" } | Group-Object System |
            ForEach-Object { ($_.Group.Score | Measure-Object -StandardDeviation).StandardDeviation }
        Assert-Near (Measure-ReferenceStability -Path systems/*.txt -ReferencePath ref-*.txt -Metric chrF).StandardDeviation ($deviations | Measure-Object -Average).Average
        Assert-Refusal TooFewReferences 'two references' { Measure-ReferenceStability -Path systems/*.txt -ReferencePath ref-A.txt }
    }
}
