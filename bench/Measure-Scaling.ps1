<#
.SYNOPSIS
Measures start-up, the cost of piping, and how time and memory follow threads and input size.
.PARAMETER DataPath
A folder with systems/*.txt and ref-*.txt: WMT21 English-German.
#>
param(
    [Parameter(Mandatory)] [string] $DataPath,
    [ValidateSet('StartUp', 'Piping', 'Threads', 'Size', 'LongLists', 'Formats', 'Report')]
    [string[]] $Part = ('StartUp', 'Piping', 'Formats', 'Threads', 'Size', 'LongLists', 'Report')
)

. $PSScriptRoot/Common.ps1

function Get-Repeated([string] $Path, [int] $Segments) {
    $target = Join-Path $scratch "$Segments-$(Split-Path $Path -Leaf)"
    $lines = [IO.File]::ReadAllLines($Path)
    [IO.File]::WriteAllLines($target, [string[]]($lines * [math]::Ceiling($Segments / $lines.Count))[0..($Segments - 1)])
    $target
}

# Each repetition of the test set spells a fifth of its words anew, so that the vocabulary grows as a real one does.
function Get-Table([int] $Rows) {
    $path = Join-Path $scratch "table-$Rows.csv"
    if (Test-Path $path) { return $path }
    $columns = "$DataPath/source.txt", $references[0], $systems[0], $systems[1] | ForEach-Object { , [IO.File]::ReadAllLines($_) }
    0..($Rows - 1) | ForEach-Object {
        $round, $line = [math]::DivRem($_, $columns[0].Count)[0, 1]
        $texts = foreach ($column in $columns) { $column[$line] -replace "\b\p{L}{$(3 + $round % 5)}\b", ('${0}' + [char](97 + $round % 26) + [char](97 + $round % 25)) }
        [pscustomobject]@{ Id = "u$_"; Source = $texts[0]; Reference = $texts[1]; North = $texts[2]; South = $texts[3] }
    } | Export-Csv $path
    $path
}

switch ($Part) {
    StartUp {
        $first = "Import-Module '$manifest'; `$null = Measure-Bleu -Path '$($systems[0])' -ReferencePath '$($references -join "','")'"
        $runs = 1..21 | ForEach-Object { @{ Bare = (Measure-Command { Invoke-Fresh 1 }).TotalSeconds; First = (Measure-Command { Invoke-Fresh $first }).TotalSeconds } }
        $bare, $whole = (Get-Median $runs.Bare), (Get-Median $runs.First)
        'Start-up: pwsh alone {0:F3} s; with Import-Module and a first Measure-Bleu {1:F3} s; added share {2:F2}' -f $bare, $whole, ($whole / $bare - 1)
    }
    Piping {
        $lines = "(`$script:lines ??= [IO.File]::ReadAllLines('$(Get-Repeated $systems[0] 100000)'))"
        $own = Measure-Fresh "$lines | Measure-Object" -Runs 5
        $ours = Measure-Fresh "$lines | Measure-Bleu -ReferencePath '$(Get-Repeated $references[0] 100000)'" -Runs 5
        $file = Measure-Fresh "Measure-Bleu -Path '$(Get-Repeated $systems[0] 100000)' -ReferencePath '$(Get-Repeated $references[0] 100000)'" -Runs 5
        '100,000 strings: piped to Measure-Object {0:F2} s, piped to Measure-Bleu {1:F2} s, read by Measure-Bleu from a file {2:F2} s' -f $own.Seconds, $ours.Seconds, $file.Seconds
    }
    Formats {
        $plain = (1..5 | ForEach-Object { Measure-Fresh 'Measure-Bleu -Path $systems -ReferencePath $references' }).Seconds
        $writers = @{
            csv = { $args[0] | ForEach-Object { $id = 0 } { [pscustomobject]@{ Id = "u$((++$id))"; Target = $_ } } | ConvertTo-Csv }
            xlf = { '<xliff version="1.2"><file original="news"><body>'; $args[0] | ForEach-Object { $id = 0 } { "<trans-unit id='u$((++$id))'><source>Source $id</source><target>$([Security.SecurityElement]::Escape($_))</target></trans-unit>" }; '</body></file></xliff>' }
        }
        foreach ($format in 'csv', 'xlf') {
            $own, $others = $systems, $references | ForEach-Object {
                ($_ | ForEach-Object { & $writers[$format] ([IO.File]::ReadAllLines($_)) | Set-Content ($path = "$scratch/$(Split-Path $_ -LeafBase).$format"); "'$path'" }) -join ','
            }
            $seconds = Get-Median (1..5 | ForEach-Object { Measure-Fresh "Measure-Bleu -Path $own -ReferencePath $others" }).Seconds
            'BLEU from {0}: {1:F3} s, {2:F1} times as long as from plain files' -f $format, $seconds, ($seconds / (Get-Median $plain))
        }
    }
    Threads {
        $commands = [ordered]@{ ORANGE = "Get-Orange -NBestPath '$(Get-SplicedList 872 1024)' -ReferencePath `$references -Metric Orange2004" }
        'TER', 'chrF', 'BLEU', 'ROUGE-L', 'RIBES' | ForEach-Object { $commands[$_] = "Measure-Translation -Path `$systems -ReferencePath `$references -Metric $_" }

        # The quickest end within a few of the system's time slices, so they are also timed on more text.
        $long = $systems, $references | ForEach-Object { "'$(($_ | ForEach-Object { Get-Repeated $_ 20000 }) -join "','")'" }
        'BLEU', 'ROUGE-L', 'RIBES' | ForEach-Object { $commands["$_ of 20,000 segments"] = "Measure-Translation -Path $($long[0]) -ReferencePath $($long[1]) -Metric $_" }

        # The two take turns in one process. For its first seconds the runtime recompiles hot code on a thread of its own, so those are passed over.
        foreach ($name in $commands.Keys) {
            $one, $two = Invoke-Fresh @"
`$WarningPreference = `$ProgressPreference = 'SilentlyContinue'; Import-Module '$manifest'; $files
function Get-Time(`$Threads) { (Measure-Command { $($commands[$name]) -ThrottleLimit `$Threads }).TotalSeconds }
for (`$spent = 0; `$spent -lt 5) { `$spent += Get-Time 2 }
`$one, `$two = @(), @()
for (`$spent = 0; `$spent -lt 5 -or `$one.Count -lt 5; `$spent += `$one[-1] + `$two[-1]) { `$one += Get-Time 1; `$two += Get-Time 2 }
`$one, `$two | ConvertTo-Json
"@ | ConvertFrom-Json | ForEach-Object { Get-Median $_ }
            '{0}: one thread {1:F3} s, two {2:F3} s, ratio {3:F2}' -f $name, $one, $two, ($one / $two)
        }
    }
    Size {
        foreach ($segments in 100000, 1000000) {
            $run = Measure-Median "Measure-Bleu -Path '$(Get-Repeated $systems[0] $segments)' -ReferencePath '$(Get-Repeated $references[0] $segments)'"
            'BLEU of {0:N0} segments: {1:F2} s, peak {2:F0} MB' -f $segments, $run.Seconds, $run.Megabytes
        }
    }
    LongLists {
        $run = Measure-Median "Get-Orange -NBestPath '$(Get-SplicedList 60 16384)' -ReferencePath `$references -Metric Orange2004" -WarmUps 0
        'ORANGE of 60 lists of 16,384: {0:F1} s, peak {1:F0} MB' -f $run.Seconds, $run.Megabytes
    }
    Report {
        $command = "Import-TestSet '$(Get-Table 50000)' -CandidateColumn North, South | Export-EvaluationReport '$scratch/report.html'"
        $run = Measure-Median $command -WarmUps 0
        'A report of 50,000 rows of two systems: {0:F1} s, peak {1:F0} MB' -f $run.Seconds, $run.Megabytes
    }
}
