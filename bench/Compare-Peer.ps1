<#
.SYNOPSIS
Times MtEval beside its peers on the same work, and prints the table of docs/performance.md.
.PARAMETER DataPath
A folder with systems/*.txt and ref-*.txt: WMT21 English-German.
.PARAMETER PeerPath
A folder from which Python can import sacrebleu, rouge_score, RIBES and fastchrf. Those that it lacks are reported as absent.
.PARAMETER SentencePiecePath
A model for spBLEU, which is left out without one.
#>
param(
    [Parameter(Mandatory)] [string] $DataPath,
    [Parameter(Mandatory)] [string] $PeerPath,
    [string] $SentencePiecePath,
    [string] $Python = 'python3',
    [string[]] $Job = '*'
)

. $PSScriptRoot/Common.ps1
$all = '-Path $systems -ReferencePath $references'
$rows = @(
    @{ Job = 'first'; Work = 'Import and first BLEU'; Peer = 'sacreBLEU'; Command = "Measure-Bleu $all" }
    if ($SentencePiecePath) { @{ Job = 'pieces'; Work = 'spBLEU'; Peer = 'sacreBLEU'; Command = "Measure-Bleu $all -SentencePiecePath '$SentencePiecePath'" } }
    @{ Job = 'bleu'; Work = 'BLEU'; Peer = 'sacreBLEU'; Command = "Measure-Bleu $all" }
    @{ Job = 'chrf'; Work = 'chrF'; Peer = 'sacreBLEU'; Command = "Measure-Chrf $all" }
    @{ Job = 'ter'; Work = 'TER, one system'; Peer = 'sacreBLEU'; Command = 'Measure-Ter -Path $systems[0] -ReferencePath $references' }
    @{ Job = 'rouge'; Work = 'ROUGE-L, Ascii'; Peer = 'rouge_score'; Command = "Measure-Rouge $all -Tokenizer Ascii" }
    @{ Job = 'ribes'; Work = 'RIBES'; Peer = 'RIBES.py'; Command = "Measure-Ribes $all" }
    @{ Job = 'randomization'; Work = 'Randomization test'; Peer = 'sacreBLEU'
        Command = 'Compare-Translation -BaselinePath $systems[0] -Path ($systems | Select-Object -Skip 1) -ReferencePath $references'
    }
    @{ Job = 'consensus'; Work = 'Consensus by chrF'; Peer = 'fastChrF'; Command = 'Select-Consensus -Path $systems' }
    @{ Job = 'orange'; Work = 'ORANGE, 34 metrics'; Peer = 'sacreBLEU, BLEU' }
)

$rows | Where-Object { $name = $_.Job; $Job.Where({ $name -like $_ }) } | ForEach-Object {
    $name = $_.Job
    $lists = if ($_.Job -eq 'orange') { Get-SplicedList 872 1024 }
    $command = $_.Command ?? "Get-Orange -NBestPath '$lists' -ReferencePath `$references -Metric Orange2004"

    # The two sides take turns, so that a slow minute of the machine falls on both.
    $ours, $peers = @(), @()
    foreach ($round in 1..5) {
        $ours += 1..($lists ? 1 : 3) | ForEach-Object { Measure-Fresh $command -WarmUps ($name -eq 'first' ? 0 : 1) }
        $peers += & $Python $PSScriptRoot/peers.py (Convert-Path $PeerPath) $DataPath $name ($lists ?? $SentencePiecePath) | ConvertFrom-Json
        if ($LASTEXITCODE) { throw "$($_.Peer) failed." }
    }
    $seconds, $peer = (Get-Median $ours.Seconds), ($peers | Sort-Object Seconds | Select-Object -Index 2)

    # fastChrF works in single precision.
    if ($null -ne $peer.Score -and [math]::Abs($peer.Score - $ours[0].Score) -gt ($_.Job -eq 'consensus' ? 1e-3 : 1e-9)) {
        throw "$($_.Work): MtEval gives $($ours[0].Score), but $($_.Peer) $($peer.Score)."
    }
    [pscustomobject]@{
        Work      = $_.Work
        Peer      = $_.Peer
        'Peer, s' = $peer ? '{0:F2}' -f $peer.Seconds : 'absent'
        'MtEval, s' = '{0:F3}' -f $seconds
        Ratio     = $peer ? '{0:F1}' -f ($peer.Seconds / $seconds) : ''
        'Peak MB' = '{0:F0}' -f (Get-Median $ours.Megabytes)
    }
} | Format-Table -AutoSize | Out-String -Width 120
