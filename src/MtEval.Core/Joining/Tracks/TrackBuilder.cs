using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Storage;

namespace MtEval.Core.Joining.Tracks;

/// <summary>Stores one author's rows as they come. Rows that are nothing but a candidate need no entries, so piped strings take no memory each.</summary>
internal sealed class TrackBuilder(RowStore store, string name, string origin, Side role)
{
    private readonly PageWriter _filling = new();
    private readonly List<RowPage> _barePages = [];
    private readonly List<Entry> _entries = [];
    private readonly HashSet<string> _documents = [];
    private Track _traits = new(name, origin, role, 0);
    private int _unpaged;
    private int _count;
    private int _required;

    public static Track Of(RowStore store, Track like, IEnumerable<TestRow> rows)
    {
        var builder = new TrackBuilder(store, like.Name, like.Origin, like.Role);
        foreach (var row in rows)
            builder.Add(row.Line == 0 ? row with { Line = builder._count + 1 } : row, builder._count);
        var built = builder.Build(toleratesSurplus: false);
        return like.With(built.Entries) with
        {
            Lines = null,
            RowAt = null,

            HasSources = built.HasSources,
            HasSplitUnits = built.HasSplitUnits,
        };
    }

    public void Add(TestRow row, int order)
    {
        _count++;
        if (
            _entries.Count == 0
            && row is { Line: 0, Candidate: not null, Id: null, Number: null, Document: null, Source: null, References: [], Labels: [] }
        )
        {
            _required = Characters.IsBlank(row.Candidate) ? _required : _count;
            PackedRow.Write(row.Candidate, _filling);
            if (_filling.IsFull)
                _barePages.Add(Flush());
            return;
        }

        if (_entries.Count == 0 && _count > 1)
            StoreBareRows();
        Store(row.Line == 0 ? row with { Line = _count } : row, order);
    }

    /// <summary>With <paramref name="toleratesSurplus"/>, blank strings at the end may be surplus, as they may at the end of a file.</summary>
    public Track Build(bool toleratesSurplus)
    {
        var last = Flush();
        if (_entries.Count > 0)
            return _traits.With([.. _entries]);
        RowPage[] pages = [.. _barePages, last];
        return _traits with
        {
            Count = _count,
            Required = toleratesSurplus ? _required : _count,

            Lines = () => new BareTexts(pages),
        };
    }

    private void StoreBareRows()
    {
        using var texts = new BareTexts([.. _barePages, Flush()]);
        for (var line = 1; line < _count; line++)
            Store(new TestRow { Candidate = texts.Next().ToString(), Line = line }, 0);
    }

    private void Store(TestRow row, int order)
    {
        var (start, source, references) = (_filling.Length, TextKey.Of(row.Source), TextKey.None);
        PackedRow.Write(row, _filling);
        foreach (var reference in row.References)
            references = Characters.IsBlank(reference) ? references : TextKey.Of(reference, TextKey.Of("|", references));
        _entries.Add(
            new Entry(null!, start, _filling.Length - start, order, row.Number ?? 0, row.Id, Shared(row.Document), source, references)
        );
        _unpaged++;

        NoteTraits(row, source);
        if (_filling.IsFull)
            Flush();
    }

    private void NoteTraits(TestRow row, ulong source)
    {
        if (_entries.Count == 1)
            _traits = _traits with { HasTimes = row.Times is not null, IsPartial = row.IsOfPartialSystem, IsResource = row.IsResource };
        if (row.References.Length > _traits.Width)
            _traits = _traits with { Width = row.References.Length };
        if (source != TextKey.None && !_traits.HasSources)
            _traits = _traits with { HasSources = true };
        if (row.Unit is not null && !_traits.HasSplitUnits)
            _traits = _traits with { HasSplitUnits = true };
        if (row.References.IsEmpty && _traits.WithoutReferences is null)
            _traits = _traits with { WithoutReferences = new Location(origin, row.Line) };
    }

    private string? Shared(string? document) =>
        document is null || _documents.Add(document) || !_documents.TryGetValue(document, out var known) ? document : known;

    private RowPage Flush()
    {
        var page = _filling.Flush(store, origin);
        for (; _unpaged > 0; _unpaged--)
            _entries[^_unpaged] = _entries[^_unpaged] with { Page = page };

        return page;
    }

    private sealed class BareTexts(RowPage[] pages) : ITextCursor
    {
        private char[] _buffer = [];
        private char[] _text = [];
        private int _page = -1;
        private int _left;

        public ReadOnlySpan<char> Next()
        {
            while (_left == 0)
            {
                _left = pages[++_page].Length;
                pages[_page].Read(0, _left, ref _buffer).CopyTo(Buffers.Take(ref _text, _left));
            }

            var rest = new PackedRow(_text.AsSpan(pages[_page].Length - _left, _left));
            var text = rest.Translation();
            _left = rest.Left;
            return text;
        }

        public void Dispose() { }
    }
}
