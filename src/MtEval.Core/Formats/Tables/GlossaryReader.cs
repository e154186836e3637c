using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats.Tables;

/// <summary>A source term, and one way to translate it.</summary>
internal sealed record Term(string Source, string Target, string? Language);

/// <summary>Reads terms from columns such as Source and Target, or from columns named after languages, the source's first.</summary>
internal static class GlossaryReader
{
    public static FSharpResult<ImmutableArray<Term>, EvalError> Read(InputFile input) =>
        CodePages
            .Read(input, file => Result.Of<ImmutableArray<Term>>(() => [.. Tables(file).SelectMany(Terms)]))
            .Unless(terms => terms.IsEmpty ? input.At(0).Error(ErrorKind.InvalidTable, "The glossary has no terms.") : null);

    private static Table[] Tables(InputFile file) =>
        Table.Read(
            file,
            (row, _) => Columns(RolesOf(row)).Targets.Length > 0,
            "A glossary needs the columns Source and Target, or a column for each language."
        );

    private static IEnumerable<Term> Terms(Table table)
    {
        var roles = RolesOf(table.Header);
        var (source, targets) = Columns(roles);
        return from row in table.Rows
               from target in targets
               where row.Name(source) is not null && row.Name(target) is not null
               let language = ColumnNames.LanguageOf(table.Header[target])
                   ?? roles.KeyOf(row.Name).Language
                   ?? Languages.Recognize(table.Sheet ?? "")
               select new Term(row.Name(source)!, row.Name(target)!, language);
    }

    private static ColumnRoles RolesOf(Row header) =>
        new(
            header,
            new TableLayout { Source = header.Name(header.Find("sourceterm", "term")), References = ["targetterm"] },
            isOfReferences: true
        );

    private static (int Source, ImmutableArray<int> Targets) Columns(ColumnRoles roles)
    {
        var source = roles.Source >= 0 ? roles.Source : roles.ByLanguage.FirstOrDefault(-1);
        if (source < 0)
            return (source, []);
        return (source, roles.References.IsEmpty ? roles.ByLanguage.Remove(source) : roles.References);
    }
}
