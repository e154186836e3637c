using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>A command that scores with a learned model.</summary>
public abstract class LearnedCmdlet : ScoringCmdlet
{
    private protected LearnedCmdlet() { }

    /// <summary>Single precision, or 8-bit products, which move a score by about 0.01. They save memory, but are slower on a processor without VNNI.</summary>
    [Parameter]
    [ValidateSet("Single", "Int8")]
    public string Arithmetic { get; set; } = "Single";

    /// <summary>A folder's path as the file system has it, or else a model's name.</summary>
    private protected string? Located(string? model) =>
        model is not null && Paths.Literal(this, model) is var folder && Directory.Exists(folder) ? folder : model;
}
