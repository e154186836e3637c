using System.Runtime.InteropServices;
using MtEval.Core.Formats;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Storage;

namespace MtEval.Core.Joining.Tracks;

/// <summary>How far a track's ids can tell its rows apart.</summary>
internal enum IdState
{
    Absent,
    Partial,
    Repeated,
    Unique,
}

/// <summary>One author's texts in one language, before they are joined with any others: lines in order, or stored rows with their evidence.</summary>
/// <param name="Name">The system or the translator.</param>
/// <param name="Origin">What messages call its input.</param>
/// <param name="Role">Whether its texts are candidates, references or sources.</param>
/// <param name="Count">All its lines or rows.</param>
internal sealed record Track(string Name, string Origin, Side Role, int Count)
{
    /// <summary>The lines up to the last that must be matched. Those after it are blank, and may be surplus.</summary>
    public int Required { get; init; } = Count;

    public LanguagePair Pair { get; init; }

    /// <summary>True where its language is that of its path, so that it is one of a tree's files.</summary>
    public bool IsFiledByLanguage { get; init; }

    /// <summary>The document that its file stands for, where the sides mirror each other. It meets no file of another part.</summary>
    public string? Part { get; init; }

    /// <summary>The most references in a row.</summary>
    public int Width { get; init; }

    public bool IsNamedAfterFile { get; init; }

    /// <summary>The folder whose other files may be further parts of it; null where its author is settled.</summary>
    public string? Folder { get; init; }

    public bool IsBaseline { get; init; }

    /// <summary>True where its own references stay beside any others.</summary>
    public bool KeepsReferences { get; init; }

    /// <summary>True where one row's references stand for every segment.</summary>
    public bool ServesAll { get; init; }

    public IdState Ids { get; init; }

    public bool HasIds => Ids != IdState.Absent;

    /// <summary>True where a program looks its texts up by their ids.</summary>
    public bool IsResource { get; init; }

    /// <summary>Its system's place among all the systems.</summary>
    public int Order { get; init; }

    public bool HasSources { get; init; }

    /// <summary>True where its blank rows are references that are not translated yet.</summary>
    public bool HasDrafts { get; init; }

    public bool HasTimes { get; init; }

    public bool HasSplitUnits { get; init; }

    /// <summary>True where its text is one stream, which does not say where its documents part.</summary>
    public bool SpansDocuments { get; init; }

    public bool HasTrees { get; init; }

    public bool IsPartial { get; init; }

    /// <summary>Where a piped row lacks the references that the others have.</summary>
    public Location? WithoutReferences { get; init; }

    /// <summary>The same trees without their empty sentences, if there are any.</summary>
    public Track? WithoutEmptyTrees { get; init; }

    public ImmutableArray<Entry> Entries { get; init; } = [];

    /// <summary>Opens its lines, where it is plain text.</summary>
    public Func<ITextCursor>? Lines { get; init; }

    /// <summary>Gives its rows, where they are in memory.</summary>
    public Func<int, TestRow>? RowAt { get; init; }

    public bool HasDocumentIds =>
        Entries.Length > 1
        && Entries[0].Document != Entries[1].Document
        && Entries.All(entry => entry.Document is not null)
        && Entries.DistinctBy(entry => entry.Document).Count() == Count;

    /// <summary>Whether its rows say which segments they are.</summary>
    public bool IsKeyed => HasIds || HasSources || HasTimes || HasDocumentIds;

    /// <summary>Whether both have the same ids, documents and sources in the same order, as the files of one test set mostly do.</summary>
    public bool RunsParallelTo(Track other)
    {
        var (own, others) = (ImmutableCollectionsMarshal.AsArray(Entries)!, ImmutableCollectionsMarshal.AsArray(other.Entries)!);
        var isAlike = HasIds && other.HasIds && own.Length == others.Length;
        for (var i = 0; isAlike && i < own.Length; i++)
            isAlike = own[i].Id == others[i].Id && own[i].Source == others[i].Source && own[i].Document == others[i].Document;
        return isAlike;
    }

    public Track With(ImmutableArray<Entry> entries) =>
        this with
        {
            Entries = entries,
            Count = entries.Length,
            Required = entries.Length,
            Ids = StateOf(entries),
        };

    /// <summary>These tracks as one, in the order given.</summary>
    public static Track Concat(IReadOnlyList<Track> parts) =>
        parts.Count == 1
            ? parts[0]
            : parts[0].With([.. parts.SelectMany(part => part.Entries)]) with
            {
                Origin = Origins(parts),
                Width = parts.Max(part => part.Width),

                HasDrafts = parts.Any(part => part.HasDrafts),
                HasSources = parts.Any(part => part.HasSources),
                HasSplitUnits = parts.Any(part => part.HasSplitUnits),
            };

    /// <summary>Tracks of one input as one, in that input's order.</summary>
    public static Track Interleave(IReadOnlyList<Track> parts)
    {
        var whole = Concat(parts);
        return parts.Count == 1 ? whole : whole.With([.. whole.Entries.OrderBy(entry => entry.Order)]);
    }

    public static string Origins(IEnumerable<Track> tracks) => Wording.Origins(tracks.Select(track => track.Origin));

    public Location At(int index) => Entries.IsEmpty || index < 0 ? new Location(Origin, index + 1) : Entries[index].At;

    /// <summary>The rows at these indices, or with none given the first ones; null for -1. Plain lines can only be read in order.</summary>
    public IEnumerable<TestRow?> Read(int[]? indices, int count)
    {
        using var lines = Lines?.Invoke();
        var (buffer, line, read) = (Array.Empty<char>(), default(TestRow), 0);
        for (var place = 0; place < count; place++)
        {
            var index = indices?[place] ?? place;
            for (; lines is not null && read <= index; read++)
                line = new TestRow { Candidate = lines.Next().ToString() };
            yield return index < 0 ? null : line ?? RowAt?.Invoke(index) ?? Entries[index].Read(ref buffer);
        }
    }

    /// <summary>The translations at these indices, or with none given all in order; an empty one for -1.</summary>
    public ITextCursor Open(int[]? indices) => Lines?.Invoke() ?? new StoredTexts(Entries, indices);

    private static IdState StateOf(ImmutableArray<Entry> entries)
    {
        var (ids, named) = (new HashSet<string>(), 0);
        foreach (var entry in entries)
        {
            if (entry.Id is null)
                continue;
            ids.Add(entry.Id);
            named++;
        }
        if (named == 0)
            return IdState.Absent;
        if (
            ids.Count < named
            && entries.Where(entry => entry.Id is not null).DistinctBy(entry => (entry.Document, entry.Id)).Count() < named
        )
        {
            return IdState.Repeated;
        }
        return named < entries.Length ? IdState.Partial : IdState.Unique;
    }

    private sealed class StoredTexts(ImmutableArray<Entry> entries, int[]? indices) : ITextCursor
    {
        private char[] _buffer = [];
        private int _place;

        public ReadOnlySpan<char> Next()
        {
            var index = indices?[_place] ?? _place;
            _place++;
            if (index < 0)
                return [];
            var entry = entries[index];
            return new PackedRow(entry.Page.Read(entry.Start, entry.Length, ref _buffer)).Translation();
        }

        public void Dispose() { }
    }
}
