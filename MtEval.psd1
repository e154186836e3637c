@{
    # A root module would be loaded before the loader could pick its precompiled copy.
    NestedModules        = 'lib/MtEval.Loader.dll', 'lib/MtEval.PowerShell.dll'
    FormatsToProcess     = 'lib/MtEval.Format.ps1xml'
    ModuleVersion        = '1.3.0'
    GUID                 = '6f0c3b5e-7a41-4c8d-9e27-b53d1a84c6f2'
    Author               = 'The MtEval developers'
    Copyright            = 'Copyright (c) 2026 The MtEval developers. MIT licence.'
    Description          = 'Machine-translation evaluation: BLEU, chrF, TER, ROUGE, RIBES, COMET and more, with significance tests, ORANGE and n-best tools.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    CmdletsToExport      = @(
        'Assert-Translation', 'Compare-NBestList', 'Compare-Translation', 'ConvertTo-TokenizedText'
        'Export-EvaluationReport', 'Export-NBestList', 'Export-RescoringWeight', 'Clear-MetricCache', 'Measure-LlmJudge', 'Export-ScoreTable', 'Export-TranslationIssue', 'Find-TranslationIssue'
        'Get-Oracle', 'Get-Orange', 'Get-RescoringWeight', 'Get-ScrambledSentence', 'Get-TranslationMetric', 'Get-WordWeight'
        'Import-DependencyTree', 'Import-NBestList', 'Import-TestSet', 'Invoke-Rescoring'
        'Measure-Bleu', 'Measure-Chrf', 'Measure-Gtm', 'Measure-Meteor', 'Measure-MetricCorrelation', 'Measure-NBestList'
        'Measure-Nist', 'Measure-Per', 'Measure-ReferenceStability', 'Measure-RgbF', 'Measure-Ribes', 'Measure-Rouge'
        'Measure-Scrambling', 'Measure-Ter', 'Measure-Translation', 'Measure-WeightedNgram', 'Measure-Wer'
        'Get-MetricModel', 'Install-MetricModel', 'Measure-BertScore', 'Measure-Comet'
        'ConvertTo-DependencyTree', 'Export-DependencyTree', 'Export-EvaluationFigure'
        'Add-ScoreHistory', 'Measure-HumanScore', 'Merge-Score', 'Resolve-TestSet', 'Select-Consensus'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags = @('machine-translation', 'evaluation', 'BLEU', 'chrF', 'ROUGE', 'RIBES', 'Windows', 'Linux', 'MacOS')
        }
    }
}
