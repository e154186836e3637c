using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Reads a panel's columns side by side, and makes a segment of each place's rows.</summary>
internal static class SegmentReader
{
    public static IEnumerable<Segment> Read(PanelPlan panel, LanguagePair pair)
    {
        var frame = panel.Frame;
        var places = panel.Places;
        var translators = panel.References;
        var informative = panel.Informative;
        var keepsNumbers = KeepsNumbers(frame);
        using var keyed = new Rows([.. translators, .. frame.Sources.Select(column => column.At(places)), informative]);
        using var apart = new Rows([frame.GivenSource?.At(places), frame.Documents?.At(places), frame.GeneralSource?.At(places)]);
        foreach (var place in places.Rows)
        {
            var rows = keyed.Next();
            var given = apart.Next();
            var number = keepsNumbers ? frame.Lead!.Entries[place].Number : place + 1;
            yield return Describe(Segment.From(number, ReferencesIn(rows, translators)), rows, given[0], given[1]) with
            {
                Pair = pair,
                IsObsolete = frame.GeneralSource is not null && given[0] is null,
                GeneralSource = given[2]?.Source ?? given[2]?.Candidate,
            };
        }
    }

    // Rows that came with numbers of their own keep them, unless those repeat or other references have set the order.
    private static bool KeepsNumbers(Frame frame) =>
        frame.Lead is { Role: Side.Candidates, Entries: [{ Number: > 0 }, ..] entries }
        && frame.References.All(column => column.Track.ServesAll)
        && entries.Where(entry => entry.Number > 0).DistinctBy(entry => entry.Number).Count() == entries.Length;

    private static IEnumerable<Reference> ReferencesIn(TestRow?[] rows, ImmutableArray<Column> columns)
    {
        var translator = 0;
        for (var c = 0; c < columns.Length; translator += columns[c++].Track.Width)
        {
            // A file that was given as references may have been read as translations of any kind.
            if (rows[c] is { References: [] } plain && columns[c].Track.Role != Side.Candidates)
                yield return new Reference(plain.Candidate ?? "", translator) { Codes = plain.Codes };
            for (var r = 0; rows[c] is { } row && r < row.References.Length; r++)
            {
                yield return new Reference(row.References[r], translator + r, row.Tree)
                {
                    Codes = row.Candidate is null && r == 0 ? row.Codes : [],
                };
            }
        }
    }

    /// <summary>Each fact comes from the first row that has it. The last of <paramref name="rows"/> is a candidate's.</summary>
    private static Segment Describe(Segment segment, TestRow?[] rows, TestRow? givenSource, TestRow? givenDocument)
    {
        var sourced = givenSource is { Source: null }
            ? givenSource with
            {
                Source = givenSource.Candidate ?? givenSource.References.FirstOrDefault(),
                SourceCodes = givenSource.Codes,
            }
            : givenSource ?? Array.Find(rows, row => row?.Source is not null);

        // WMT's list of documents has each one's domain first.
        var listed = givenDocument?.Candidate!.Trim().Split('\t');
        ImmutableArray<string> labels = listed is [var domain, _, ..] ? ["Domain", domain] : [];
        foreach (var row in rows)
            labels = labels.AddRange(row?.Labels ?? []);

        return segment with
        {
            Id = Array.Find(rows, row => row?.Id is not null)?.Id ?? givenSource?.Id,
            Document = listed?[^1].Trim() ?? Array.Find(rows, row => row?.Document is not null)?.Document,
            Source = sourced?.Source,

            // The candidates' own codes are compared with those of the source that stands beside them.
            SourceCodes = (givenSource is null && rows[^1] is { Source: not null } own ? own : sourced)?.SourceCodes ?? [],
            Labels = labels.AddRange(givenSource?.Labels ?? []),
        };
    }

    private sealed class Rows(Column?[] columns) : IDisposable
    {
        private readonly IEnumerator<TestRow?>?[] _readers = Array.ConvertAll(columns, column =>
            column?.Track.Read(column.Rows).GetEnumerator()
        );

        public TestRow?[] Next() => Array.ConvertAll(_readers, reader => reader?.MoveNext() == true ? reader.Current : null);

        public void Dispose() => Array.ForEach(_readers, reader => reader?.Dispose());
    }
}
