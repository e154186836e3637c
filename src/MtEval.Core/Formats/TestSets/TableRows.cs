using MtEval.Core.Formats.Tables;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.TestSets;

/// <summary>A test set in a table: a row for each system and segment, or a row for each segment with a column for each system.</summary>
internal static class TableRows
{
    public static IEnumerable<TestRow> Read(InputFile file, TestSetOptions options)
    {
        string[] named = [.. options.CandidateColumns ?? [], .. options.ReferenceColumns ?? []];
        var table = Table.Read(
            file,
            row =>
                Table.Find(row, [.. named, .. ColumnNames.Candidate, .. ColumnNames.Target]) >= 0 || row.Cells.Any(ColumnNames.IsReference),
            "It needs a column called Candidate, Hypothesis, MT, Target or Reference; name others with -CandidateColumn and -ReferenceColumn.",
            options.Sheet
        );
        var (candidates, references) = TextColumns(table, options);
        int source = Column(options.SourceColumn, ColumnNames.Source),
            system = Column(options.SystemColumn, ColumnNames.System),
            document = Column(options.DocumentColumn, ColumnNames.Document),
            id = Column(options.IdColumn, ColumnNames.Segment);

        var positions = new Dictionary<string, int>();
        foreach (var column in candidates.DefaultIfEmpty(-1))
        {
            foreach (var row in table.Rows)
            {
                var name =
                    system < 0 ? (candidates.Length > 1 ? table.Header[column] : options.Name)
                    : candidates.Length > 1 ? $"{row[system].Trim()} {table.Header[column]}"
                    : row[system].Trim();
                var position = positions[name] = positions.GetValueOrDefault(name) + 1;
                yield return new TestRow(
                    table.At(row),
                    id < 0 ? Numbers.Format(position) : row[id].Trim(),
                    document < 0 ? null : row[document].Trim()
                )
                {
                    IsNumbered = id < 0,
                    System = column < 0 ? null : name,
                    Source = source < 0 ? null : row[source],
                    Candidate = column < 0 ? null : row[column],
                    References =
                    [
                        .. references.SelectMany(reference =>
                            row[reference]
                                .Split(TestSegment.ListSeparator)
                                .Select((text, item) => ($"{(column < 0 ? name : "")} {reference} {item}", text))
                        ),
                    ],
                };
            }
        }

        // A name given for the candidates' file need not be in the references'.
        int Column(string? chosen, string[] usual) =>
            chosen is not null && (options.Side != Side.References || Table.Find(table.Header, chosen) >= 0)
                ? table.Require(chosen)
                : Table.Find(table.Header, usual);
    }

    private static (int[] Candidates, int[] References) TextColumns(Table table, TestSetOptions options)
    {
        var (header, isReferenceFile) = (table.Header, options.Side == Side.References);
        int[] references =
        [
            .. options.ReferenceColumns is { } chosen && options.Side != Side.Candidates
                ? chosen.Select(table.Require)
                : Enumerable.Range(0, header.Cells.Count).Where(column => ColumnNames.IsReference(header[column])),
        ];
        int[] candidates =
            options.CandidateColumns is { } named && !isReferenceFile ? [.. named.Select(table.Require)] : Unclaimed(ColumnNames.Candidate);
        if (candidates.Length == 0 && !isReferenceFile)
            candidates = Unclaimed(ColumnNames.Target);
        else if (references.Length == 0)
            references = [.. Unclaimed(ColumnNames.Target).Except(candidates)];

        if (isReferenceFile)
        {
            return (
                [],
                references.Length > 0 ? references
                : candidates.Length > 0 ? candidates
                : throw Missing("references", "-ReferenceColumn")
            );
        }

        return candidates.Length == 0 && options.Side == Side.Candidates
            ? throw Missing("candidates", "-CandidateColumn")
            : (candidates, [.. references.Except(candidates)]);

        int[] Unclaimed(string[] names) =>
            [.. names.Select(name => Table.Find(header, name)).Where(column => column >= 0 && !references.Contains(column)).Take(1)];

        EvalException Missing(string what, string parameter) =>
            table
                .At(header)
                .Fault(
                    ErrorKind.InvalidTable,
                    $"No column holds {what}. Name one with {parameter}. There are: {string.Join(", ", header.Cells)}."
                );
    }
}
