# Times COMET without the cache, with an empty one and with a full one, and the judge against a server that takes 100 ms.
# The data has source.txt, ref-A.txt and systems/*.txt. The benchmarks' large-model task writes the model.
param([Parameter(Mandatory)] [string] $DataPath, [Parameter(Mandatory)] [string] $ModelPath, [int] $Segments = 64, [int] $Rounds = 3)
. $PSScriptRoot/Common.ps1

$rows = "Import-TestSet -Path `$systems[0] -ReferencePath `$references[0] -SourcePath '$DataPath/source.txt' | Select-Object -First $Segments"
$comet = "$rows | Measure-Comet -Model '$(Convert-Path $ModelPath)'"
$cache = Join-Path $scratch cache
$times = foreach ($round in 1..$Rounds) {
    Remove-Item $cache -Recurse -ErrorAction Ignore
    $without, $first, $again = 'off', $cache, $cache | ForEach-Object { $env:MTEVAL_CACHE = $_; (Measure-Fresh $comet -WarmUps 0).Seconds }
    @{ Without = $without; First = $first; Again = $again }
}
$without, $first, $again = 'Without', 'First', 'Again' | ForEach-Object { Get-Median $times.$_ }
'COMET: {0:F1} s without the cache, {1:F1} s with an empty one ({2:P1}), and {3:F2} s again ({4:P1}).' -f $without, $first, ($first / $without), $again, ($again / $first)

$server = & $root/tests/pester/StandInChat.ps1
$server.DelayMilliseconds = 100
$requests = 1600
$judge = "1..$requests | ForEach-Object { [pscustomobject]@{ Source = 'Satz'; Candidate = 'minor ' + `$_ } } | Measure-LlmJudge -Model m -Endpoint $($server.Endpoint)"
$seconds = Get-Median (1..$Rounds | ForEach-Object { Remove-Item $cache -Recurse; (Measure-Fresh $judge -WarmUps 0).Seconds })
$server.Dispose()
'The judge: {0} requests in {1:F1} s, {2:P0} of the possible rate.' -f $requests, $seconds, ($requests * 0.1 / 8 / $seconds)
