<#
.SYNOPSIS
Writes Tables 1 to 5 of Babych and Hartley (2004), on weighted n-grams. Without files it runs on the sample.
.PARAMETER ReferencePath
Each reference is used alone. Table 5 needs two or more.
.PARAMETER DocumentPath
Each segment's document, from which words get their weights.
.PARAMETER Segment
The segment of Table 4.
#>
param(
    [string] $OutputFolder = 'weighted-ngrams',
    [string[]] $Path,
    [string[]] $ReferencePath,
    [string] $DocumentPath,
    [string[]] $HumanScorePath,
    [string] $Language,
    [int] $Segment = 1,
    [ValidateSet('tex', 'md', 'csv', 'xlsx')] [string] $TableFormat = 'tex'
)
. $PSScriptRoot/Common.ps1
if (-not ($Path -or $ReferencePath -or $DocumentPath -or $HumanScorePath)) {
    $Path = "$sample/systems/*.txt"
    $ReferencePath = "$sample/ref-A.txt", "$sample/ref-B.txt"
    $DocumentPath = "$sample/documents.txt"
    $HumanScorePath = "$sample/judgements.tsv"
}
$systems = Select-Given @{ Path = $Path; DocumentPath = $DocumentPath; Language = $Language }
$references = @(Get-Item $ReferencePath)
$weightings = [ordered]@{ 'no weights' = 'WNM|weighting:none'; 'tf.idf' = 'WNM|weighting:tfidf'; 'S-score' = 'WNM|weighting:sscore' }
$figures = [ordered]@{ P = '|figure:precision'; R = '|figure:recall'; F = '' }
if (-not $HumanScorePath) { Write-Warning 'The correlations of Tables 1 to 3 are left out, since they need -HumanScorePath.' }

$number = 0
foreach ($weighting in $weightings.Keys) {
    $number++
    $scores = foreach ($reference in $references) {
        Measure-Translation @systems -ReferencePath $reference -Metric $weightings[$weighting] | Add-Member Reference $reference.BaseName -PassThru
    }
    $scores | Save-Table "table-$number" "Precision, recall and F with $weighting." @{ RowBy = 'Reference', 'System'; Figure = 'Precision', 'Recall', 'Score' }
    if (-not $HumanScorePath) { continue }

    $correlations = foreach ($reference in $references) {
        foreach ($figure in $figures.Keys) {
            Measure-MetricCorrelation @systems -ReferencePath $reference -HumanScorePath $HumanScorePath -Metric "$($weightings[$weighting])$($figures[$figure])" |
                Add-Member @{ Reference = $reference.BaseName; Column = $figure } -PassThru
        }
    }
    $layout = @{ RowBy = 'HumanScore', 'Reference'; ColumnBy = 'Column'; Figure = 'Pearson'; NoInterval = $true }
    $correlations | Save-Table "table-$number-correlation" "Pearson's correlation with human ratings, with $weighting." $layout
}

$ofSegment = foreach ($weighting in $weightings.Keys) {
    Measure-Translation @systems -ReferencePath $references[0] -Metric "$($weightings[$weighting])|order:1" -PerSegment | Where-Object Segment -EQ $Segment |
        Select-Object System, Metric, Score, Precision, Recall, Signature, @{ Name = 'Weighting'; Expression = { $weighting } }
}
$ofSegment | Save-Table table-4 "Unigram recall and precision of segment $Segment." @{ RowBy = 'Figure', 'Weighting'; ColumnBy = 'System'; Figure = 'Recall', 'Precision' }

if ($references.Count -gt 1) {
    $stability = foreach ($weighting in $weightings.Keys) {
        $job = $systems + @{ ReferencePath = $references; Metric = $weightings[$weighting] }
        @(Measure-ReferenceStability @job -PerSystem) + (Measure-ReferenceStability @job) | Add-Member Weighting $weighting -PassThru
    }
    $layout = @{ RowBy = 'Figure', 'System'; ColumnBy = 'Weighting'; Figure = 'PrecisionDeviation', 'RecallDeviation', 'StandardDeviation' }
    $stability | Save-Table table-5 'Stability of scores across references.' $layout
}
else { Write-Warning 'Table 5 is left out, since it needs two references.' }
Save-Document
