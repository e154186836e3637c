using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.TestSets;

/// <summary>Joins candidates with the sources and references that came separately, by id. Whatever does not match is an error.</summary>
internal static class TestSetJoin
{
    /// <summary>System by system, each in the order of the references.</summary>
    public static FSharpResult<TestSegment[], EvalError> Join(IReadOnlyList<TestRow> rows) =>
        Results.Of<TestSegment[]>(() =>
        {
            var systems = rows.Where(row => row.Candidate is not null).GroupBy(row => row.System!).ToArray();
            TestRow[] shared = [.. rows.Where(row => row.Candidate is null)];
            if (shared.Length == 0)
                return [.. systems.SelectMany(system => system.Select((row, index) => Segment(row, index, [], [])))];
            if (rows.Any(row => row.IsNumbered) && rows.FirstOrDefault(row => !row.IsNumbered) is { } withId && systems.Length > 0)
            {
                throw rows.First(row => row.IsNumbered)
                    .Origin.Fault(
                        ErrorKind.IdMismatch,
                        $"It has no ids, but {withId.Origin.Source} has, so the two cannot be joined. Name the column with -IdColumn."
                    );
            }

            // Tools name the same document differently, so it is part of the key only where ids repeat.
            var idsRepeat = rows.GroupBy(row => (row.Origin.Source, row.System, row.Id))
                .Any(same => same.DistinctBy(row => row.Document).Count() > 1);
            var segments = shared.GroupBy(KeyOf).ToArray();
            string[] translators = [.. shared.SelectMany(row => row.References).Select(reference => reference.Translator).Distinct()];
            if (systems.Length == 0)
            {
                return
                [
                    .. segments.Select(
                        (segment, index) => Segment(segment.First() with { References = [] }, index, [.. segment], translators)
                    ),
                ];
            }

            var known = segments.Select(segment => segment.Key).ToHashSet();
            return
            [
                .. systems.SelectMany(system =>
                {
                    var byKey = new Dictionary<(string?, string), TestRow>();
                    foreach (var row in system)
                    {
                        if (!byKey.TryAdd(KeyOf(row), row))
                            throw row.Origin.Fault(ErrorKind.IdMismatch, $"{system.Key} has {Describe(row)} twice.");
                        if (!known.Contains(KeyOf(row)))
                        {
                            throw row.Origin.Fault(
                                ErrorKind.IdMismatch,
                                $"{system.Key} has {Describe(row)}, which {shared[0].Origin.Source} lacks."
                            );
                        }
                    }
                    return segments.Select(
                        (segment, index) =>
                            byKey.TryGetValue(segment.Key, out var row)
                                ? Segment(row, index, [.. segment], translators)
                                : throw segment
                                    .First()
                                    .Origin.Fault(
                                        ErrorKind.IdMismatch,
                                        $"{system.Key} has no translation of {Describe(segment.First())} in {system.First().Origin.Source}."
                                    )
                    );
                }),
            ];

            (string?, string) KeyOf(TestRow row) => (idsRepeat ? row.Document : null, row.Id);
        });

    private static string Describe(TestRow row) =>
        $"the segment '{row.Id}'" + (row.Document is null ? "" : $" of the document '{row.Document}'");

    private static TestSegment Segment(TestRow row, int index, TestRow[] shared, string[] translators)
    {
        var texts = new Dictionary<string, string>();
        foreach (var other in shared)
        {
            if (other.References.Any(reference => !texts.TryAdd(reference.Translator, reference.Text)))
                throw other.Origin.Fault(ErrorKind.IdMismatch, $"One translator has {Describe(other)} twice.");
        }
        return new TestSegment(
            row.System,
            index + 1,
            row.Id,
            shared.Append(row).Select(other => other.Document).FirstOrDefault(document => document is not null),
            shared.Prepend(row).Select(other => other.Source).FirstOrDefault(source => source is not null),
            row.Candidate,
            [
                .. row.References.Select(reference => reference.Text),
                .. translators.Select(translator => texts.GetValueOrDefault(translator, "")),
            ]
        );
    }
}
