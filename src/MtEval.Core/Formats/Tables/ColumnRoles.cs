namespace MtEval.Core.Formats.Tables;

/// <summary>Several columns that could each have one role. The first is taken.</summary>
internal sealed record ColumnTie(string Role, ImmutableArray<string> Names)
{
    public string Describe(string origin, string? wayOut = null) =>
        $"{origin}: Each of the columns {string.Join(", ", Names)} could be the {Role.ToLowerInvariant()}, and {Names[0]} is taken. "
        + (wayOut ?? $"-{Role}Column of Import-TestSet names the one that is meant.");
}

/// <summary>What each column of a header is for: the one place that decides it, for files, piped objects, scores and glossaries. -1 is no column.</summary>
internal sealed class ColumnRoles
{
    private readonly Row _header;
    private readonly List<ColumnTie> _ties = [];
    private readonly PairSpellings _spellings;
    private readonly PairSpellings _pairs = new(Languages.Pair);
    private readonly int _pair;
    private readonly int _sourceLanguage;

    /// <summary>A name in <paramref name="given"/> that the header lacks counts as not given.</summary>
    public ColumnRoles(Row header, TableLayout? given = null, bool isOfReferences = false)
    {
        _header = header;
        given = given ?? new TableLayout();
        IsResource =
            header.Find(ColumnNames.Value) >= 0
            && header.Find([.. ColumnNames.Id, "name"]) >= 0
            && !header.Cells.Any(ColumnNames.IsTranslation);
        System = Pick(given.System, "System", ColumnNames.System);
        Id = Pick(given.Id, "Id", ColumnNames.RequestId, ColumnNames.Id, IsResource ? ["name"] : [], ColumnNames.Line);
        Document = Pick(given.Document, null, ColumnNames.Document);
        Source = Pick(given.Source, null, ColumnNames.Source);
        Language = Pick(given.Language, null, ColumnNames.TargetLanguage, ColumnNames.Language);
        _pair = header.Find(ColumnNames.Pair);
        _sourceLanguage = header.Find(ColumnNames.SourceLanguage);
        _spellings = new PairSpellings(ReaderOf(Language));

        var candidates = Named(given.Candidates);
        var references = Named(given.References);
        (Candidates, References) = isOfReferences ? ([], ReferencesAlone(references)) : BothSides(candidates, references);
        ByLanguage = [.. All.Where(column => ColumnNames.LanguageOf(header[column]) is not null).Except([Id, Source])];
    }

    public int System { get; }

    public int Id { get; }

    public int Document { get; }

    public int Source { get; }

    public int Language { get; }

    public ImmutableArray<int> Candidates { get; }

    public ImmutableArray<int> References { get; }

    /// <summary>The columns that are named after languages.</summary>
    public ImmutableArray<int> ByLanguage { get; }

    /// <summary>True for a table of keys and values.</summary>
    public bool IsResource { get; }

    public IReadOnlyList<ColumnTie> Ties => _ties;

    public bool HasLanguages => Language >= 0 || _pair >= 0;

    public bool IsMultilingual => Candidates.IsEmpty && References.IsEmpty && ByLanguage.Length > (Source < 0 ? 1 : 0);

    /// <summary>The name of the ids' column as it is compared; empty where there is none.</summary>
    public string IdKey => Id < 0 ? "" : ColumnNames.Key(_header[Id]);

    public ImmutableArray<string> Used => [.. Assigned.Select(one => $"{one.Role}={_header[one.Column].Trim()}")];

    public ImmutableArray<string> Unused => [.. Others.Select(column => _header.Name(column)!)];

    /// <summary>The named columns that have no role.</summary>
    public ImmutableArray<int> Others =>
        [.. All.Except(Assigned.Select(one => one.Column)).Where(column => _header.Name(column) is not null)];

    private IEnumerable<int> All => Enumerable.Range(0, _header.Cells.Length);

    private IEnumerable<(string Role, int Column)> Assigned =>
        new[]
        {
            ("System", System),
            ("Id", Id),
            ("Document", Document),
            ("Language", Language),
            ("Pair", _pair),
            ("SourceLanguage", _sourceLanguage),
            ("Source", Source),
        }
            .Concat(Candidates.Select(column => ("Candidate", column)))
            .Concat(References.Select(column => ("Reference", column)))
            .Concat(ByLanguage.Where(_ => IsMultilingual).Select(column => ("Text", column)))
            .Where(one => one.Item2 >= 0);

