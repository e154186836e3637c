using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Stores one author's rows as they come. Rows that are nothing but a candidate need no entries, so piped strings take no memory each.</summary>
internal sealed class TrackBuilder(RowStore store, string name, string origin, Side role)
{
    private readonly PageWriter _filling = new();
    private readonly List<RowPage> _barePages = [];
    private readonly List<Entry> _entries = [];
    private readonly HashSet<string> _documents = [];
    private bool _isPartial;
    private int _width;
    private int _unpaged;
    private int _count;
    private int _required;

    public static Track Of(RowStore store, Track like, IEnumerable<TestRow> rows)
    {
        var builder = new TrackBuilder(store, like.Name, like.Origin, like.Role);
        foreach (var row in rows)
            builder.Add(row.Line == 0 ? row with { Line = builder._count + 1 } : row, builder._count);
        return like.With(builder.Build(toleratesSurplus: false).Entries);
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
        RowPage[] pages = [.. _barePages, Flush()];
        ITrackRows rows =
            _entries.Count > 0
                ? new StoredRows([.. _entries])
                : new PlainRows(_count, toleratesSurplus ? _required : _count, () => new BareTexts(pages));
        return new Track(name, origin, role, rows) { Width = _width, IsPartial = _isPartial };
    }

    private void StoreBareRows()
    {
        using var texts = new BareTexts([.. _barePages, Flush()]);
        for (var line = 1; line < _count; line++)
            Store(new TestRow { Candidate = texts.Next().ToString(), Line = line }, 0);
    }

    private void Store(TestRow row, int order)
    {
        var start = _filling.Length;
        PackedRow.Write(row, _filling);
        _entries.Add(
            new Entry(null!, start, _filling.Length - start, order, MarksOf(row))
            {
                Number = row.Number ?? 0,
                Id = row.Id,
                Document = Shared(row.Document),
                Source = TextKey.Of(row.Source),
                References = row.FilledReferences.Aggregate(TextKey.None, (key, text) => TextKey.Of(text, TextKey.Of("|", key))),
            }
        );
        _unpaged++;
        _width = Math.Max(_width, row.References.Length);
        _isPartial |= row.IsOfPartialSystem;
        if (_filling.IsFull)
            Flush();
    }

    private static RowMarks MarksOf(TestRow row) =>
        (Characters.IsBlank(row.Source) ? 0 : RowMarks.Source)
        | (row.Times is null ? 0 : RowMarks.Times)
        | (row.Unit is null ? 0 : RowMarks.SplitUnit)
        | (row.IsResource ? RowMarks.Resource : 0)
        | (row is { IsDraft: true, Candidate: "", References: [] } ? RowMarks.Draft : 0)
        | (row.References.IsEmpty ? RowMarks.NoReference : 0)
        | (IsBlank(row.Candidate) && !IsBlank(row.Source) ? RowMarks.Untranslated : 0)
        | (row.IsJoined ? RowMarks.Joined : 0);

    private static bool IsBlank(string? text) => text is not null && Characters.IsBlank(text);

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
