<#
.SYNOPSIS
Writes Tables 1 to 5 and Figures 1 and 2 of Srivastava, Ma and Way (2011), on oracle rescoring. Without files it runs on the sample.
.PARAMETER NBestPath
The development set's lists, from which weights are learnt. Without -TestNBestPath, their second half is the test set.
.PARAMETER WeightPath
The decoder's weights. Without it they are recovered from the totals.
.PARAMETER ListLength
The paper's are 100, 500 and 1,000. Without it: a tenth of the longest list, a half, and all.
#>
param(
    [string] $OutputFolder = 'oracle-rescoring',
    [string] $NBestPath,
    [string[]] $ReferencePath,
    [string] $TestNBestPath,
    [string[]] $TestReferencePath,
    [string] $WeightPath,
    [int[]] $ListLength,
    [ValidateSet('tex', 'md', 'csv', 'xlsx')] [string] $TableFormat = 'tex'
)
. $PSScriptRoot/Common.ps1
if (-not ($NBestPath -or $ReferencePath -or $TestNBestPath -or $TestReferencePath -or $WeightPath)) {
    $NBestPath = "$sample/nbest/list.nbest"
    $ReferencePath = "$sample/ref-A.txt"
    $WeightPath = "$sample/nbest/moses.ini"
    $ListLength ??= 10, 20
}

# Each list with its references. The lists lose their ids, so that any of them can make a set.
function Import-Segment([string] $Lists, [string[]] $References) {
    $translators = @(Get-Item $References | ForEach-Object { , @((Import-TestSet -LiteralPath $_ -AsText).Candidate) })
    foreach ($list in Import-NBestList $Lists) { @{ List = @{ Candidates = $list.Candidates }; References = [string[]]$translators.ForEach({ $_[$list.Id] }) } }
}

function New-Set([string] $Name, $Segments) { @{ Name = $Name; Lists = $Segments.List; Reference = @($Segments | ForEach-Object { , $_.References }) } }

$segments = @(Import-Segment $NBestPath $ReferencePath)
$half = [math]::Floor($segments.Count / 2)
$dev = New-Set Dev ($TestNBestPath ? $segments : $segments[0..($half - 1)])
$test = New-Set Test ($TestNBestPath ? (Import-Segment $TestNBestPath $TestReferencePath) : $segments[$half..($segments.Count - 1)])
$longest = ($dev.Lists | ForEach-Object { $_.Candidates.Count } | Measure-Object -Maximum).Maximum
$ListLength ??= 0.1, 0.5, 1 | ForEach-Object { [math]::Max(2, [math]::Ceiling($_ * $longest)) } | Select-Object -Unique

# The list is the one with the shortest first candidate of four words or more, so that it fits a page.
$example = $segments | Where-Object { (-split $_.List.Candidates[0].Text).Count -ge 4 } | Sort-Object { $_.List.Candidates[0].Text.Length } -Top 1
$example.List.Candidates | Select-Object -First 10 | ForEach-Object {
    $sentence = "$($_.Rank). $($_.Text)"
    [pscustomobject]@{ System = $sentence; Sentence = $sentence; Metric = 'Decoder'; Score = $_.Total }
    Measure-Translation -Candidate $_.Text -Reference (, $example.References) -Metric sBLEU -WarningAction Ignore | Add-Member Sentence $sentence -PassThru
} | Save-Table figure-1 "A list with the decoder's scores and sBLEU." @{ RowBy = 'Sentence' }

$surveys = foreach ($set in $dev, $test) { $set.Lists | Measure-NBestList -Reference $set.Reference -ListLength $ListLength | Add-Member Set $set.Name -PassThru }
$surveys | Where-Object Set -EQ Dev |
    Save-Table table-1 'The lists that pass the filters.' @{ RowBy = 'ListLength'; Figure = 'DifferencePassRate', 'DiversityPassRate', 'AcceptedRate' }
$surveys | Save-Table table-2 'The ranks of the oracles.' @{ RowBy = 'Figure'; ColumnBy = 'Set', 'ListLength'; Figure = 'Rank1', 'Rank2To5', 'Rank6To10', 'RankAbove10' }

# Weights are learnt on the development set by each of the paper's two rules, and tried on both sets.
$known = Select-Given @{ WeightPath = $WeightPath }
$runs = foreach ($length in $ListLength) {
    foreach ($rule in 'Base', 'Sum', 'Product') {
        $weights = if ($rule -ne 'Base') { $dev.Lists | Get-RescoringWeight -Reference $dev.Reference @known -ListLength $length -Method $rule }
        foreach ($set in $dev, $test) {
            $after = $weights ? ($set.Lists | Invoke-Rescoring $weights -ListLength $length) : $set.Lists
            @{ Before = $set.Lists; After = $after; Job = @{ Reference = $set.Reference; ListLength = $length }; Labels = @{ N = $length; Rule = $rule; Set = $set.Name } }
        }
    }
}
$summaries = foreach ($run in $runs) { $job = $run.Job; $run.After | Measure-NBestList @job -CorpusMetric BLEU, METEOR | Add-Member $run.Labels -PassThru }

# The paper's layout: a column for each metric and one for the share of oracles, and a row for the oracle beneath each length's.
function Get-Cell([string] $Score, [string] $Rate) {
    foreach ($run in $summaries | Group-Object N, Rule | Sort-Object { $summaries.IndexOf($_.Group[0]) }) {
        foreach ($one in $run.Group) { New-Cell $one $one.Rule $one.Metric $one.$Score $one.Signature }
        foreach ($one in $run.Group) { New-Cell $one $one.Rule 'ORC %' (100 * $one.$Rate) }
        foreach ($one in $run.Group | Where-Object Rule -EQ Product) { New-Cell $one Oracle $one.Metric $one.OracleScore $one.Signature }
    }
}

function New-Cell($Summary, [string] $System, [string] $Metric, [double] $Score, [string] $Signature) {
    [pscustomobject]@{ N = $Summary.N; System = $System; Set = $Summary.Set; Metric = $Metric; Score = $Score; Signature = $Signature }
}

$layout = @{ RowBy = 'N', 'System'; ColumnBy = 'Set', 'Metric' }
Get-Cell OneBestScore OneBestOracleRate | Save-Table table-3 'The first candidates of lists of N. ORC is the share that are oracles.' $layout
Get-Cell BestOfTopScore BestOfTopOracleRate | Save-Table table-4 'The best of the first five candidates of lists of N.' $layout

$moves = foreach ($run in $runs | Where-Object { $_.Labels.Rule -ne 'Base' }) {
    $job = $run.Job
    $run.After | Compare-NBestList @job -Baseline $run.Before | Add-Member $run.Labels -PassThru
}
$moves | Save-Table table-5 'How the oracles moved in lists of N.' @{ RowBy = 'N', 'Rule'; ColumnBy = 'Set' }
$weights | Save-Figure figure-2 'The features for and against the oracle.'
Save-Document
