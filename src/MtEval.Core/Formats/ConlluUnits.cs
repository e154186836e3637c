using MtEval.Core.Metrics.RgbF;
using MtEval.Core.Scoring;

namespace MtEval.Core.Formats;

/// <summary>A tagger's CoNLL-U as rgbF's lines: a sentence is a segment, and each chosen column a unit.</summary>
internal static class ConlluUnits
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

    public static bool IsConllu(InputFile file) =>
        file.Lines().FirstOrDefault(line => line is not ("" or ['#', ..])) is { } first && Conllu.IsWordLine(first);

    public static TextSource Read(InputFile file, IReadOnlyList<string> columns)
    {
        // A column that the tagger left unfilled would match itself perfectly.
        foreach (
            var column in columns.Where(column =>
                Sentences().SelectMany(sentence => sentence.Words).All(word => word.Fields[Fields[column]] == "_")
            )
        )
        {
            throw file.At(0).Fault(ErrorKind.UnitMismatch, $"Its {column} column is empty throughout. Choose the columns with -Column.");
        }

        return TextSource.Scan(
            file.Name,
            () =>
                Sentences()
                    .Select(sentence =>
                        UnitText.Merge(
                            columns.Select(column =>
                                string.Join(' ', sentence.Words.Select(word => word.Fields[Fields[column]].Replace(' ', '_')))
                            )
                        )
                    )
        );

        IEnumerable<ConlluSentence> Sentences() => Conllu.Read(file, ErrorKind.InvalidInput);
    }
}
