# What the papers' scripts share. Each dot-sources it, and has the parameters $OutputFolder and $TableFormat.
$ErrorActionPreference = 'Stop'
if (-not (Get-Module MtEval)) { Import-Module $PSScriptRoot/../../MtEval.psd1 }
$sample = Split-Path $PSScriptRoot
$folder = [IO.Directory]::CreateDirectory($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($OutputFolder)).FullName
$body = [Collections.Generic.List[string]]::new()

# The entries of a hashtable that have a value, so that it can be splatted.
function Select-Given([hashtable] $Parameters) {
    $given = @{}
    $Parameters.GetEnumerator() | Where-Object Value | ForEach-Object { $given[$_.Key] = $_.Value }
    $given
}

function Save-Table([string] $Name, [string] $Caption, [hashtable] $Layout = @{}) {
    $path = Join-Path $folder "$Name.$TableFormat"
    $captioned = $TableFormat -eq 'csv' ? @{} : @{ Caption = $Caption }
    @($input) | Export-ScoreTable $path @captioned @Layout
    $body.Add("\renewcommand{\thetable}{$($Name -replace '^table-')}\input{$Name}")
    Get-Item -LiteralPath $path
}

function Save-Figure([string] $Name, [string] $Caption) {
    $results = @($input)
    foreach ($path in 'pdf', 'svg' | ForEach-Object { Join-Path $folder "$Name.$_" }) {
        $results | Export-EvaluationFigure $path
        Get-Item -LiteralPath $path
    }
    $body.Add("\renewcommand{\thefigure}{$($Name -replace '^figure-')}\begin{figure}\centering\fitted{$Name}\caption{$Caption}\end{figure}")
}

# A document with all that was saved, numbered as in the paper, for pdflatex.
function Save-Document {
    if ($TableFormat -ne 'tex') { return }
    $path = Join-Path $folder all.tex
    Set-Content -LiteralPath $path @(
        '\documentclass[twocolumn]{article}\usepackage{graphicx}'
        '\newcommand{\fitted}[1]{\includegraphics[width=\columnwidth,height=0.8\textheight,keepaspectratio]{#1}}'
        '\begin{document}'
        $body
        '\end{document}'
    )
    Get-Item -LiteralPath $path
}
