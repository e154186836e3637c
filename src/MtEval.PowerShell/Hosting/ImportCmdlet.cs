namespace MtEval.PowerShell.Hosting;

/// <summary>A command that turns files into objects.</summary>
public abstract class ImportCmdlet : MtEvalCmdlet
{
    private protected ImportCmdlet() { }

    /// <summary>The files to read. The format is told by the content, and gzip is unpacked.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, with no wildcards.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNull]
    public override object? Encoding { get; set; }

    private protected sealed override void Process()
    {
        foreach (
            var file in ParameterSetName == nameof(Path)
                ? OpenAll(Path).AsEnumerable()
                : LiteralPath.Select(path => Open(Paths.Literal(this, path)))
        )
        {
            Import(file);
        }
    }

    private protected abstract void Import(InputFile file);
}
