BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'The recipe for other languages' {
    BeforeAll { $recipe = "$samples/Measure-AsJson.ps1" }

    It 'prints JSON alone, and warnings apart' {
        $texts = New-File texts.txt ('a b', '')
        $printed = Invoke-Pwsh -File $recipe -Path $texts -ReferencePath (New-File two.txt ('a c', '')) -Metric 'BLEU,chrF' 2>$TestDrive/errors.txt
        $LASTEXITCODE | Should -Be 0
        ($printed | ConvertFrom-Json).Metric | Should -Be BLEU, chrF
        Get-Content $TestDrive/errors.txt -Raw | Should -Match '^warning: '
    }

    It 'prints nothing and exits with 1 on an error' {
        Invoke-Pwsh -File $recipe -Path "$samples/systems/fluent.txt" -ReferencePath (New-File short.txt 'a b') 2>$TestDrive/errors.txt | Should -BeNullOrEmpty
        $LASTEXITCODE | Should -Be 1
        Get-Content $TestDrive/errors.txt -Raw | Should -Match '^error: .*short.txt'
    }

    It 'runs from <Program> as the manual shows' -ForEach @{ Program = 'bash'; Fence = 'sh' }, @{ Program = 'python3'; Fence = 'python' } {
        if ($IsWindows) { Set-ItResult -Skipped -Because "Windows has no $Program of its own" }
        Assert-Program $Program
        $code = [regex]::Match((Get-Content $root/docs/recipes.md -Raw), "(?s)``````$Fence\n(.*?)``````").Groups[1].Value
        $code = $code.Replace('> scores.json', '').Replace('"pwsh"', "`"dotnet`", `"$PSHOME/pwsh.dll`"") -replace '^pwsh', "dotnet '$PSHOME/pwsh.dll'"
        Push-Location $samples
        try { "$(& $Program (New-File "recipe.$Fence" $code))" | Should -Match '(?s)BLEU.*69\.5' } finally { Pop-Location }
    }
}

Describe 'Files as people have them' {
    BeforeAll { $text = 'Grüße aus München und schöne Träume für später', 'Größere Übungen wären äußerst nötig'; $reference = New-File ref.txt $text }

    It 'ignores surplus blank lines on either side, but not an empty last translation' {
        (Measure-Rouge -Path (New-File more.txt ($text + '', ' ')) -ReferencePath $reference).Score | Should -Be 1
        (Measure-Rouge -Path (New-File more.txt ($text + '')) -ReferencePath (New-File ref2.txt ($text + '', ''))).Score | Should -Be 1
        (Measure-Rouge -Path (New-File short.txt $text[0], '') -ReferencePath $reference).Score | Should -Be 0.5
    }

    It 'reads <Name> with a warning where the evidence settles it, or as -Encoding says' -ForEach @(
        @{ Name = 'windows-1252'; Line = 'Größere Übungen wären äußerst nötig' }, @{ Name = 'shift_jis'; Line = '今日はとても良い天気ですね。' }, @{ Name = 'gbk'; Line = '今天天气很好，我们去公园。' }
    ) {
        $file = New-File legacy.txt 'plain', $Line ([Text.Encoding]::GetEncoding($Name))
        (Measure-Chrf -Path $file -Reference plain, $Line -WarningVariable warned -WarningAction SilentlyContinue).Score | Should -Be 100
        "$warned" | Should -Match 'legacy.txt.*(1252|1250|shift_jis|gb)'
        (Measure-Chrf -Path $file -ReferencePath (New-File utf8.txt 'plain', $Line) -Encoding $Name -WarningAction Ignore).Score | Should -Be 100
    }

    It 'finds paths with spaces, brackets, wildcards and drives, after Set-Location' {
        $null = New-File 'run [1]/my output[a].txt' $text
        Push-Location TestDrive:/
        try {
            $results = 'run [1]/my output[a].txt', 'run [1]/*.txt', 'TestDrive:/run*/my*' | ForEach-Object { Measure-Wer -Path $_ -ReferencePath ./ref.txt }
            Set-Location -LiteralPath 'run [1]'
            ($results + (Measure-Wer -Path *.txt -ReferencePath ../ref.txt)).System | Should -Be (@('my output[a]') * 4)
        }
        finally { Pop-Location }
        Assert-Refusal FileNotFound ([regex]::Escape((Join-Path $HOME no-such-mteval-file))) { Measure-Wer -Path ~/no-such-mteval-file -Reference a }
    }

    It 'finds each of several files, whichever folders they share' {
        $expected = [ordered]@{ 'one/aa.txt' = 0; 'one/bb.txt' = 1; 'two/bb.txt' = 2; 'two/cc.txt' = 3; 'two/dd.txt' = 4; 'cc.txt' = 5; 'dd.txt' = 6 }
        $expected.Keys | ForEach-Object { $null = New-File "many/$_" ('a' + ' b' * $expected[$_]) }
        Push-Location TestDrive:/many
        try {
            $paths = 'one/aa.txt', 'one/bb.txt', 'one/../two/bb.txt', 'TestDrive:/many/two/cc.txt', 'TestDrive:/many/two/d*.txt', 'cc.txt', 'dd.txt'
            (Measure-Wer -Path $paths -Reference a).Edits | Should -Be @($expected.Values)
            Assert-Refusal FileNotFound 'one.cc\.txt' { Measure-Wer -Path one/aa.txt, one/cc.txt -Reference a }
        }
        finally { Pop-Location }
    }
}

Describe 'Any culture' {
    It 'gives the same names, scores, signatures and files under <_>' -ForEach 'de-DE', 'tr-TR' {
        $job = {
            Measure-Translation -Path $samples/systems/*.txt -ReferencePath $samples/ref-*.txt -Metric 'rouge-w-1.2', 'ribes', 'nist', 'BLEU|smooth:floor[0.1]' -Tokenizer INTL -Case INSENSITIVE | ConvertTo-Json -Depth 3
            $weights = Get-RescoringWeight -NBestPath $samples/nbest/list.nbest -ReferencePath $samples/ref-*.txt -WeightPath $samples/nbest/moses.ini
            Invoke-Rescoring -NBestPath $samples/nbest/list.nbest -Weight $weights | Export-NBestList TestDrive:/out.nbest
            $weights | Export-EvaluationReport -Path $samples/systems/*.txt -ReferencePath $samples/ref-A.txt -OutputPath TestDrive:/out.html
            (Get-FileHash TestDrive:/out.nbest, TestDrive:/out.html).Hash
        }
        $expected, $before = (& $job), [cultureinfo]::CurrentCulture
        try { [cultureinfo]::CurrentCulture = $_; & $job | Should -BeExactly $expected }
        finally { [cultureinfo]::CurrentCulture = $before }
    }
}

Describe 'Unattended runs' {
    It 'exit with a failure under -ErrorAction Stop' {
        $null = Invoke-Pwsh -File (New-File job.ps1 "Import-Module '$manifest'; Measure-Bleu -Path gone.txt -Reference a -ErrorAction Stop") 2>&1
        $LASTEXITCODE | Should -Be 1
    }

    It 'load no chart, table or statistics library for a plain score' {
        $loaded = Invoke-Pwsh -Command "Import-Module '$manifest'; `$null = 'a' | Measure-Wer -Reference a; [AppDomain]::CurrentDomain.GetAssemblies().GetName().Name"
        $loaded -match 'MtEval|MathNet|Oxy|Excel|CsvHelper|UtfUnknown' | Sort-Object | Should -Be 'MtEval.Core', 'MtEval.Loader', 'MtEval.PowerShell'
    }

    It 'work in ForEach-Object -Parallel' {
        $scores = 1..6 | ForEach-Object -Parallel { Import-Module $using:manifest; (Measure-Ter -Path $using:samples/systems/terse.txt -ReferencePath $using:samples/ref-*.txt).Score }
        $scores | Should -Be (@((Measure-Ter -Path $samples/systems/terse.txt -ReferencePath $samples/ref-*.txt).Score) * 6)
    }

    # Each job would run for many minutes, so the wait shows that it stopped and measures nothing.
    It 'show progress and stop on Ctrl+C in <Name>, leaving no file' -ForEach @(
        @{ Name = 'Get-Orange'; Job = '0..99999 | % { @{ Candidates = 1..50 | % { "$_ $long" } } } | Get-Orange -Reference (@(, ($long, "a $long")) * 100000) -Metric ROUGE-S*' }
        @{ Name = 'Measure-Rouge'; Job = 'Measure-Rouge -Candidate (@($long) * 200000) -Reference $long -Variant S*' }
        @{ Name = 'Export-EvaluationReport'; Job = 'Export-EvaluationReport -Candidate (@($long) * 200000) -Reference $long -Metric ROUGE-S* -OutputPath "$args/report.html"' }
    ) {
        $folder = (New-Item "$TestDrive/$Name" -ItemType Directory).FullName
        $shell = [powershell]::Create().AddScript("Import-Module '$manifest'; `$long = 'a b c d ' * 500; $Job").AddArgument($folder)
        try {
            $running, $deadline = $shell.BeginInvoke(), [datetime]::UtcNow.AddMinutes(2)
            while (-not ($shell.Streams.Progress.Activity -eq $Name) -and -not $running.IsCompleted -and [datetime]::UtcNow -lt $deadline) { Start-Sleep -Milliseconds 50 }
            $shell.Streams.Progress.Activity | Should -Contain $Name
            $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
            $shell.InvocationStateInfo.State | Should -Be 'Stopped'
            Get-ChildItem $folder -Force | Should -BeNullOrEmpty
        }
        finally { $shell.Dispose() }
    }
}
