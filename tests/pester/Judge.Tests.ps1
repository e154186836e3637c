BeforeAll {
    . $PSScriptRoot/Support.ps1
    function New-Row([string[]] $Candidates, [string] $System = 'mt') {
        for ($i = 0; $i -lt $Candidates.Count; $i++) { [pscustomobject]@{ System = $System; Id = "s$i"; Source = "Satz $i"; Candidate = $Candidates[$i] } }
    }
    function Wait-Until([scriptblock] $Condition) {
        $end = (Get-Date).AddSeconds(90)
        while (-not (& $Condition)) { if ((Get-Date) -gt $end) { throw "This never held: $Condition" }; Start-Sleep -Milliseconds 50 }
    }

    # Starts a process that judges so many rows, and fails on a warning or a wrong score.
    function Start-Judging([int] $Rows, [int] $Requests) {
        $code = "`$ErrorActionPreference = `$WarningPreference = 'Stop'; Import-Module '$manifest'
            `$rows = 1..$Rows | ForEach-Object { [pscustomobject]@{ Source = 'Satz'; Candidate = 'minor ' + `$_ } }
            `$result = `$rows | Measure-LlmJudge -Model m -Endpoint '$($server.Endpoint)' -ThrottleLimit $Requests
            exit `$result.Score + 1"
        $arguments = @($pwsh | Select-Object -Skip 1) + '-File', (New-File "$(New-Guid).ps1" $code)
        [Diagnostics.Process]::Start($pwsh[0], [string[]]$arguments)
    }
}

Describe 'With a stand-in server' {
    BeforeEach {
        $server = & $PSScriptRoot/StandInChat.ps1
        $judge = @{ Model = 'm'; Endpoint = $server.Endpoint; ApiKey = 'sesame' }
        $env:MTEVAL_CACHE = "$TestDrive/$(New-Guid)"
    }
    AfterEach { $server.Dispose(); $env:MTEVAL_JUDGE_TIMEOUT = $null }

    Context 'the judge' {
        It 'charges each severity, and places the error' {
            $segments = New-Row 'good', 'minor a', 'major a', 'critical a', 'thinking a', '' | Measure-LlmJudge @judge -PerSegment -WarningAction Ignore
            $segments.Score | Should -Be 0, -1, -5, -25, -1, -25
            $segments[2].Errors[0] | ForEach-Object { $_.Span, $_.Start, $_.Category, $_.Severity } | Should -Be 'major', 0, 'style', 'major'
            $server.Asked.Count | Should -Be 5
        }

        It 'never scores the answer "<_>", and asks three times' -ForEach 'refuse', 'cut', 'malformed', 'other', 'unrated', 'foreign' {
            $word = $_
            Assert-Refusal JudgeFailed 'MaxUnjudged' { New-Row $word | Measure-LlmJudge @judge }
            $server.Asked.Count | Should -Be 3
        }

        It 'leaves an unjudged segment out for every system' {
            $rows = (New-Row 'refuse', 'minor a' north) + (New-Row 'critical a', 'major a' south)
            ($rows | Measure-LlmJudge @judge -MaxUnjudged 1 -WarningVariable warnings 3>$null).Score | Should -Be -1, -5
            $warnings | Should -HaveCount 1
        }

        It 'asks again after "<_>"' -ForEach 'busy', 'shaky', 'dropped', 'schemaless' {
            (New-Row $_ | Measure-LlmJudge @judge).Score | Should -Be 0
            $server.Asked.Count | Should -Be 2
        }

        It 'stops on "<Word>" after <Requests> requests, and shows neither key nor address' -ForEach @(
            @{ Word = 'locked'; Requests = 1; Cause = '401' }
            @{ Word = 'absent'; Requests = 1; Cause = 'does not know the model' }
            @{ Word = 'broken'; Requests = 6; Cause = '500' }
            @{ Word = 'gone'; Requests = 3; Cause = 'drops the connection' }
        ) {
            Assert-Refusal JudgeFailed "^(?!.*(sesame|127\.0\.0\.1)).*$Cause" { New-Row $Word | Measure-LlmJudge @judge }
            $server.Asked.Count | Should -Be $Requests
        }

        It 'gives up on a server that never answers' {
            $env:MTEVAL_JUDGE_TIMEOUT = '0.5'
            Assert-Refusal JudgeFailed 'no answer within 0.5 seconds' { New-Row silent | Measure-LlmJudge @judge }
        }

        It 'stops at Ctrl+C while it waits' {
            $shell = [powershell]::Create().AddScript({ Import-Module $args[0]; $judge = $args[2]; $args[1] | Measure-LlmJudge @judge })
            $null = $shell.AddArgument($manifest).AddArgument((New-Row silent)).AddArgument($judge).BeginInvoke()
            Wait-Until { $server.Asked.Count }
            $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(30000) | Should -BeTrue
            $shell.InvocationStateInfo.State | Should -Be Stopped
        }

        It 'sends nothing where the job needs too many requests' {
            Assert-Refusal LimitExceeded 'needs 4 requests' { New-Row a, b | Measure-LlmJudge @judge -Runs 2 -MaxRequests 3 }
            $server.Asked.Count | Should -Be 0
        }
    }

    Context 'the cache' {
        It 'lets a killed job ask only for what it lacks' {
            $server.MostAnswers = 10
            $job = Start-Judging -Rows 20 -Requests 1
            Wait-Until { $server.Asked.Count -gt 10 }
            $rows = 1..20 | ForEach-Object { [pscustomobject]@{ Source = 'Satz'; Candidate = "minor $_" } }
            Wait-Until { $(try { $rows | Measure-LlmJudge @judge -MaxRequests 0 } catch { "$_" }) -match 'needs 10 requests' }
            $job.Kill()
            $job.WaitForExit()
            $server.MostAnswers = 100
            ($rows | Measure-LlmJudge @judge).Score | Should -Be -1
            $server.Asked.Count | Should -Be 21
        }

        It 'is shared by eight jobs' {
            $jobs = 1..8 | ForEach-Object { Start-Judging -Rows (25 * $_) -Requests 4 }
            $jobs | ForEach-Object { $_.WaitForExit(); $_.ExitCode } | Should -Be (, 0 * 8)
            $rows = 1..200 | ForEach-Object { [pscustomobject]@{ Source = 'Satz'; Candidate = "minor $_" } }
            ($rows | Measure-LlmJudge @judge -MaxRequests 0).Score | Should -Be -1
        }

        It 'changes no score when <Damage>' -ForEach @(
            @{ Damage = 'it is another kind of file'; Edit = { 'x' * 5000 } }
            @{ Damage = 'it is cut off'; Edit = { $args[0].Substring(0, 5000) } }
            @{ Damage = 'an answer is altered'; Edit = { $args[0].Replace('minor', 'major') } }
        ) {
            $null = New-Row 'minor a', 'minor b' | Measure-LlmJudge @judge
            $file = [MtEval.Core.MetricCache]::File
            [IO.File]::WriteAllText($file, (& $Edit ([IO.File]::ReadAllText($file, [Text.Encoding]::Latin1))), [Text.Encoding]::Latin1)
            (New-Row 'minor a', 'minor b' | Measure-LlmJudge @judge -WarningVariable warnings 3>$null).Score | Should -Be -1
            $warnings | Should -HaveCount 1
            Clear-MetricCache
            Get-Warning { New-Row 'minor a' | Measure-LlmJudge @judge } | Should -BeNullOrEmpty
            $server.Asked.Count | Should -Be 5
        }

        It 'holds no text, key or address' {
            $null = New-Row 'minor secretword' | Measure-LlmJudge @judge
            Get-Content ([MtEval.Core.MetricCache]::File) -Raw | Should -Not -Match 'secretword|Satz|sesame|127\.0\.0\.1'
        }

        It 'is not loaded by an import or by BLEU, and neither is the chat client' {
            $loaded = Invoke-Pwsh -Command "Import-Module '$manifest'; `$null = 'a' | Measure-Bleu -Reference a; [AppDomain]::CurrentDomain.GetAssemblies().FullName"
            $loaded -match '^MtEval.Core' | Should -Not -BeNullOrEmpty
            $loaded -match 'Sqlite|OpenAI|Extensions\.AI|MtEval\.(Cache|Judge)' | Should -BeNullOrEmpty
        }
    }
}

