BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'The public surface' {
    It 'is the one on record' {
        Compare-Object (Get-Content $PSScriptRoot/stored/surface.txt) (& $PSScriptRoot/Get-Surface.ps1) -CaseSensitive | ForEach-Object { "$($_.SideIndicator) $($_.InputObject)" } | Should -BeNullOrEmpty
    }

    It 'keeps all that <_> had' -ForEach '1.0.0', '1.1.0', '1.2.0', '1.3.0' {
        $now = & $PSScriptRoot/Get-Surface.ps1
        $lost = foreach ($line in Get-Content "$PSScriptRoot/stored/$_.surface.txt") {
            $name, $traits = $line -split '(?<=\]) ', 2
            # A parameter for one string may come to take several.
            $names = $name, ($name -creplace '^(\S+ -\w+ )\[string\]$', '$1[string[]]')
            $kept = @($now -cmatch "^($($names.ForEach({ [regex]::Escape($_) }) -join '|'))( |$)")
            # A parameter may gain aliases and values and become optional, but not the reverse.
            $traitsNow = -split ($kept[0] -split '(?<=\]) ', 2)[1]
            if (-not $kept -or (-split $traits | Where-Object { $_ -ne 'mandatory' -and $_ -notin $traitsNow }) -or ('mandatory' -in $traitsNow -and $traits -notmatch 'mandatory')) { $line }
        }
        $lost | Should -BeNullOrEmpty
    }

    It 'has every cmdlet in the manifest, under the assembly''s version' {
        $data, $assembly = (Import-PowerShellDataFile $manifest), (Get-Command Measure-Bleu).ImplementingType.Assembly
        $cmdlets = $assembly.GetExportedTypes().GetCustomAttributes([Management.Automation.CmdletAttribute], $false) | ForEach-Object { "$($_.VerbName)-$($_.NounName)" }
        $data.CmdletsToExport | Sort-Object | Should -Be ($cmdlets | Sort-Object)
        $data.ModuleVersion | Should -Be $assembly.GetName().Version.ToString(3)
    }

    It 'has read-only results, with no F# or MathNet types on them' {
        $properties = ([MtEval.SystemScore].Assembly.GetExportedTypes() | Where-Object Namespace -eq 'MtEval').GetProperties()
        $properties | Should -Not -BeNullOrEmpty
        $properties | Where-Object { $_.CanWrite -or "$($_.PropertyType)" -match 'FSharp|MathNet|MtEval\.Core|\[\]$' } | Should -BeNullOrEmpty
    }
}
