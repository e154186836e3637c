using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Alignment;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Building;

/// <summary>Reads a frame's columns side by side, and makes a segment of each place's rows.</summary>
/// <param name="pair">The segments' languages.</param>
/// <param name="frame">The columns.</param>
/// <param name="places">The places to read.</param>
/// <param name="own">The references that came with the candidates.</param>
/// <param name="telling">Candidates that say more of their segments than the frame does.</param>
internal sealed class SegmentReader(LanguagePair pair, Frame frame, RowMap places, Column? own, Column? telling)
{
    public Column[] References { get; } = [.. new[] { own }.OfType<Column>(), .. frame.References.Select(column => column.At(places))];

    public int Count => places.Count;

    public IEnumerable<Segment> Read()
    {
        // The last three are always there, if only as nulls.
        Column?[] columns =
        [
            .. References,
            .. frame.Sources.Select(column => column.At(places)),
            telling,
            frame.GivenSource?.At(places),
            frame.Documents?.At(places),
        ];
        var readers = Array.ConvertAll(columns, column => column?.Track.Read(column.Rows).GetEnumerator());
        var (rows, texts, isNumbered) = (new TestRow?[columns.Length], new List<Reference>(), KeepsNumbers());
        try
        {
            for (var index = 0; index < Count; index++)
            {
                for (var c = 0; c < rows.Length; c++)
                    rows[c] = readers[c]?.MoveNext() == true ? readers[c]!.Current : null;
                var place = places[index]!.Value;
                GatherReferences(rows, texts);
                yield return Compose(isNumbered ? frame.Lead!.Entries[place].Number : place + 1, rows, texts);
            }
        }
        finally
        {
            foreach (var reader in readers)
                reader?.Dispose();
        }
    }

    // Rows that came with numbers of their own keep them, unless those repeat or other references have set the order.
    private bool KeepsNumbers() =>
        frame.Lead is { Role: Side.Candidates, Entries: [{ Number: > 0 }, ..] entries }
        && frame.References.All(column => column.Track.ServesAll)
        && entries.Where(entry => entry.Number > 0).DistinctBy(entry => entry.Number).Count() == entries.Length;

    private void GatherReferences(TestRow?[] rows, List<Reference> texts)
    {
        texts.Clear();
        for (int c = 0, translator = 0; c < References.Length; translator += References[c++].Track.Width)
        {
            if (rows[c] is not { } row)
                continue;

            // A file that was given as references may have been read as translations of any kind.
            if (row.References.IsEmpty && References[c].Track.Role != Side.Candidates)
                texts.Add(new Reference(row.Candidate ?? "", translator) { Codes = row.Codes });
            for (var r = 0; r < row.References.Length; r++)
            {
                texts.Add(
                    new Reference(row.References[r], translator + r, row.Tree) { Codes = row.Candidate is null && r == 0 ? row.Codes : [] }
                );
            }
        }
    }

    private Segment Compose(int number, TestRow?[] rows, List<Reference> texts)
    {
        var (told, given, listed) = (rows[^3], rows[^2], rows[^1]);
        var sourced = given is { Source: null }
            ? given with
            {
                Source = given.Candidate ?? given.References.FirstOrDefault(),
                SourceCodes = given.Codes,
            }
            : given;
        var (id, document) = (default(string), listed?.Candidate!.TrimEnd().Split('\t')[^1].Trim());
        foreach (var row in rows.AsSpan(..^2))
            (id, document, sourced) = (id ?? row?.Id, document ?? row?.Document, sourced ?? (row?.Source is null ? null : row));

        // The candidates' own codes are compared with those of the source that stands beside them.
        var codes = given is null && told is { Source: not null } ? told.SourceCodes : sourced?.SourceCodes;
        return Segment.From(number, texts, document) with
        {
            Id = id ?? given?.Id,
            Pair = pair,
            Source = sourced?.Source,
            SourceCodes = codes ?? [],
            Labels = LabelsOf(rows),
        };
    }

    // WMT's list of documents has each one's domain first.
    private static ImmutableArray<string> LabelsOf(TestRow?[] rows)
    {
        ImmutableArray<string> labels = rows[^1]?.Candidate!.Trim().Split('\t') is [var domain, _, ..] ? ["Domain", domain] : [];
        foreach (var row in rows)
            labels = row is { Labels: [_, ..] own } ? labels.AddRange(own) : labels;
        return labels;
    }
}
