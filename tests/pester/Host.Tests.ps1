BeforeAll {
    . $PSScriptRoot/Support.ps1
    Push-Location $samples
}
AfterAll { Pop-Location }

Describe 'Beside older copies of its libraries' {
    It 'works, and lets them work, when it is loaded <_>' -ForEach 'first', 'last' {
        $packages = $env:NUGET_PACKAGES ?? (dotnet msbuild "$root/tests/property" -getProperty:NuGetPackageRoot)
        $script = New-File "$_.ps1" @'
param($Manifest, $Packages, $Order)
$ErrorActionPreference = 'Stop'
$job = "Import-Module '$Manifest'; (Measure-MetricCorrelation -Path systems/*.txt -ReferencePath ref-A.txt -HumanScorePath judgements.tsv -Metric BLEU)[0].PearsonPValue -lt 1"
if ($Order -eq 'first') { $null = Invoke-Expression $job }
Add-Type -Path "$Packages/fsharp.core/8.0.400/lib/netstandard2.1/FSharp.Core.dll", "$Packages/mathnet.numerics/4.15.0/lib/netstandard2.0/MathNet.Numerics.dll"
[Microsoft.FSharp.Core.Unit].Assembly.GetName().Version.Major
[MathNet.Numerics.SpecialFunctions].Assembly.GetName().Version.Major
[MathNet.Numerics.SpecialFunctions]::Factorial(3)
Invoke-Expression $job
Import-Module $Manifest -Force
[MtEval.Core.Metric]::Parse('chrF').ResultValue.Name
('a' | Measure-Wer -Reference a) -is [MtEval.SystemScore]
1, 2 | ForEach-Object -Parallel { Invoke-Expression $using:job }
1 | ForEach-Object -AsJob -Parallel { Invoke-Expression $using:job } | Receive-Job -Wait
'@
        Invoke-Pwsh -File $script $manifest $packages $_ | Should -Be 8, 4, 6, True, chrF, True, True, True, True
    }
}

