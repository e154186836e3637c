# Scores files for a caller that is not PowerShell: JSON goes to standard output, all else to standard error, and an error exits with 1.
param([string] $Path, [string] $ReferencePath, [string] $Metric = 'BLEU')

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
try {
    # Where the module is installed, this line can go.
    Import-Module "$PSScriptRoot/../MtEval.psd1"
    $scores = Measure-Translation -Path $Path -ReferencePath $ReferencePath -Metric $Metric.Split(',') -WarningVariable warnings -WarningAction SilentlyContinue
    $warnings | ForEach-Object { [Console]::Error.WriteLine("warning: $_") }

    # Escaped, the text is the same in every console's encoding.
    ConvertTo-Json @($scores) -Depth 4 -EscapeHandling EscapeNonAscii
}
catch {
    [Console]::Error.WriteLine("error: $_")
    exit 1
}
