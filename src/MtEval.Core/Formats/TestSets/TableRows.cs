using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets;

/// <summary>A test set in a table: a row for each system and segment, or a row for each segment with a column for each system or language.</summary>
internal static class TableRows
{
    private const string Expected =
        "It needs a column called Candidate, Hypothesis, MT, Target or Reference, or the columns Key and Value; name others with -CandidateColumn and -ReferenceColumn of Import-TestSet, or give -AsText for plain lines.";

    /// <summary>Whether a row names the columns. A row of data may hold a word such as "output" too.</summary>
    public static bool IsHeader(Row row, int widestAbove, ReadOptions options)
    {
        if (row.Find([.. options.Input.Layout.Candidates, .. options.Input.Layout.References]) >= 0)
            return true;
        var roles = new ColumnRoles(row);
        var languages = roles.ByLanguage.Select(column => ColumnNames.LanguageOf(row[column])).Distinct().Count();
        var hasSource = roles.Source >= 0 && (row.Cells.Length > 1 || options.Side == Side.Sources);
        if (roles.Candidates.Length + roles.References.Length == 0 && languages < 2 && !hasSource)
            return false;

        var names = languages + (roles.IsResource ? 2 : row.Cells.Where(ColumnNames.IsKnown).DistinctBy(ColumnNames.Key).Count());
        return names > 1 || (row.Filled > widestAbove && !row.Cells.Any(IsSentence));
    }

    public static IEnumerable<TestRow> Read(InputFile file, ReadOptions options)
    {
        var tables = Table.Read(file, (row, widestAbove) => IsHeader(row, widestAbove, options), Expected, options.Input.Layout);

        // Sheets are parts of one test set where each says which language it holds.
        var ofLanguages = Array.FindAll(tables, table =>
            SheetLanguage(table, tables.Length) is not null || RolesOf(table, options).HasLanguages
        );
        if (ofLanguages.Length > 0 && tables.Except(ofLanguages).Select(table => table.Sheet).ToList() is [_, ..] unread)
        {
            file.Context.Warn(
                $"{file.Name} has sheets that name no language, which are not read: {string.Join(", ", unread)}. -Sheet picks one."
            );
        }
        return (ofLanguages.Length > 0 ? ofLanguages : [Table.First(tables, file)]).SelectMany(table =>
            Read(file, table, options, SheetLanguage(table, tables.Length))
        );
    }

    private static bool IsSentence(string cell) =>
        cell.Trim() is [.., '.' or '!' or '?' or '。'] text && (text.Length > 20 || text[^1] == '。');

    private static ColumnRoles RolesOf(Table table, ReadOptions options) =>
        new(table.Header, Mqm.Layout(table, options.Input.Layout), options.Side == Side.References);

    // A sheet called MT holds machine translations, and is Maltese only among other languages.
    private static LanguagePair? SheetLanguage(Table table, int sheets) =>
        table.Sheet is { } name && (sheets > 2 || !ColumnNames.IsKnown(name)) && Languages.Recognize(name) is not null
            ? Languages.TagOrPair(name)
            : null;

    private static IEnumerable<TestRow> Read(InputFile file, Table table, ReadOptions options, LanguagePair? ofSheet)
    {
        var roles = RolesOf(table, options);
        TableChecks.Require(table, roles, options);
        Note(table, roles, options);
        foreach (var tie in roles.Ties)
            file.Context.Warn(tie.Describe(file.Name));

        var isMqm = Mqm.IsOne(table.Header);
        var others = roles.Others;
        var rows = table.Rows.Select(row => isMqm ? row with { Cells = [.. row.Cells.Select(Mqm.Unmarked)] } : row);
        if (roles.IsMultilingual)
            return ByLanguage(file, table.Header, rows.Select(row => (row, Common(row))), roles, options);
        if (options.Side == Side.Sources && roles.Source >= 0)
            return rows.Select(Common);
        return roles.Candidates.Length > 1
            ? BySystem(table.Header, rows.Select(row => (row, WithTexts(row))), roles)
            : rows.Select(WithTexts);

        TestRow Common(Row row)
        {
            var key = roles.KeyOf(row.Name, row.Line);
            return key.In(key.Pair.Or(ofSheet ?? default)) with
            {
                Source = roles.Source < 0 ? null : row[roles.Source],
                IsResource = roles.IsResource,
                Labels = others.IsEmpty ? [] : [.. others.SelectMany(column => table.Header.Label(row, column))],
            };
        }

        TestRow WithTexts(Row row)
        {
            if (roles.System >= 0 && row.Name(roles.System) is null && !roles.Candidates.IsEmpty)
            {
                throw table
                    .At(row)
                    .Fault(ErrorKind.InvalidTable, $"The row has no {table.Header[roles.System]}. Fill in the system's name in every row.");
            }
            return Common(row) with
            {
                References = ReferencesIn(row, roles.References),
                Candidate = roles.Candidates is [var only] ? row[only] : null,
            };
        }
    }

    private static void Note(Table table, ColumnRoles roles, ReadOptions options)
    {
        foreach (var column in roles.Used)
            options.Decide(new Decision(Subject.Column, column, "its name says so"));
        foreach (var column in roles.Unused)
            options.Decide(new Decision(Subject.UnusedColumn, column, "its name gives it no role"));
        if (table.Header.Line > 0)
            options.Decide(new Decision(Subject.Header, $"line {table.Header.Line}", "it is the first that names columns"));
        if (table.Separator is not { } separator)
            return;
        var shown = separator == '\t' ? "tab" : $"'{separator}'";
        options.Decide(
            separator == options.Input.Layout.Delimiter
                ? Decision.Given(Subject.Separator, shown, "-Delimiter")
                : new Decision(Subject.Separator, shown, "it gives the header most columns")
        );
    }

    private static IEnumerable<TestRow> BySystem(Row header, IEnumerable<(Row Cells, TestRow Common)> rows, ColumnRoles roles)
    {
        var systems = roles.Candidates.Select(column => (Column: column, Language: ColumnNames.LanguageOf(header[column]))).ToList();
        return from row in rows
               from system in systems
               select row.Common with
               {
                   Candidate = row.Cells[system.Column],
                   Language = row.Common.Language ?? system.Language,
                   System = $"{row.Common.System} {header[system.Column].Trim()}".TrimStart(),
               };
    }

    private static IEnumerable<TestRow> ByLanguage(
        InputFile file,
        Row header,
        IEnumerable<(Row Cells, TestRow Common)> rows,
        ColumnRoles roles,
        ReadOptions options
    )
    {
        var columns = roles.ByLanguage.Select(column => (Column: column, Language: ColumnNames.LanguageOf(header[column])!)).ToList();
        if (roles.Source >= 0)
            columns.Insert(0, (roles.Source, Variants.Unnamed));
        var variants = new Variants(options);
        foreach (var (cells, common) in rows)
        {
            var texts = columns.ConvertAll(column => new Variant(column.Language, cells[column.Column], []));
            foreach (var translated in variants.Rows(common, texts, null, options.Side == Side.References))
                yield return translated;
        }
        variants.Conclude(file);
    }

    private static ImmutableArray<string> ReferencesIn(Row row, ImmutableArray<int> columns)
    {
        if (columns is [var only])
            return [.. ListCell.Split(row[only])];
        return columns.IsEmpty ? [] : [.. columns.SelectMany(column => ListCell.Split(row[column]))];
    }
}