    /// <summary>What a row says of its segment, apart from texts. <paramref name="nameIn"/> gives a column's cell, or null for a blank or no column.</summary>
    public TestRow KeyOf(Func<int, string?> nameIn, int line = 0)
    {
        var pair = _spellings.Of(new LanguagePair(nameIn(_sourceLanguage), nameIn(Language)));
        pair = nameIn(_pair) is { } both ? pair.Or(_pairs.Of(new LanguagePair(null, both))) : pair;
        return new TestRow
        {
            Line = line,
            System = nameIn(System),
            Id = nameIn(Id),
            Document = nameIn(Document),
            Language = pair.Target,
            SourceLanguage = pair.Source,
        };
    }

    private Func<string?, LanguagePair> ReaderOf(int column)
    {
        var key = column < 0 ? "" : ColumnNames.Key(_header[column]);
        if (ColumnNames.Pair.Contains(key))
            return Languages.Pair;
        return ColumnNames.TargetLanguage.Contains(key) ? text => new LanguagePair(null, Languages.Tag(text)) : Languages.TagOrPair;
    }

    private (ImmutableArray<int>, ImmutableArray<int>) BothSides(ImmutableArray<int> candidates, ImmutableArray<int> references)
    {
        references = references.IsEmpty ? NamedAsReferences() : references;
        if (candidates.IsEmpty)
            candidates = FirstOf("Candidate", references, ColumnNames.Candidate, ColumnNames.Target, IsResource ? ColumnNames.Value : []);
        references = references.RemoveRange(candidates);
        return (candidates, references.IsEmpty ? FirstOf(null, candidates, ColumnNames.Target) : references);
    }

    // A machine's translation is the reference only where no other column can be.
    private ImmutableArray<int> ReferencesAlone(ImmutableArray<int> given)
    {
        var named = given.IsEmpty ? NamedAsReferences() : given;
        return named.IsEmpty
            ? FirstOf("Reference", [], [.. ColumnNames.Target, "translation"], IsResource ? ColumnNames.Value : [], ColumnNames.Machine)
            : named;
    }

    private ImmutableArray<int> NamedAsReferences()
    {
        var named = All.Where(column => ColumnNames.IsReference(_header[column])).ToList();

        // Where a nested object names one member as its text, the others are about that text.
        var withText = named
            .Select(PathOf)
            .Where(path => path.Parent != "" && ColumnNames.IsText(path.Member))
            .Select(path => path.Parent)
            .ToHashSet();
        named.RemoveAll(column => PathOf(column) is var (parent, member) && withText.Contains(parent) && !ColumnNames.IsText(member));

        // Beside Reference, a bare Ref is mostly a number.
        var spelled = named.FirstOrDefault(column => KeyAt(column) == "reference", -1);
        var bare = named.FirstOrDefault(column => KeyAt(column) == "ref", -1);
        if (spelled >= 0 && named.Remove(bare))
            _ties.Add(new ColumnTie("Reference", [_header[spelled], _header[bare]]));
        return [.. named];
    }

    private (string Parent, string Member) PathOf(int column) =>
        _header[column].LastIndexOf('.') is > 0 and var dot
            ? (_header[column][..dot], _header[column][(dot + 1)..])
            : ("", _header[column]);

    private string KeyAt(int column) => ColumnNames.Key(_header[column]);

    private ImmutableArray<int> Named(ImmutableArray<string> names) =>
        [.. names.Select(name => _header.Find(name)).Where(column => column >= 0)];

    private int Pick(string? given, string? role, params string[][] ranks) =>
        given is not null && _header.Find(given) is >= 0 and var named ? named : FirstOf(role, [], ranks).FirstOrDefault(-1);

    /// <summary>The likeliest column of the first rank of names that has any. With a <paramref name="role"/>, others of that rank are a tie.</summary>
    private ImmutableArray<int> FirstOf(string? role, ImmutableArray<int> taken, params string[][] ranks)
    {
        var keys = _header.Cells.Select(ColumnNames.Key).ToArray();
        foreach (var names in ranks)
        {
            var found = All.Except(taken)
                .Where(column => names.Contains(keys[column]))
                .OrderBy(column => Array.IndexOf(names, keys[column]))
                .ToList();
            if (found.Count > 1 && role is not null)
                _ties.Add(new ColumnTie(role, [.. found.Select(column => _header[column].Trim())]));
            if (found.Count > 0)
                return [found[0]];
        }
        return [];
    }
}
