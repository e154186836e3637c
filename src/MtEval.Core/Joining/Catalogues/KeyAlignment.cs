using MtEval.Core.Formats.TestSets.Resources;

namespace MtEval.Core.Joining;

/// <summary>Lines a translation up with its source by their keys alone. A key that only one has is a segment too.</summary>
internal sealed class KeyAlignment
{
    private readonly Track _own;
    private readonly Track _source;
    private readonly ILookup<string, int> _formsInSource;
    private readonly HashSet<string> _oldPlurals;

    public KeyAlignment(Track own, Track source)
    {
        _own = own;
        _source = source;
        _formsInSource = Enumerable.Range(0, source.Count).ToLookup(row => Plurals.Split(source.Entries[row].Id ?? "")?.Stem ?? "");
        _oldPlurals =
        [
            .. source
                .Entries.Select(entry => entry.Id ?? "")
                .Where(id => id.EndsWith("_plural", StringComparison.Ordinal))
                .Select(id => id[..id.LastIndexOf('_')]),
        ];
    }

    /// <summary>For a translation that has its sources in its own rows.</summary>
    public static Placement Alone(Track own) => Placement.Of(Frame.InOrder(null, own.Count, []), own, null, hasReferences: false);

    /// <summary><paramref name="fallsBack"/> says whether the program has another fitting text for a key that the translation lacks.</summary>
    public Placement Place(Func<string, bool> fallsBack)
    {
        var sourceRows = new Dictionary<string, int?>(_source.Count);
        foreach (var (row, entry) in _source.Entries.Index())
            sourceRows.TryAdd(entry.Id ?? "", row);
        var present =
            from row in _own.Entries.Index()
            let id = row.Item.Id ?? ""
            let general = GeneralRow(id)
            let source = sourceRows.GetValueOrDefault(id) ?? general ?? sourceRows.GetValueOrDefault(WithoutOldSuffix(id))
            where source is not null || !IsLocal(id)
            select new Key(row.Index, source, general);

        var ids = _own.Entries.Select(entry => entry.Id ?? "").ToHashSet();
        var translated = ids.Select(GeneralRow).ToHashSet();
        var oldPlurals = ids.Select(WithoutOldSuffix).Where(_oldPlurals.Contains).ToHashSet();
        var missing =
            from row in _source.Entries.Index()
            let id = row.Item.Id ?? ""
            where !ids.Contains(id) && !IsLocal(id) && !fallsBack(id)
            where
                GeneralRow(id) is { } general
                    ? general == row.Index && !translated.Contains(general)
                    : !oldPlurals.Contains(WithoutOldSuffix(id))
            select new Key(null, row.Index, null);

        List<Key> keys = [.. present.Concat(missing).OrderBy(key => key.Source ?? int.MaxValue)];
        var frame = new Frame(null, keys.Count, [])
        {
            GivenSource = new Column(_source, RowMap.Of(keys.Select(key => key.Source))),
            GeneralSource = new Column(_source, RowMap.Of(keys.Select(key => key.General))),
        };
        var rows = RowMap.Of(keys.Select(key => key.Own));
        var matching = new Matching(rows.Inverse(_own.Count), JoinKey.Id, "a program looks its texts up by their keys");
        return new Placement(frame, RowMap.InOrder(keys.Count), new Column(_own, rows), matching);
    }

    // A Fluent term's attributes, such as its gender, are each language's own.
    private static bool IsLocal(string id) => id is ['-', ..] && id.Contains('.');

    // Before its fourth format, i18next wrote files_plural, or files_0 to files_5.
    private string WithoutOldSuffix(string id) =>
        id.LastIndexOf('_') is > 0 and var at && id[(at + 1)..] is "plural" or [>= '0' and <= '5'] && _oldPlurals.Contains(id[..at])
            ? id[..at]
            : id;

    /// <summary>For a key that is a plural form, or the whole of a plural message, the row of the source's most general form.</summary>
    private int? GeneralRow(string id)
    {
        var stem = Plurals.Split(id)?.Stem ?? id;
        if (stem == "" || !_formsInSource.Contains(stem))
            return null;

        var forms = _formsInSource[stem].ToList();
        if (_source.HasSources)
            return forms[^1];

        // A key may be called "other" for any reason.
        var other = forms.FindAll(row => Plurals.Split(_source.Entries[row].Id!)?.Form == "other");
        return other is [var general] && (forms.Count > 1 || id[^1] == ']' || _source.Entries[general].Row.Candidate!.Contains("count"))
            ? general
            : null;
    }

    private sealed record Key(int? Own, int? Source, int? General);
}
