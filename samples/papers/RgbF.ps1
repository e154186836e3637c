<#
.SYNOPSIS
Writes the example of output and Tables 2 to 4 of Popović (2012), "rgbF". Without files it runs on the sample.
.PARAMETER Path
The systems. Each line or cell has a segment's units, with ++ between them. A table may have the references and the ratings too.
.PARAMETER Unit
The units in the order in which the lines have them: W for words, B for base forms, M for morphemes, P for parts of speech.
.PARAMETER HumanScorePath
The ratings. If it is a .csv or .tsv file with a Domain column, Table 4 has a column for each domain.
#>
param(
    [string] $OutputFolder = 'rgbf',
    [string[]] $Path,
    [string[]] $ReferencePath,
    [string] $HumanScorePath,
    [string] $HumanScoreColumn,
    [ValidateSet('W', 'B', 'M', 'P')] [string[]] $Unit = ('W', 'B', 'M', 'P'),
    [ValidateSet('tex', 'md', 'csv', 'xlsx')] [string] $TableFormat = 'tex'
)
. $PSScriptRoot/Common.ps1
if (-not ($Path -or $ReferencePath -or $HumanScorePath)) { $Path = "$sample/units/rated.tsv" }
if (-not $HumanScorePath) { $HumanScorePath = $Path[0] }
$systems = Select-Given @{ Path = $Path; ReferencePath = $ReferencePath }
$column = Select-Given @{ HumanScoreColumn = $HumanScoreColumn }

Measure-RgbF @systems -PerUnit -PerNgram | Group-Object Language, System | Select-Object -First 1 -ExpandProperty Group |
    Select-Object System, Metric, Score, @{ Name = 'Unit'; Expression = { $Unit[$_.Unit - 1] } }, @{ Name = 'Gram'; Expression = { $_.Order ? "$($_.Order)-gram" : 'all' } } |
    Save-Table output 'The F-score of each unit and n-gram order, for one system.' @{ RowBy = 'Unit'; ColumnBy = 'Gram' }

# A weight of 0 leaves a unit out.
$metrics = [ordered]@{ BLEU = 'BLEU|units:first'; TER = 'TER|units:first' }
foreach ($chosen in -split 'W B M P WP WM BP MP WMP MBP WMBP' | Where-Object { -not ($_.ToCharArray() | Where-Object { $_ -notin $Unit }) }) {
    $metrics["${chosen}F"] = 'rgbF|uw:' + ($Unit.ForEach({ [int]$chosen.Contains($_.ToUpperInvariant()) }) -join ',')
}

# Each metric's correlation in each language pair.
function Get-Correlation([string] $Ratings, [hashtable] $Level) {
    foreach ($name in $metrics.Keys) {
        Measure-MetricCorrelation @systems @column @Level -HumanScorePath $Ratings -Metric $metrics[$name] -Samples 1 | Add-Member Name $name -PassThru
    }
}

# Each metric's mean over the pairs, for a column of this name.
function Get-Mean([string] $Column) {
    foreach ($same in $input | Group-Object Name, HumanScore | Sort-Object { @($metrics.Keys).IndexOf($_.Group[0].Name) }) {
        [pscustomobject]@{
            Metric     = $same.Group[0].Name
            HumanScore = $same.Group[0].HumanScore
            Column     = $Column
            Spearman   = ($same.Group.Spearman | Measure-Object -Average).Average
            Kendall    = ($same.Group.Kendall | Measure-Object -Average).Average
        }
    }
}

function Get-ByDirection($Pairs) {
    $Pairs | Get-Mean overall
    $Pairs | Where-Object Language -EQ en | Get-Mean 'x-en'
    $Pairs | Where-Object SourceLanguage -EQ en | Get-Mean 'en-x'
}

function Get-ByPair($Pairs) {
    $Pairs | Where-Object Language | Group-Object { "$($_.SourceLanguage)-$($_.Language)".Trim('-') } | ForEach-Object { $_.Group | Get-Mean $_.Name }
}

function Get-ByDomain {
    if ($HumanScorePath -notmatch '\.[ct]sv$') { return }
    $part = New-TemporaryFile
    try {
        foreach ($domain in Import-Csv $HumanScorePath -Delimiter ($HumanScorePath -like '*.tsv' ? "`t" : ',') | Where-Object Domain | Group-Object Domain) {
            $domain.Group | Export-Csv $part
            Get-Correlation $part $withinSentences | Get-Mean $domain.Name
        }
    }
    finally { Remove-Item $part }
}

$withinSentences = @{ Level = 'Segment'; GroupBy = 'Segment' }
$ofSystems = Get-Correlation $HumanScorePath @{}
$ofSentences = Get-Correlation $HumanScorePath $withinSentences
$layout = @{ ColumnBy = 'HumanScore', 'Column' }
Get-ByDirection $ofSystems | Save-Table table-2 "Spearman's rho over systems, averaged over language pairs." ($layout + @{ Figure = 'Spearman' })
@(Get-ByDirection $ofSystems) + @(Get-ByPair $ofSystems) | Save-Table table-3a "Spearman's rho over systems, for each language pair." ($layout + @{ Figure = 'Spearman' })
Get-ByDirection $ofSentences | Save-Table table-3b "Kendall's tau within sentences, averaged over language pairs." ($layout + @{ Figure = 'Kendall' })
@($ofSentences | Get-Mean overall) + @(Get-ByPair $ofSentences) + @(Get-ByDomain) |
    Save-Table table-4 "Kendall's tau within sentences, for each language pair and domain." ($layout + @{ Figure = 'Kendall' })
Save-Document
