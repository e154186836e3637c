# Lists the small faults that could be planted in C# files. Each has code to stand before and after its place, in which @on is true while it is active.
using namespace Microsoft.CodeAnalysis.CSharp
using namespace Microsoft.CodeAnalysis.CSharp.Syntax
param([Parameter(Mandatory)] [string[]] $Path)

$operators = @{ '<' = '<='; '<=' = '<'; '>' = '>='; '>=' = '>'; '==' = '!='; '!=' = '=='; '+' = '-'; '-' = '+'; '*' = '/'; '/' = '*' }
$methods = @{
    Any = 'All'; All = 'Any'; Exists = 'TrueForAll'; TrueForAll = 'Exists'; Min = 'Max'; Max = 'Min'; MinBy = 'MaxBy'; MaxBy = 'MinBy'
    First = 'Last'; Sum = 'Max'; Average = 'Sum'; Skip = 'Take'; Take = 'Skip'; OrderBy = 'OrderByDescending'; OrderByDescending = 'OrderBy'
    StartsWith = 'EndsWith'; EndsWith = 'StartsWith'
}

# A condition asks @on last, so a test reaches the fault only where that would change the condition's value.
function Get-Change($Node) {
    $parent = $Node.Parent
    $isCondition = ($parent -is [IfStatementSyntax] -or $parent -is [ConditionalExpressionSyntax]) -and $parent.Condition -eq $Node
    $joinedBy = $parent -is [BinaryExpressionSyntax] ? $parent.OperatorToken.Text : ''
    $isFilter = $parent -is [LambdaExpressionSyntax] -and $parent.Body -eq $Node -and $parent.Parent.Parent.Parent.Expression.Name.Identifier.Text -eq 'Where'
    if ($isCondition -or $joinedBy -eq '||') { @{ Becomes = 'false'; Before = '(('; After = ') && !@on)' } }
    if ($isFilter -or $joinedBy -eq '&&' -or ($isCondition -and $parent -is [ConditionalExpressionSyntax])) { @{ Becomes = 'true'; Before = '(('; After = ') || @on)' } }
    if ($Node -is [ExpressionStatementSyntax] -or $Node -is [ContinueStatementSyntax]) { @{ Becomes = 'nothing'; Before = '{ if (!@on) '; After = ' }' } }

    $other = switch ($Node) {
        { $_ -is [BinaryExpressionSyntax] -and $operators[$_.OperatorToken.Text] } { "$($_.Left) $($operators[$_.OperatorToken.Text]) $($_.Right)" }
        { $_ -is [BinaryExpressionSyntax] -and $_.OperatorToken.Text -eq '??' } { "$($_.Right)" }
        { $_ -is [LiteralExpressionSyntax] -and $_.Token.Value -is [bool] } { $_.Token.Value ? 'false' : 'true' }
        { $_ -is [InvocationExpressionSyntax] -and $_.Expression -is [MemberAccessExpressionSyntax] -and $methods["$($_.Expression.Name)"] } {
            "$($_.Expression.Expression).$($methods["$($_.Expression.Name)"])$($_.ArgumentList)"
        }
    }
    $other = $other -replace '(?m)^\s*//.*' -replace '\s*\n\s*', ' '
    if ($other) { @{ Becomes = $other; Before = "(@on ? $other : "; After = ')' } }
}

# A variable that the code declares would be declared twice, or be left without a value.
function Test-Compiling($Node, [string] $Becomes) {
    $declared = $Node.DescendantNodes({ $args[0] -isnot [LambdaExpressionSyntax] }).Where({ $_ -is [SingleVariableDesignationSyntax] })
    -not $declared -or ($Becomes -eq 'false' -and "$Node" -notmatch '\bis not [^n]|^!')
}

# A static field is worked out once, before any fault is active.
function Test-RunsAgain($Node) {
    $Node.Ancestors($true).Where({ $_ -is [BaseMethodDeclarationSyntax] -or $_ -is [LambdaExpressionSyntax] -or $_ -is [ArrowExpressionClauseSyntax] }, 'First').Count -gt 0
}

foreach ($file in Get-ChildItem $Path -Recurse -File -Filter *.cs | Where-Object FullName -notmatch '[\\/](obj|bin)[\\/]' | Sort-Object FullName) {
    $tree = [CSharpSyntaxTree]::ParseText([IO.File]::ReadAllText($file))
    foreach ($node in $tree.GetRoot().DescendantNodes()) {
        if ($node -is [TypeSyntax] -and $node.Parent -isnot [BinaryExpressionSyntax] -and $node.Parent -isnot [IfStatementSyntax]) { continue }
        if ($node -isnot [ExpressionSyntax] -and $node -isnot [StatementSyntax]) { continue }
        foreach ($change in Get-Change $node) {
            # No fault may aim a test at the real hub.
            if ($change.Becomes -match 'https?://') { continue }
            if (-not (Test-RunsAgain $node) -or -not (Test-Compiling $node $change.Becomes)) { continue }
            $line = $node.GetLocation().GetLineSpan().StartLinePosition.Line + 1
            [pscustomobject]@{
                File = $file.FullName; Line = $line; Start = $node.Span.Start; End = $node.Span.End
                Was = "$node" -replace '\s+', ' '; Becomes = $change.Becomes; Before = $change.Before; After = $change.After
            }
        }
    }
}
