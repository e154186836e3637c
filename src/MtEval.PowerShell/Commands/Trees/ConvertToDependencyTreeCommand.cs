using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Parses Japanese text into dependency trees, one for each line.</summary>
/// <remarks>
/// These are the trees that -Scramble makes of raw references. A line of several sentences has a root for each, and a blank line has no nodes.
/// A phrase is marked as fixed where the parser is unsure of it, and scrambling leaves it in its place. It needs the dictionary of Install-MetricModel ipadic.
/// </remarks>
/// <example><code>'花子が図書館で本を読んだ。' | ConvertTo-DependencyTree</code>Shows the tree of one sentence.</example>
/// <example><code>ConvertTo-DependencyTree -Path raw-japanese/ref.txt | Measure-Scrambling</code>Counts the word orders of each line.</example>
[Cmdlet(VerbsData.ConvertTo, "DependencyTree", DefaultParameterSetName = nameof(Text))]
[OutputType(typeof(DependencyTree))]
public sealed class ConvertToDependencyTreeCommand : MtEvalCmdlet
{
    private int _segments;
    private bool _hasWords;
    private bool _hasKana;

    /// <summary>The text, one segment in each string, blank ones included. Piped files are read as for -Path.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Text))]
    public PSObject[] Text { get; set; } = [];

    /// <summary>Plain files with one segment on each line.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    /// <summary>As -Path, with no wildcards.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNull]
    public override object? Encoding { get; set; }

    private protected override void Process()
    {
        foreach (var file in OpenAll(Path).Concat(LiteralPath.Select(path => Open(Paths.Literal(this, path)))))
            WriteLinesOf(file);

        foreach (var value in Text)
        {
            if (Paths.OfPiped(this, value) is { } file)
                WriteLinesOf(Open(file));
            else
                Write(DependencyTrees.Parse(TextOf(value), ++_segments).OrStop());
        }
    }

    private protected override void End()
    {
        if (_hasWords && !_hasKana)
            Context.Warn("The text has no kana, and the parser knows only Japanese. To read a file, give it with -Path.");
    }

    private static string TextOf(PSObject value) =>
        value.BaseObject as string
        ?? throw Errors.Invalid("The parser takes strings or files. Of other objects, pipe the property that has the text.");

    private void WriteLinesOf(InputFile file)
    {
        foreach (var tree in DependencyTrees.ParseLines(file, Context))
            Write(tree.OrStop());
    }

    private void Write(DependencyTree tree)
    {
        _hasWords |= tree.Nodes > 0;
        _hasKana = _hasKana || tree.Text.AsSpan().ContainsAnyInRange('\u3041', '\u30ff');
        WriteObject(tree);
    }
}
