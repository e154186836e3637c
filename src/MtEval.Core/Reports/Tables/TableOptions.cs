namespace MtEval.Core;

/// <summary>How a table of results is written.</summary>
public sealed record TableOptions
{
    /// <summary>Plain text that says what the table shows. CSV has no place for it.</summary>
    public string? Caption { get; init; }

    /// <summary>The name by which LaTeX refers to the table.</summary>
    public string? Label { get; init; }

    /// <summary>Leaves out the intervals, which makes the table narrower.</summary>
    public bool NoInterval { get; init; }

    /// <summary>The properties that name the rows, in place of the usual ones. Figure stands for the figures' names.</summary>
    public ImmutableArray<string> RowBy { get; init; } = [];

    /// <summary>The properties that name the columns, in place of the usual ones.</summary>
    public ImmutableArray<string> ColumnBy { get; init; } = [];

    /// <summary>The properties whose values the cells show, such as Pearson or Recall, in place of the usual ones.</summary>
    public ImmutableArray<string> Figures { get; init; } = [];
}
