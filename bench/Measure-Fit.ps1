<#
.SYNOPSIS
Counts the warnings that texts do not belong together: on WMT24's system outputs as they are, and with a shift planted in each.
.PARAMETER DataPath
The txt folder of wmt-conference/wmt24-news-systems.
#>
param([Parameter(Mandatory)] [string] $DataPath, [int] $Lines = 40, [int] $Seed = 1)

Import-Module "$PSScriptRoot/../MtEval.psd1"
$random, $scratch = [Random]::new($Seed), (New-Item (Join-Path ([IO.Path]::GetTempPath()) ([guid]::NewGuid())) -ItemType Directory)
function Get-Finding($Path, $References) {
    $null = Measure-Chrf -LiteralPath $Path -ReferencePath $References -AsText -WarningVariable said -WarningAction SilentlyContinue
    "$(@($said) -match 'further (down|up)|another order|another language')"
}

$rows = foreach ($file in Get-ChildItem "$DataPath/system-outputs/*/*.txt") {
    $references = "$DataPath/references/$($file.Directory.Name).*"
    $text = [Collections.Generic.List[string]][IO.File]::ReadAllText($file).Split("`n")
    $start = $random.Next(1, $text.Count - $Lines - 2)

    # One line is lost and a remark added later, or the reverse.
    if ($random.Next(2)) { $text.RemoveAt($start); $text.Insert($start + $Lines, 'Hope this helps.') }
    else { $text.RemoveAt($start + $Lines); $text.Insert($start, 'Here is the translation.') }
    [IO.File]::WriteAllText("$scratch/shifted.txt", $text -join "`n")
    $line = (Get-Finding "$scratch/shifted.txt" $references) -match 'line (\d+): From here' ? [int]$Matches[1] : $null
    [pscustomobject]@{ Name = "$($file.Directory.Name)/$($file.BaseName)"; Finding = Get-Finding $file $references; Error = $line ? [math]::Abs($line - 1 - $start) : $null }
}
Remove-Item $scratch -Recurse

$rows | Where-Object Finding | ForEach-Object { "$($_.Name): $($_.Finding -replace '.*(further \w+|another order|another language).*', '$1')" }
$quiet = @($rows | Where-Object { -not $_.Finding -and $_.Name -notmatch 'empty' })
$caught = @($quiet | Where-Object { $null -ne $_.Error })
"$($rows.Count) outputs, $(@($rows | Where-Object Finding).Count) with a warning."
"Of the $($quiet.Count) others that have text, the planted shift was caught in $($caught.Count), within 2 lines in $(@($caught | Where-Object Error -le 2).Count)."
"Missed: $(($quiet | Where-Object { $null -eq $_.Error }).Name -join ', ')"
