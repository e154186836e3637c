<#
.SYNOPSIS
Writes Tables 1 to 7 and Figure 1 of Lin and Och (2004), "ORANGE". Without files it runs on the sample.
.PARAMETER NBestPath
N-best lists, for Tables 2 and 4 to 7 and Figure 1. Each segment needs two references or more.
.PARAMETER ListLength
The length of the lists in Tables 2, 4, 5 and 6. Table 7 and Figure 1 take the longest that there are.
.PARAMETER Path
Rated systems, for Tables 1 and 3.
.PARAMETER SystemReferencePath
Their references, if those are not the lists'.
#>
param(
    [string] $OutputFolder = 'orange',
    [string[]] $NBestPath,
    [string[]] $ReferencePath,
    [int] $ListLength = 1024,
    [string[]] $Path,
    [string[]] $SystemReferencePath,
    [string[]] $HumanScorePath,
    [ValidateSet('tex', 'md', 'csv', 'xlsx')] [string] $TableFormat = 'tex'
)
. $PSScriptRoot/Common.ps1
if (-not ($NBestPath -or $ReferencePath -or $Path -or $SystemReferencePath -or $HumanScorePath)) {
    $NBestPath = "$sample/nbest/list.nbest"
    $ReferencePath = "$sample/ref-*.txt"
    $Path = "$sample/systems/*.txt"
    $HumanScorePath = "$sample/judgements.tsv"
}

function Save-Correlation([string] $Name, [string] $Caption, [string[]] $Metric) {
    $rated = @{ Path = $Path; ReferencePath = $SystemReferencePath ?? $ReferencePath; HumanScorePath = $HumanScorePath }
    Measure-MetricCorrelation @rated -Metric $Metric -Resample Segment -Case Insensitive | Save-Table $Name $Caption @{ Figure = 'Pearson' }
}

function Get-Rank([string[]] $Metric, [int[]] $Length) {
    Get-Orange -NBestPath $NBestPath -ReferencePath $ReferencePath -Metric $Metric -ListLength $Length -SameSegments
}

if ($Path -or $HumanScorePath) {
    $baselines = 'BLEU|order:1', 'BLEU|order:4', 'BLEU|order:12', 'NIST', 'WER', 'PER', 'GTM-1', 'GTM-2', 'GTM-3'
    Save-Correlation table-1 "Pearson's correlation of systems' scores with human ratings." $baselines
    Save-Correlation table-3 "Pearson's correlation of BLEUS1 to BLEUS9 with human ratings." (1..9 | ForEach-Object { "BLEUS$_" })
}
else { Write-Warning 'Tables 1 and 3 are left out, since they need -Path and -HumanScorePath.' }

if ($NBestPath) {
    $longest = (Import-NBestList $NBestPath | ForEach-Object { $_.Candidates.Count } | Measure-Object -Maximum).Maximum
    $ListLength = [math]::Min($ListLength, $longest)
    $layout = @{ Figure = 'Orange', 'AverageRank' }
    $all = Get-Rank Orange2004 $ListLength
    $all | Where-Object Metric -Like BLEUS* | Save-Table table-2 'ORANGE of BLEUS1 to BLEUS9.' $layout
    $all | Where-Object Metric -Match '^ROUGE-[LW]' | Save-Table table-4 'ORANGE of ROUGE-L and ROUGE-W.' $layout
    $all | Where-Object Metric -Like ROUGE-S* | Save-Table table-5 'ORANGE of ROUGE-S.' $layout

    # The best of each family, as these lists have it.
    $all | Group-Object { $_.Metric -replace '[-\d.*]+$' } | ForEach-Object { $_.Group | Sort-Object Orange -Top 1 } |
        Save-Table table-6 'ORANGE of the best metric of each family.' $layout

    $lengths = 1..32 | ForEach-Object { [math]::Ceiling($_ * $longest / 32) } | Select-Object -Unique
    $curves = Get-Rank BLEUS4, PER, WER, ROUGE-L, ROUGE-W-1.2, ROUGE-S4 $lengths
    $curves | Where-Object ListLength -EQ $longest | Save-Table table-7 'ORANGE on the longest lists.' $layout
    $curves | Save-Figure figure-1 'ORANGE by the length of the lists.'
}
else { Write-Warning 'The tables of ORANGE are left out, since they need -NBestPath.' }
Save-Document
