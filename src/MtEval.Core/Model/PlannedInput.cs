namespace MtEval;

/// <summary>How one file's texts under one name and language are read and joined, and why.</summary>
public sealed class PlannedInput : IInLanguage
{
    private readonly LanguagePair _pair;
    private readonly ImmutableArray<Decision> _decisions;

    internal PlannedInput(
        string path,
        string role,
        string name,
        LanguagePair pair,
        IEnumerable<Decision> decisions,
        (int All, int Unmatched) segments
    )
    {
        (Path, Role, Name, _pair, (Segments, Unmatched)) = (path, role, name, pair, segments);
        var about = decisions.ToLookup(decision => decision.Subject);
        Columns = new([.. about[Subject.Column].Select(column => column.Value).Distinct()], ", ");
        Unused = new([.. about[Subject.UnusedColumn].Select(column => column.Value).Distinct()], ", ");
        _decisions =
        [
            .. Enum.GetValues<Subject>().Except([Subject.Column, Subject.UnusedColumn]).SelectMany(one => about[one].TakeLast(1)),
        ];
    }

    /// <summary>The file.</summary>
    public string Path { get; }

    /// <summary>Candidate, Reference or Source.</summary>
    public string Role { get; }

    /// <summary>The system or the translator.</summary>
    public string Name { get; }

    /// <summary>The format, as <see cref="TestSetInput.Format"/> takes it.</summary>
    public string? Format => ValueOf(Subject.Format);

    /// <summary>The encoding; null where the file is not text.</summary>
    public string? Encoding => ValueOf(Subject.Encoding);

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _pair.Source;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _pair.Target;

    /// <summary>The segments that it holds.</summary>
    public int Segments { get; }

    /// <summary>Id, Source or Position; null where it is joined with nothing.</summary>
    public string? JoinedBy => ValueOf(Subject.Join);

    /// <summary>How many of its segments have no counterpart.</summary>
    public int Unmatched { get; }

    /// <summary>A table's columns that have a role, each as in Candidate=MT.</summary>
    public ResultList<string> Columns { get; }

    /// <summary>A table's other columns.</summary>
    public ResultList<string> Unused { get; }

    /// <summary>Each decision with its reason.</summary>
    public string Because => string.Join(' ', _decisions);

    LanguagePair IInLanguage.Pair => _pair;

    /// <summary>All of it on one line.</summary>
    public override string ToString()
    {
        var language = _pair.Target is null ? "" : $" in {_pair}";
        var columns = (Columns.Count > 0 ? $" Columns: {Columns}." : "") + (Unused.Count > 0 ? $" Unused: {Unused}." : "");
        return $"{Path}: {Role} {Name}{language}, with {Segments} segments, {Unmatched} unmatched. {Because}{columns}";
    }

    private string? ValueOf(Subject subject) => _decisions.FirstOrDefault(decision => decision.Subject == subject)?.Value;
}
