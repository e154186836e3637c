# Prints what scripts can rely on: commands with their parameters, output properties, and error ids.
# After adding to it, record the addition: dotnet pwsh tests/pester/Get-Surface.ps1 > tests/pester/stored/surface.txt
Import-Module "$PSScriptRoot/../../MtEval.psd1"
$commands = Get-Command -Module MtEval | Sort-Object Name

foreach ($command in $commands) {
    foreach ($parameter in $command.Parameters.Values | Where-Object Name -notin ([Management.Automation.Cmdlet]::CommonParameters) | Sort-Object Name) {
        $set = @($parameter.ParameterSets.Values)[0]
        $traits = @(
            if ($set.IsMandatory) { 'mandatory' }
            if ($set.Position -ge 0) { "position $($set.Position)" }
            if ($set.ValueFromPipeline -or $set.ValueFromPipelineByPropertyName) { 'piped' }
            $parameter.Aliases | ForEach-Object { "-$_" }
            $parameter.Attributes.ValidValues
        )
        "$($command.Name) -$($parameter.Name) [$($parameter.ParameterType)] $traits".TrimEnd()
    }
}
foreach ($type in [MtEval.SystemScore].Assembly.GetExportedTypes() | Where-Object { $_.Namespace -eq 'MtEval' -and $_.BaseType.Namespace -notlike 'System.Collections*' } | Sort-Object Name) {
    $type.GetProperties('Public, Instance, DeclaredOnly') | Sort-Object Name | ForEach-Object { "$($type.Name).$($_.Name) [$($_.PropertyType)]" }
}
[enum]::GetNames([MtEval.Core.ErrorKind]) | ForEach-Object { "error $_" }