Describe 'With llama-server' {
    It 'the judge reads an answer, and knows a cut-off one, a wrong key and a text that is too long' {
        Assert-Program llama-server
        Invoke-Tool chat-model "$TestDrive/tiny.gguf"
        $free = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $free.Start(); $port = $free.LocalEndpoint.Port; $free.Dispose()
        $arguments = "-m `"$TestDrive/tiny.gguf`" --host 127.0.0.1 --port $port --api-key sesame --chat-template chatml -c 4096 -np 1 -t 1 --offline"
        $llama = Start-Process llama-server $arguments -PassThru -RedirectStandardError "$TestDrive/llama.log" -RedirectStandardOutput "$TestDrive/llama.out"
        try {
            Wait-Until {
                if ($llama.HasExited) { throw (Get-Content "$TestDrive/llama.log" -Raw) }
                try { Invoke-RestMethod "http://127.0.0.1:$port/health" -NoProxy } catch { $false }
            }
            $judge = @{ Model = 'tiny'; Endpoint = "http://127.0.0.1:$port/v1"; Temperature = 0 }
            (New-Row a, b | Measure-LlmJudge @judge -ApiKey sesame -MaxTokens 200 -PerSegment).Score | Should -Be 0, 0
            Assert-Refusal JudgeFailed 'cut off' { New-Row a | Measure-LlmJudge @judge -ApiKey sesame -MaxTokens 3 }
            Assert-Refusal JudgeFailed '401' { New-Row a | Measure-LlmJudge @judge -ApiKey other }
            Assert-Refusal JudgeFailed 'refused the text' { New-Row ('a ' * 5000) | Measure-LlmJudge @judge -ApiKey sesame }
        }
        finally { $llama.Kill() }
    }
}