Describe 'PowerShell''s habits' {
    It 'takes -PSPath, -LP, piped Resolve-Path, ansi and oem' {
        $scores = (Measure-Bleu -PSPath systems/terse.txt -ReferencePath ref-A.txt -Encoding ansi), (Measure-Bleu -LP systems/terse.txt -ReferencePath ref-A.txt -Encoding oem),
        (Resolve-Path systems/terse.txt | Measure-Bleu -ReferencePath ref-A.txt)
        $scores.Score | Should -Be (@((Measure-Bleu -Path systems/terse.txt -ReferencePath ref-A.txt).Score) * 3)
    }

    It 'keeps the permissions of a file that it overwrites' {
        if ($IsWindows) { Set-ItResult -Skipped -Because 'Windows has no Unix permissions' }
        $file = New-File private.nbest old
        [IO.File]::SetUnixFileMode($file, 'UserRead, UserWrite')
        Import-NBestList nbest/list.nbest | Export-NBestList $file
        [IO.File]::GetUnixFileMode($file) | Should -Be 'UserWrite, UserRead'
    }

    It 'tells files apart that differ only in case, where the file system does' {
        if (-not $IsLinux) { Set-ItResult -Skipped -Because 'this file system ignores case' }
        $null = (New-File case/mt.txt 'a b'), (New-File case/MT.txt 'a c')
        (Compare-Translation -BaselinePath TestDrive:/case/mt.txt -Path TestDrive:/case/*.txt -Reference 'a b' -Metric WER).System | Should -BeExactly MT
    }

    It 'warns when a part seems to come twice, but not of equal segments' {
        $part = Measure-Bleu -Path systems/terse.txt -ReferencePath ref-A.txt
        Get-Warning { $part, $part | Merge-Score } | Should -Match 'terse seems to come twice'
        Get-Warning { 'a', 'a' | Measure-Wer -Reference a -PerSegment | Merge-Score } | Should -BeNullOrEmpty
    }
}

Describe 'sacreBLEU''s habits' {
    It 'reads <Old>' -ForEach @(
        @{ Old = 'TER+tok.tercom-nonorm-punct-noasian-uncased+version.1.5.1'; New = 'TER' }
        @{ Old = 't.tercom-norm-nopunct-asian-cased+v.1.5.1'; New = 'TER|case:mixed|norm:yes|punct:no|asian:yes' }
        @{ Old = 'case.lc+numrefs.1+smooth.exp+tok.intl+version.1.5.1'; New = 'BLEU|case:lc|tok:intl' }
        @{ Old = '#.1+c.mixed+s.exp+tok.13a+v.1.4.14'; New = 'BLEU' }
        @{ Old = 'numchars.5+space.False+version.1.5.1'; New = 'chrF|nc:5' }
    ) {
        $both = Measure-Translation -Path systems/terse.txt -ReferencePath ref-A.txt -Metric $Old, $New
        $both[0].Signature | Should -Be $both[1].Signature
    }

    It 'finds a FLORES model in its cache, and otherwise says which file to get' {
        Assert-Shared
        $before, $env:SACREBLEU, $job = $env:SACREBLEU, "$TestDrive/cache", @{ Path = 'systems/terse.txt'; ReferencePath = 'ref-A.txt' }
        try {
            Assert-Refusal MissingDependency 'flores200sacrebleuspm' { Measure-Translation @job -Metric 'BLEU|tok:flores200' }
            Copy-Item "$shared/data/sentencepiece/bpe.model" "$(New-Item $env:SACREBLEU/models -ItemType Directory)/flores200sacrebleuspm"
            (Measure-Translation @job -Metric 'BLEU|tok:flores200').Score | Should -Be (Measure-Bleu @job -SentencePiecePath "$shared/data/sentencepiece/bpe.model").Score
        }
        finally { $env:SACREBLEU = $before }
    }

    It 'warns that the old chrF had one reference, and trims line ends' {
        Get-Warning { Measure-Translation -Path systems/terse.txt -ReferencePath ref-*.txt -Metric 'chrF2+numchars.6+space.false+version.1.5.1' } | Should -Match 'only the first reference'
        (Measure-Chrf -Candidate "one two `t" -Reference 'one two ' -Whitespace).Score | Should -Be 100
    }
}

Describe 'Small numbers' {
    It 'finds WordNet''s base forms by its own rules' {
        Assert-Available (Test-Path /usr/share/wordnet/index.noun) WordNet
        (Measure-Meteor -Candidate as, rated, boss, automobiles -Reference a, rat, bos, car -WordNetPath /usr/share/wordnet -PerSegment).Matches | Should -Be 0, 0, 0, 1
    }
}

Describe 'The stated limits, in a heap of 512 MB' {
    It 'scores <Name>' -ForEach @(
        @{ Name = 'a line of 4,000,000 characters'; Metric = 'chrF++, BLEU, PER, ROUGE-2'; Make = '$c = $r = -join (1..3999 | ForEach-Object { Get-Text 200 }); $r = , $r' }
        @{ Name = '50,000 references'; Metric = 'BLEU, chrF, TER, WER, GTM-2, METEOR, ROUGE-L, ROUGE-W-1.2, ROUGE-S4, ROUGE-Lsum, RIBES, rgbF'; Make = '$r = 1..50000 | ForEach-Object { Get-Text 12 }; $c = $r[9000]' }
        @{ Name = '20,000 words'; Metric = 'WER, RIBES, ROUGE-L, ROUGE-W-1.2, ROUGE-S4'; Make = '$c = Get-Text 20000; $r = , $c' }
        @{ Name = '10,000 words'; Metric = 'TER, METEOR, GTM-2'; Make = '$c = Get-Text 10000; $r = , $c' }
    ) {
        $script = New-File limit.ps1 @"
`$ErrorActionPreference, `$random = 'Stop', [Random]::new(1)
function Get-Text(`$words) { `$random.GetString('abcdefghijklmnopqrstuvwxyz0123456789', 4 * `$words) -replace '....', '`$0 ' }
Import-Module '$manifest'
$Make
'$Metric' -split ', ' | ForEach-Object { Measure-Translation -Candidate `$c -Reference (, `$r) -Metric `$_ } | ForEach-Object { `$_.HigherIsBetter ? `$_.Score -gt 0.99 : `$_.Score -eq 0 }
"@
        $env:DOTNET_GCHeapHardLimit = '0x20000000'
        try { Invoke-Pwsh -File $script | Should -Be (@('True') * ($Metric -split ',').Count) }
        finally { $env:DOTNET_GCHeapHardLimit = $null }
    }

    It 'refuses more references' {
        Assert-Refusal LimitExceeded '50001 references' { Measure-Bleu -Candidate a -Reference (, (@('a') * 50001)) }
    }
}
