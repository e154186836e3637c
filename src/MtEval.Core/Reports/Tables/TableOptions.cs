namespace MtEval.Core;

/// <summary>How a table of scores is written.</summary>
public sealed record TableOptions
{
    /// <summary>Plain text that says what the table shows. CSV has no place for it.</summary>
    public string? Caption { get; init; }

    /// <summary>The name by which LaTeX refers to the table.</summary>
    public string? Label { get; init; }

    /// <summary>Leaves out the intervals, which makes the table narrower.</summary>
    public bool NoInterval { get; init; }
}
