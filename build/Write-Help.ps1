# Writes the help that Get-Help reads, from the cmdlets' own metadata and their C# doc comments.
param([string] $Assembly, [string] $DocComments, [string] $CoreDocComments, [string] $OutputPath)

$ErrorActionPreference = 'Stop'
$members = @{}
$DocComments, $CoreDocComments | ForEach-Object { ([xml](Get-Content -LiteralPath $_ -Raw)).doc.members.member } | ForEach-Object { $members[$_.GetAttribute('name')] = $_ }

function Get-Text($Node) { [Security.SecurityElement]::Escape(($Node.InnerText -replace '\s+', ' ').Trim()) }

function Get-ParameterDoc([type] $Type, [string] $Name) {
    for (; $Type; $Type = $Type.BaseType) {
        $doc = $members["P:$($Type.FullName).$Name"]
        while ($doc -and $doc['inheritdoc'].cref) { $doc = $members[$doc['inheritdoc'].cref] }
        if ($doc -and $doc['summary']) { return $doc }
    }
    switch ($Name) {
        WhatIf { ([xml]'<m><summary>Says which file would be written, and writes nothing.</summary></m>').m }
        Confirm { ([xml]'<m><summary>Asks before writing the file.</summary></m>').m }
        default { throw "-$Name of $($command.Name) has no doc comment." }
    }
}

function Format-Parameter($Parameter) {
    $doc = Get-ParameterDoc $command.ImplementingType $Parameter.Name
    $isSwitch = $Parameter.ParameterType -eq [switch]
    $default = $doc['value'] ? (Get-Text $doc['value']) : $isSwitch ? 'False' : (@($instance.($Parameter.Name)) -join ', ')
    $type = ([Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType).Name
    $piping = $Parameter.ValueFromPipeline ? 'True (ByValue)' : $Parameter.ValueFromPipelineByPropertyName ? 'True (ByPropertyName)' : 'False'
    $wildcards = $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }).Count -gt 0
    $choices = $Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ValidValues | Where-Object { $_ } | ForEach-Object { "<command:parameterValue required=`"false`">$_</command:parameterValue>" }
    @"
<command:parameter required="$("$($Parameter.IsMandatory)".ToLowerInvariant())" globbing="$("$wildcards".ToLowerInvariant())" pipelineInput="$piping" position="$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')" aliases="$(($Parameter.Aliases -join ', ') -replace '^$', 'none')">
<maml:name>$($Parameter.Name)</maml:name><maml:description><maml:para>$(Get-Text $doc['summary'])</maml:para></maml:description>
$(if ($choices) { "<command:parameterValueGroup>$choices</command:parameterValueGroup>" })
$(if (-not $isSwitch) { "<command:parameterValue required=`"true`">$type</command:parameterValue>" })
<dev:type><maml:name>$type</maml:name></dev:type><dev:defaultValue>$($default ? $default : 'None')</dev:defaultValue></command:parameter>
"@
}

function Format-Example($Example, [int] $Number) {
    $code = ($Example['code'].InnerText.Trim() -split '\s*\n\s*') -join "`n"
    "<command:example><maml:title>Example $Number</maml:title><dev:code>$([Security.SecurityElement]::Escape($code))</dev:code>"
    "<dev:remarks><maml:para>$(Get-Text $Example.LastChild)</maml:para></dev:remarks></command:example>"
}

function Format-ReturnValue([type] $Type) {
    $doc = $members["T:$($Type.FullName)"]
    $text = $doc ? "$(Get-Text $doc['summary']) Properties: $($Type.GetProperties().Name -join ', ')." : ''
    "<command:returnValue><dev:type><maml:name>$($Type -eq [void] ? 'None' : $Type.FullName)</maml:name></dev:type><maml:description><maml:para>$text</maml:para></maml:description></command:returnValue>"
}

$common = [Management.Automation.Cmdlet]::CommonParameters
Import-Module (Join-Path (Split-Path $Assembly) MtEval.Loader.dll)
$commands = foreach ($command in (Import-Module $Assembly -PassThru).ExportedCmdlets.Values) {
    $doc = $members["T:$($command.ImplementingType.FullName)"]
    $instance = $command.ImplementingType::new()
    $number = 0
    @"
<command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10" xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">
<command:details><command:name>$($command.Name)</command:name><command:verb>$($command.Verb)</command:verb><command:noun>$($command.Noun)</command:noun>
<maml:description><maml:para>$(Get-Text $doc['summary'])</maml:para></maml:description></command:details>
<maml:description><maml:para>$(Get-Text $doc['remarks'])</maml:para></maml:description>
<command:syntax>$(foreach ($set in $command.ParameterSets) {
    "<command:syntaxItem><maml:name>$($command.Name)</maml:name>$($set.Parameters | Where-Object Name -notin $common | ForEach-Object { Format-Parameter $_ })</command:syntaxItem>"
})</command:syntax>
<command:parameters>$($command.ParameterSets.Parameters | Where-Object Name -notin $common | Sort-Object Name -Unique | ForEach-Object { Format-Parameter $_ })</command:parameters>
<command:returnValues>$($command.OutputType.Type | ForEach-Object { Format-ReturnValue $_ })</command:returnValues>
<maml:alertSet><maml:alert><maml:para>The examples run in the module's samples folder: Set-Location (Join-Path (Get-Module MtEval).ModuleBase samples)</maml:para></maml:alert></maml:alertSet>
<command:examples>$($doc.SelectNodes('example') | ForEach-Object { Format-Example $_ (++$number) })</command:examples>
</command:command>
"@
}

$null = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($OutputPath))
([xml]"<helpItems schema=`"maml`" xmlns=`"http://msh`">$commands</helpItems>").Save($OutputPath)
