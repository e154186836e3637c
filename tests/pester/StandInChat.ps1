# Returns a running stand-in for a chat server, on loopback. The caller disposes of it.
$implicitUsings = 'System', 'System.IO', 'System.Linq', 'System.Threading', 'System.Threading.Tasks' | ForEach-Object { "using $_;" }
Add-Type "$implicitUsings $(Get-Content $PSScriptRoot/../property/Built/StandInChat.cs -Raw)" -IgnoreWarnings -WarningAction Ignore
[MtEval.PropertyTests.Built.StandInChat]::new()
