using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats.Tables;

/// <summary>A source term, and one way to translate it.</summary>
internal sealed record Term(string Source, string Target, string? Language);

/// <summary>Reads terms from columns such as Source and Target, or from columns named after languages, the source's first.</summary>
internal static class GlossaryReader
{
    private static readonly string[] Sources = ["sourceterm", "term", .. ColumnNames.Source];
    private static readonly string[] Targets = ["targetterm", "target", "tgt", "targettext", "translation"];

    public static FSharpResult<ImmutableArray<Term>, EvalError> Read(InputFile input) =>
        CodePages
            .Read(input, file =>
                Result.Of<ImmutableArray<Term>>(() =>
                    [
                        .. Table
                            .Read(
                                file,
                                row => Columns(row).Targets.Length > 0,
                                "A glossary needs the columns Source and Target, or a column for each language."
                            )
                            .SelectMany(Terms),
                    ]
                )
            )
            .Unless(terms => terms.IsEmpty ? input.At(0).Error(ErrorKind.InvalidTable, "The glossary has no terms.") : null);

    private static IEnumerable<Term> Terms(Table table)
    {
        var ((source, targets), language) = (Columns(table.Header), table.Header.Find(ColumnNames.Language));
        return from row in table.Rows
            from target in targets
            where row.Name(source) is not null && row.Name(target) is not null
            select new Term(
                row.Name(source)!,
                row.Name(target)!,
                Languages.Recognize(table.Header[target])
                    ?? Languages.TagOrPair(row.Name(language)).Target
                    ?? Languages.Recognize(table.Sheet ?? "")
            );
    }

    private static (int Source, int[] Targets) Columns(Row header)
    {
        int[] languages = [.. Enumerable.Range(0, header.Cells.Length).Where(column => ColumnNames.LanguageOf(header[column]) is not null)];
        var source = header.Find(Sources) is >= 0 and var named ? named : languages.FirstOrDefault(-1);
        return (
            source,
            source < 0 ? []
            : header.Find(Targets) is >= 0 and var target ? [target]
            : [.. languages.Except([source])]
        );
    }
}
