using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.TestSets;

/// <summary>What one file says of one segment: any of its source, one system's candidate, and references by translator.</summary>
internal sealed record TestRow(Location Origin, string Id, string? Document)
{
    public string? System { get; init; }

    public string? Source { get; init; }

    public string? Candidate { get; init; }

    public IReadOnlyList<(string Translator, string Text)> References { get; init; } = [];

    /// <summary>True where the file has no ids and <c>Id</c> is the row's position.</summary>
    public bool IsNumbered { get; init; }

    /// <summary>The row with a translation, which is a reference or else a candidate. Translators in different files are different, whatever their names.</summary>
    public TestRow With(string text, string author, bool isReference) =>
        isReference ? this with { References = [($"{Origin.Source} {author}", text)] } : this with { Candidate = text, System = author };
}

/// <summary>One system's segment with all that the files say of it. Without any system, <c>Candidate</c> is null.</summary>
internal sealed record TestSegment(
    string? System,
    int Number,
    string Id,
    string? Document,
    string? Source,
    string? Candidate,
    IReadOnlyList<string> References
)
{
    /// <summary>Stands between texts in one cell. It is the symbol for a record separator, which no translation holds.</summary>
    public const string ListSeparator = " \u241e ";
}

/// <summary>Which side a file's translations are on, where its format does not say.</summary>
internal enum Side
{
    Unstated,
    Candidates,
    References,
}

/// <summary>What the user says about a file, where the usual names will not do.</summary>
internal sealed record TestSetOptions
{
    public Side Side { get; init; }

    /// <summary>The name of the system or translator, where the file gives none.</summary>
    public string Name { get; init; } = "";

    public IReadOnlyList<string>? CandidateColumns { get; init; }

    public IReadOnlyList<string>? ReferenceColumns { get; init; }

    public string? SourceColumn { get; init; }

    public string? SystemColumn { get; init; }

    public string? DocumentColumn { get; init; }

    public string? IdColumn { get; init; }

    public string? Sheet { get; init; }

    public string? Language { get; init; }
}
