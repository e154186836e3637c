<#
.SYNOPSIS
Measures Find-TranslationIssue on WMT21's human references: its false alarms, and its hits on faults planted in them.
#>
param([string] $Data = "$PSScriptRoot/../../shared/data/wmt21", [string[]] $Language = ('de', 'ru', 'ja', 'zh'))

$ErrorActionPreference, $ProgressPreference = 'Stop', 'SilentlyContinue'
Import-Module "$PSScriptRoot/../MtEval.psd1"

# Each takes a source and its translation, and gives both with one fault; or nothing where it cannot.
$plant = [ordered]@{
    Empty        = { param($s, $t) $s, '' }
    Untranslated = { param($s, $t) $s, $s }
    Placeholder  = { param($s, $t) $code = '{0}', '%s', '{{name}}', '<br/>' | Get-Random; "$s $code", ((Get-Random -Maximum 2) ? $t : "$t $($code -replace '\w+', 'd1')") }
    Number       = {
        param($s, $t)
        $shared = [regex]::Matches($t, '[0-9]+') | Where-Object { $s -match "(?<![0-9])$($_.Value)(?![0-9])" }
        if ($shared) { $one = $shared | Get-Random; $s, $t.Remove($one.Index, $one.Length).Insert($one.Index, [string]([long]$one.Value + (Get-Random -Minimum 1 -Maximum 9))) }
    }
    Repetition   = { param($s, $t) $tail = $t -match ' \S+ \S+ \S+$' ? $Matches[0] : $t.Substring([math]::Max(0, $t.Length - 6)); $s, ($t + $tail * 3) }
    Script       = { param($s, $t) $s, $t.Insert($t.Length / 2, ' مرحبا ') }
    Chatter      = { param($s, $t) $s, ("Here is the translation: $t", "$t (Note: this is a literal translation.)", "<think>Easy.</think> $t" | Get-Random) }
    Truncated    = { param($s, $t) $s, $t.Substring(0, [math]::Max(1, $t.Length / 2)).TrimEnd() }
    Length       = { param($s, $t) $s, $t.Substring(0, [math]::Max(1, $t.Length / 3)) }
}

$null = Get-Random -SetSeed 1
foreach ($code in $Language) {
    $sources, $texts = 'source', 'ref-A' | ForEach-Object { , [IO.File]::ReadAllText("$Data/en-$code/$_.txt").TrimEnd("`n").Split("`n") }
    $alarms = @(Find-TranslationIssue -Path "$Data/en-$code/ref-A.txt" -SourcePath "$Data/en-$code/source.txt" -Language $code)
    foreach ($kind in $plant.Keys) {
        # Every fifth segment, so that the usual length stays what it was.
        $planted = [Collections.Generic.HashSet[int]]::new()
        $rows = for ($i = 0; $i -lt $texts.Count; $i++) {
            $pair = if ($i % 5 -eq 0) { & $plant[$kind] $sources[$i] $texts[$i] }
            if ($pair) { $null = $planted.Add($i + 1) } else { $pair = $sources[$i], $texts[$i] }
            @{ Source = $pair[0]; Candidate = $pair[1] }
        }
        $hits = @($rows | Find-TranslationIssue -Language $code -Kind $kind | Where-Object { $planted.Contains($_.Segment) })
        [pscustomobject]@{ Language = $code; Kind = $kind; Segments = $texts.Count; FalseAlarms = @($alarms | Where-Object Kind -eq $kind).Count; Planted = $planted.Count; Hits = $hits.Count }
    }
    [pscustomobject]@{ Language = $code; Kind = 'Any'; Segments = $texts.Count; FalseAlarms = @($alarms.Segment | Select-Object -Unique).Count; Planted = $null; Hits = $null }
}
