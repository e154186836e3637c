# The main job on the bundled sample: ROUGE, RIBES and ORANGE.
$ErrorActionPreference = 'Stop'
$PSStyle.OutputRendering = 'PlainText'
Import-Module (Join-Path (Split-Path $PSScriptRoot) MtEval.psd1)
Push-Location -LiteralPath $PSScriptRoot
try {
    'ROUGE: how much of the references does each system have?'
    Measure-Rouge -Path systems/*.txt -ReferencePath ref-*.txt -Variant L, W-1.2, S4 | Out-String -Width 80

    'RIBES: are the words in the right order?'
    Get-ChildItem systems/*.txt | Measure-Ribes -ReferencePath ref-*.txt -Tokenizer 13a | Sort-Object Score -Descending | Out-String -Width 80

    'ORANGE: which metric ranks the references highest among 20 candidates? Lower is better.'
    Import-NBestList nbest/list.nbest | Get-Orange -ReferencePath ref-*.txt | Out-String -Width 80
}
finally {
    Pop-Location
}
