using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>One author's texts in one language, before they are joined with any others.</summary>
/// <param name="Name">The system or the translator.</param>
/// <param name="Origin">What messages call its input.</param>
/// <param name="Role">Whether its texts are candidates, references or sources.</param>
/// <param name="Rows">The texts.</param>
internal sealed record Track(string Name, string Origin, Side Role, ITrackRows Rows)
{
    public GivenAs As { get; init; } = GivenAs.System;

    public LanguagePair Pair { get; init; }

    /// <summary>True where its language is that of its path, so that it is one of a project's files.</summary>
    public bool IsFiledByLanguage { get; init; }

    /// <summary>The document that its file stands for, where the sides mirror each other. It meets no file of another part.</summary>
    public string? Part { get; init; }

    public bool IsNamedAfterFile { get; init; }

    /// <summary>The folder whose other files may be further parts of it; null where its author is settled.</summary>
    public string? Folder { get; init; }

    /// <summary>The most references in a row.</summary>
    public int Width { get; init; }

    /// <summary>Its system's place among all the systems.</summary>
    public int Order { get; init; }

    /// <summary>True where its text is one stream, which does not say where its documents part.</summary>
    public bool SpansDocuments { get; init; }

    /// <summary>True where an earlier import has left segments out, and has said so.</summary>
    public bool IsPartial { get; init; }

    public int Count => Rows.Count;

    public int Required => Rows.Required;

    /// <summary>True for what stands in for a system that has no file in some language or part.</summary>
    public bool IsAbsent => ReferenceEquals(Rows, StoredRows.None);

    public bool IsBaseline => As == GivenAs.Baseline;

    public bool ServesAll => Rows is ListedRows { ServesAll: true };

    public bool HasTrees => Rows is ListedRows { AreTrees: true };

    public StoredRows Keys => Rows as StoredRows ?? (Rows as ListedRows)?.Keys ?? StoredRows.None;

    public ImmutableArray<Entry> Entries => Keys.Entries;

    public bool HasIds => Keys.Ids != IdState.Absent;

    public bool HasSources => Has(RowMarks.Source);

    /// <summary>Whether each row is a document of its own.</summary>
    public bool HasDocumentIds =>
        Entries is [var first, var second, ..]
        && first.Document != second.Document
        && Entries.All(entry => entry.Document is not null)
        && Entries.DistinctBy(entry => entry.Document).Count() == Count;

    /// <summary>Whether its rows say which segments they are.</summary>
    public bool IsKeyed => HasIds || Has(RowMarks.Source | RowMarks.Times) || HasDocumentIds;

    /// <summary>Whether its rows are whole documents, and some of them have paragraphs.</summary>
    public bool HoldsParagraphs =>
        this is { HasIds: false, Entries: [{ Document: not null }, ..] }
        && (Count == 1 || HasDocumentIds)
        && Read(Count)
            .Any(row => Characters.BlankLine().IsMatch((row.References.FirstOrDefault() ?? row.Candidate ?? row.Source ?? "").Trim()));

    public bool IsUntranslated => Entries.All(entry => entry.References == TextKey.None && Characters.IsBlank(entry.Row.Candidate));

    public bool Has(RowMarks marks) => (Keys.Marks & marks) != 0;

    /// <summary>Whether both have the same ids, documents and sources in the same order, as the files of one test set mostly do.</summary>
    public bool RunsParallelTo(Track other) =>
        HasIds && other.HasIds && Count == other.Count && Entries.SequenceEqual(other.Entries, (a, b) => a.HasKeysOf(b));

    public Track With(IEnumerable<Entry> entries) => this with { Rows = new StoredRows([.. entries]) };

    /// <summary>These tracks as one, in the order given.</summary>
    public static Track Concat(IReadOnlyList<Track> parts) =>
        parts is [var only]
            ? only
            : parts[0].With(parts.SelectMany(part => part.Entries)) with
            {
                Origin = Origins(parts),
                Width = parts.Max(part => part.Width),
            };

    /// <summary>Tracks of one input as one, in that input's order.</summary>
    public static Track Interleave(IReadOnlyList<Track> parts) =>
        parts is [var only] ? only : Concat(parts).With(parts.SelectMany(part => part.Entries).OrderBy(entry => entry.Order));

    public static string Origins(IEnumerable<Track> tracks) => Wording.Origins(tracks.Select(track => track.Origin));

    /// <summary>Where a row stands; or for no row, the input as a whole.</summary>
    public Location At(int? row) => row is { } index && !Entries.IsEmpty ? Entries[index].At : new Location(Origin, row + 1 ?? 0);

    public IEnumerable<TestRow> Read(int count) => Read(RowMap.InOrder(count)).OfType<TestRow>();

    /// <summary>The row for each place of the map, or null where it has none.</summary>
    public IEnumerable<TestRow?> Read(RowMap map)
    {
        using var texts = Rows is PlainRows ? Open(map) : null;
        char[] buffer = [];
        for (var place = 0; place < map.Count; place++)
        {
            var text = texts?.Next().ToString();
            yield return (Rows, map[place]) switch
            {
                (StoredRows stored, { } row) => stored.Entries[row].Read(ref buffer),
                (ListedRows listed, { } row) => listed.Items[listed.ServesAll ? 0 : row],
                (PlainRows, not null) => new TestRow { Candidate = text },
                _ => null,
            };
        }
    }

    /// <summary>The translation for each place of the map, or an empty one where it has none.</summary>
    public ITextCursor Open(RowMap map) => new MappedTexts((Rows as PlainRows)?.Open(), Entries, map);

    private sealed class MappedTexts(ITextCursor? lines, ImmutableArray<Entry> entries, RowMap map) : ITextCursor
    {
        private char[] _buffer = [];
        private int _place;
        private int _linesRead;

        public ReadOnlySpan<char> Next()
        {
            if (map[_place++] is not { } row)
                return [];
            if (lines is null)
                return entries[row].Packed(ref _buffer).Translation();

            while (_linesRead++ < row)
                lines.Next();
            return lines.Next();
        }

        public void Dispose() => lines?.Dispose();
    }
}

/// <summary>One row of a track, as messages name it.</summary>
internal sealed record TrackRow(Track Track, int Index)
{
    public Location At => Track.At(Index);

    public string Label =>
        (Track.Entries.IsEmpty ? $"at line {Index + 1}" : Track.Entries[Index].Label) + (Track.Part is null ? "" : $" of {Track.Part}");
}
