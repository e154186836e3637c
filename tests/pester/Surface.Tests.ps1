BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'The public surface' {
    It 'is the one on record' {
        Compare-Object (Get-Content $PSScriptRoot/stored/surface.txt) (& $PSScriptRoot/Get-Surface.ps1) -CaseSensitive | ForEach-Object { "$($_.SideIndicator) $($_.InputObject)" } | Should -BeNullOrEmpty
    }

    It 'has every cmdlet in the manifest, under the assembly''s version' {
        $data, $assembly = (Import-PowerShellDataFile $manifest), [MtEval.SystemScore].Assembly
        $cmdlets = $assembly.GetExportedTypes().GetCustomAttributes([Management.Automation.CmdletAttribute], $false) | ForEach-Object { "$($_.VerbName)-$($_.NounName)" }
        $data.CmdletsToExport | Sort-Object | Should -Be ($cmdlets | Sort-Object)
        $data.ModuleVersion | Should -Be $assembly.GetName().Version.ToString(3)
    }

    It 'has read-only results, with no F# or MathNet types on them' {
        $properties = ([MtEval.SystemScore].Assembly.GetExportedTypes() | Where-Object Namespace -eq 'MtEval').GetProperties()
        $properties | Should -Not -BeNullOrEmpty
        $properties | Where-Object { $_.CanWrite -or $_.PropertyType.FullName -match 'FSharp|MathNet|MtEval\.Core|\[\]$' } | Should -BeNullOrEmpty
    }
}
