<#
.SYNOPSIS
Writes Tables 1 and 3 to 5 and Figures 1 to 4 of Isozaki, Kouchi and Hirao (2014), on RIBES with scrambling. Without files it runs on the sample.
.PARAMETER Path
The rated systems, one plain file each.
.PARAMETER ReferencePath
A raw Japanese reference, which is parsed. Or give -ReferenceTreePath, with trees that you have corrected.
.PARAMETER HumanScoreColumn
The column of ratings. Without it, the first.
#>
param(
    [string] $OutputFolder = 'scrambling',
    [string[]] $Path,
    [string] $ReferencePath,
    [string] $ReferenceTreePath,
    [string[]] $HumanScorePath,
    [string] $HumanScoreColumn,
    [string] $Language = 'ja',
    [ValidateSet('tex', 'md', 'csv', 'xlsx')] [string] $TableFormat = 'tex'
)
. $PSScriptRoot/Common.ps1
$isSample = -not ($Path -or $ReferencePath -or $ReferenceTreePath -or $HumanScorePath)
if ($isSample) {
    # Its Japanese is split into words already, so it needs no dictionary.
    $Path = "$sample/japanese/*.txt"
    $ReferenceTreePath = "$sample/japanese/reference.cabocha"
    $HumanScorePath = "$sample/japanese/judgements.tsv"
    $Language = ''
}
$references = Select-Given @{ ReferencePath = $ReferencePath; ReferenceTreePath = $ReferenceTreePath; Language = $Language }
$human = Select-Given @{ Path = $HumanScorePath; HumanScoreColumn = $HumanScoreColumn; Language = $Language }
$means = Measure-HumanScore @human
$ratings = @{ HumanScorePath = $HumanScorePath; HumanScoreColumn = $means[0].Metric }
$methods = 'Single', 'Constrained', 'CaseMarkers', 'PostOrder'

# The sample has too few Japanese systems for a correlation over systems.
$systems = $isSample ? @{ Path = "$sample/systems/*.txt"; ReferencePath = "$sample/ref-A.txt"; HumanScorePath = "$sample/judgements.tsv" } : @{ Path = $Path } + $references + $ratings
$asWritten = $systems.ReferenceTreePath ? @{ Scramble = 'Single' } : @{}
Measure-MetricCorrelation @systems @asWritten -Metric BLEU, NIST, METEOR, ROUGE-L, RIBES |
    Save-Table table-1 "Spearman's rho of systems' scores with human ratings." @{ RowBy = 'HumanScore'; ColumnBy = 'Metric'; Figure = 'Spearman'; NoInterval = $true }

$trees = $ReferenceTreePath ? (Import-DependencyTree $ReferenceTreePath) : (ConvertTo-DependencyTree -Path $ReferencePath)
$examples = $trees | Where-Object Nodes -In (3..10) | Sort-Object { ($_ | Measure-Scrambling).Orders -eq 1 } -Top 3
$number = 0
foreach ($tree in $examples) { $tree | Save-Figure "figure-$((++$number))" "The dependency tree of segment $($tree.Sentence)." }

$methods | ForEach-Object { $trees | Measure-Scrambling -Method $_ } | Save-Table table-3 'The numbers of word orders.'

# Table 1 has given this data's warnings. Each system alone would also be warned of the others' ratings.
$correlations = foreach ($file in Get-Item $Path) {
    foreach ($method in 'Single', 'Constrained') {
        Measure-MetricCorrelation -LiteralPath $file @references @ratings -Metric RIBES -Scramble $method -Level Segment -Samples 1 -WarningAction Ignore |
            Add-Member @{ System = $file.BaseName; Scrambling = $method } -PassThru
    }
}
$layout = @{ RowBy = 'System'; ColumnBy = 'Figure', 'Scrambling'; Figure = 'Pearson', 'Spearman'; NoInterval = $true }
$correlations | Save-Table table-4 'Segment-level correlation of RIBES with human ratings, without and with scrambling.' $layout

$gains = $correlations | Group-Object System | Sort-Object { $_.Group[1].Spearman - $_.Group[0].Spearman }
$gains[-1].Group | Save-Figure figure-4 'RIBES against human ratings, for the system that gains most. Arrows show what scrambling does.'

$scores = foreach ($method in $methods) {
    Measure-Ribes -Path $Path @references -Scramble $method -WarningAction Ignore | Add-Member Column $method -PassThru
}
$means = $means | Where-Object System -In $scores.System | ForEach-Object { $_ | Add-Member Column $_.Metric -PassThru }
@($means) + $scores | Save-Table table-5 'Mean human ratings, and mean RIBES under each method.' @{ ColumnBy = 'Column'; Figure = 'Score'; NoInterval = $true }
Save-Document
