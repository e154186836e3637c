using MtEval.Core.Formats;
using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Makes the model's panels of systems that have been lined up.</summary>
internal static class Panels
{
    /// <summary>The panel of systems that share their segments.</summary>
    public static Panel Of(LanguagePair language, IReadOnlyList<Placement> placements, Func<Track, SystemOutput, SystemOutput> mark)
    {
        var first = placements[0];

        // What the references do not say of a segment, its candidates may.
        var spine = first.Frame.Spine;
        var telling = placements
            .Select(placement => placement.System)
            .Where(column =>
                !column.Track.Entries.IsEmpty
                && column != first.OwnReferences
                && (
                    (column.Track.HasSources && spine is not { HasSources: true, Role: not Side.Candidates })
                    || (column.Track.Entries[0].Id is not null && spine is not { HasIds: true, Role: not Side.Candidates })
                    || (
                        column.Track.Entries[0].Document is not null
                        && spine is not { Entries: [{ Document: not null }, ..], Role: not Side.Candidates }
                    )
                    || column.Track.Entries[0].Number > 0
                )
            );
        var panel = Of(
            language,
            first.Frame,
            first.Places,
            first.OwnReferences,
            telling.OrderByDescending(column => column.Track.HasSources).FirstOrDefault()
        );
        return panel with { Systems = [.. placements.Select(placement => mark(placement.System.Track, Output(placement.System)))] };
    }

    /// <summary>The panel of these places of a frame, as yet without systems.</summary>
    public static Panel Of(LanguagePair language, Frame frame, int[]? places = null, Column? own = null, Column? telling = null)
    {
        Column[] references = [.. own is null ? [] : new[] { own }, .. frame.References.Select(column => column.At(places))];
        Column[] others = [.. frame.Sources.Select(column => column.At(places)), .. telling is null ? [] : new[] { telling }];
        var (source, documents, count) = (frame.GivenSource?.At(places), frame.Documents?.At(places), places?.Length ?? frame.Count);

        // Rows that came with numbers of their own keep them, unless those repeat or other references have set the order.
        var numbered =
            frame.Spine is { Role: Side.Candidates, Entries: [{ Number: > 0 }, ..] entries }
            && frame.References.All(column => column.Track.ServesAll)
            && entries.All(entry => entry.Number > 0)
            && entries.DistinctBy(entry => entry.Number).Count() == entries.Length
                ? entries
                : [];
        var origin =
            references.Length == 0 ? "the candidates"
            : references is [{ Track: { Role: Side.Candidates, Origin: var piped } only }] && piped == TestRow.OriginOf(only.Name)
                ? "the piped references"
            : Track.Origins(references.Select(column => column.Track));
        return new Panel(language, origin, count, Segments, [])
        {
            Translators = references.Sum(column => column.Track.Width),
            HasTrees = references.Any(column => column.Track.HasTrees),
        };

        IEnumerable<Segment> Segments()
        {
            Column[] columns =
            [
                .. references,
                .. others,
                .. source is null ? [] : new[] { source },
                .. documents is null ? [] : new[] { documents },
            ];
            var readers = Array.ConvertAll(columns, column => column.Track.Read(column.Rows, count).GetEnumerator());
            var (rows, texts) = (new TestRow?[columns.Length], new List<Reference>());
            try
            {
                for (var place = 0; place < count; place++)
                {
                    for (var c = 0; c < rows.Length; c++)
                        rows[c] = readers[c].MoveNext() ? readers[c].Current : null;
                    var inFrame = places?[place] ?? place;
                    yield return Compose(numbered.IsEmpty ? inFrame + 1 : numbered[inFrame].Number, rows, texts);
                }
            }
            finally
            {
                foreach (var reader in readers)
                    reader.Dispose();
            }
        }

        Segment Compose(int number, TestRow?[] rows, List<Reference> texts)
        {
            texts.Clear();
            for (int c = 0, translator = 0; c < references.Length; translator += references[c++].Track.Width)
            {
                if (rows[c] is not { } row)
                    continue;

                // A file that was given as references may have been read as translations of any kind.
                if (row.References.IsEmpty && references[c] != own)
                    texts.Add(new Reference(row.Candidate ?? "", translator) { Codes = row.Codes });
                for (var r = 0; r < row.References.Length; r++)
                {
                    texts.Add(
                        new Reference(row.References[r], translator + r, row.Tree)
                        {
                            Codes = row.Candidate is null && r == 0 ? row.Codes : [],
                        }
                    );
                }
            }

            string? id = null,
                document = documents is null ? null : rows[^1]!.Candidate!.TrimEnd().Split('\t')[^1].Trim();
            var given = source is null ? null : rows[references.Length + others.Length];
            var sourced = given is { Source: null }
                ? given with
                {
                    Source = given.Candidate ?? given.References.FirstOrDefault(),
                    SourceCodes = given.Codes,
                }
                : given;
            foreach (var row in rows.AsSpan(0, references.Length + others.Length))
                (id, document, sourced) = (id ?? row?.Id, document ?? row?.Document, sourced ?? (row?.Source is null ? null : row));

            // The candidates' own codes are compared with those of the source that stands beside them.
            var codes =
                telling is not null && given is null && rows[references.Length + others.Length - 1] is { Source: not null } beside
                    ? beside.SourceCodes
                    : sourced?.SourceCodes;
            return Segment.From(number, texts, document) with
            {
                Id = id ?? given?.Id,
                Pair = language,
                Source = sourced?.Source,
                SourceCodes = codes ?? [],
            };
        }
    }

    private static SystemOutput Output(Column column) =>
        new(column.Track.Name, () => column.Track.Open(column.Rows), place => column.Track.At(column.RowAt(place)))
        {
            IsBaseline = column.Track.IsBaseline,
            Row = column.Track.Entries.IsEmpty ? null : place => column.Track.Entries[column.RowAt(place)].Row,
        };
}
