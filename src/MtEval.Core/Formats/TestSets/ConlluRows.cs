namespace MtEval.Core.Formats.TestSets;

/// <summary>A tagger's CoNLL-U. A sentence is a segment: its words, or for rgbF a unit for each chosen column.</summary>
internal static class ConlluRows
{
    private static readonly Dictionary<string, int> Fields = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Form"] = 1,
        ["Lemma"] = 2,
        ["Tag"] = 3,
        ["XTag"] = 4,
        ["Features"] = 5,
        ["Relation"] = 7,
    };

    public static IEnumerable<TestRow> Read(InputFile file, ReadOptions options)
    {
        var columns = options.Input.UnitColumns;
        var fields = columns
            .Select(column =>
                Fields.TryGetValue(column, out var field)
                    ? field
                    : throw new EvalException(ErrorKind.InvalidOption, $"CoNLL-U has no column '{column}'.")
            )
            .ToArray();
        var unfilled = fields.ToHashSet();
        foreach (var sentence in Conllu.Read(file, ErrorKind.InvalidInput))
        {
            unfilled.RemoveWhere(field => sentence.Words.Any(word => word.Fields[field] != "_"));
            yield return new TestRow
            {
                Line = sentence.Start.Line,
                Candidate =
                    fields.Length == 0
                        ? string.Concat(
                                sentence
                                    .Words.Where(word => word.Surface != "")
                                    .Select(word => word.Surface + (word.HasSpaceAfter ? " " : ""))
                            )
                            .TrimEnd()
                        : UnitLine.Merge(
                            fields.Select(field => string.Join(' ', sentence.Words.Select(word => word.Fields[field].Replace(' ', '_'))))
                        ),
            };
        }

        // A column that the tagger left unfilled would match itself perfectly.
        if (columns.FirstOrDefault(column => unfilled.Contains(Fields[column])) is { } empty)
            throw file.At(0).Fault(ErrorKind.UnitMismatch, $"Its {empty} column is empty throughout. Choose the columns with -Column.");
    }
}
