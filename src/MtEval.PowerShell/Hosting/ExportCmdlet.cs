namespace MtEval.PowerShell.Hosting;

/// <summary>A command that writes piped objects to one file.</summary>
public abstract class ExportCmdlet : MtEvalCmdlet
{
    private protected ExportCmdlet() { }

    /// <summary>The file to write, as UTF-8; compressed if its name ends in .gz. An existing file is replaced only once the new one is whole.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "OutputPath")]
    public string Path { get; set; } = "";

    /// <summary>Refuses to replace an existing file.</summary>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Null under -WhatIf.</summary>
    private protected OutputFile? Output { get; private set; }

    private protected sealed override void Begin() => Output = Create(Path, NoClobber);
}
