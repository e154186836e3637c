using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets;

/// <summary>A test set in a table: a row for each system and segment, or a row for each segment with a column for each system or language.</summary>
internal static class TableRows
{
    public static bool IsHeader(Row row, TableLayout layout) =>
        row.Find([.. layout.Candidates, .. layout.References]) >= 0
        || row.Cells.Any(ColumnNames.IsTranslation)
        || row.Cells.Count(cell => cell.Length < 30 && ColumnNames.LanguageOf(cell) is not null) > 1
        || (row.Cells.Length > 1 && row.Find(ColumnNames.Source) >= 0);

    public static IEnumerable<TestRow> Read(InputFile file, ReadOptions options)
    {
        var layout = options.Input.Layout;
        var tables = Table.Read(
            file,
            row => IsHeader(row, layout) || (options.Side == Side.Sources && row.Find(ColumnNames.Source) >= 0),
            "It needs a column called Candidate, Hypothesis, MT, Target or Reference; name others with -CandidateColumn and -ReferenceColumn of Import-TestSet, or give -AsText for plain lines.",
            layout.Sheet
        );

        // Sheets are parts of one test set where each says which language it holds.
        var ofLanguages = Array.FindAll(tables, table =>
            SheetLanguage(table, tables.Length) is not null || table.Header.Find(ColumnNames.Language) >= 0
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

    // A sheet called MT holds machine translations, and is Maltese only among other languages.
    private static string? SheetLanguage(Table table, int sheets) =>
        table.Sheet is { } name && (sheets > 2 || !ColumnNames.IsKnown(name)) ? Languages.Recognize(name) : null;

    private static IEnumerable<TestRow> Read(InputFile file, Table table, ReadOptions options, string? sheetLanguage)
    {
        var layout = options.Input.Layout;
        int source = Column(layout.Source, ColumnNames.Source),
            system = Column(layout.System, ColumnNames.System),
            document = Column(layout.Document, ColumnNames.Document),
            id = Column(layout.Id, ColumnNames.Segment),
            language = table.Header.Find(ColumnNames.Language);
        var (isMqm, tags) = (Mqm.IsOne(table.Header), new Dictionary<string, string?>());
        var named = table
            .Header.Cells.Index()
            .Where(cell => ColumnNames.LanguageOf(cell.Item) is not null)
            .Select(cell => (Column: cell.Index, Language: ColumnNames.LanguageOf(cell.Item)!))
            .ToArray();
        var isMultilingual =
            named.Length > (source < 0 ? 1 : 0)
            && layout.Candidates.Length + layout.References.Length == 0
            && !table.Header.Cells.Any(ColumnNames.IsTranslation);
        var (candidates, references) =
            isMultilingual || (options.Side == Side.Sources && source >= 0) ? ([], []) : TextColumns(table, options);
        var variants = new Variants(options);
        var columnLanguages = Array.ConvertAll(candidates, column => ColumnNames.LanguageOf(table.Header[column]));

        foreach (var row in table.Rows)
        {
            var common = new TestRow
            {
                Line = row.Line,
                Id = row.Name(id),
                Document = row.Name(document),
                System = row.Name(system),
                Language =
                    row.Name(language) is not { } stated ? sheetLanguage
                    : tags.TryGetValue(stated, out var tag) ? tag
                    : tags[stated] = Languages.TagOrPair(stated).Target,
                Source = source < 0 ? null : Text(row[source]),
                References = ReferencesIn(row, references),
                Candidate = candidates is [var only] ? Text(row[only]) : null,
            };
            if (system >= 0 && common.System is null && candidates.Length > 0)
            {
                throw table
                    .At(row)
                    .Fault(ErrorKind.InvalidTable, $"The row has no {table.Header[system]}. Fill in the system's name in every row.");
            }

            if (isMultilingual)
            {
                List<Variant> texts =
                [
                    .. source < 0 ? [] : new[] { new Variant(Variants.Unnamed, row[source], []) },
                    .. named.Select(column => new Variant(column.Language, row[column.Column], [])),
                ];
                foreach (var translated in variants.Rows(common, texts, null, options.Side == Side.References))
                    yield return translated;
            }
            else if (candidates.Length <= 1)
            {
                yield return common;
            }

            for (var c = 0; candidates.Length > 1 && c < candidates.Length; c++)
            {
                yield return common with
                {
                    Candidate = Text(row[candidates[c]]),
                    Language = common.Language ?? columnLanguages[c],
                    System = $"{common.System} {table.Header[candidates[c]].Trim()}".TrimStart(),
                };
            }
        }
        variants.RequireTarget(file);

        string Text(string cell) => isMqm ? Mqm.Unmarked(cell) : cell;

        // A name given for the candidates' file need not be in the others.
        int Column(string? chosen, string[] usual) =>
            chosen is not null && (options.Side is Side.Unstated or Side.Candidates || table.Header.Find(chosen) >= 0)
                ? table.Require(chosen)
                : table.Header.Find(usual);
    }

    private static ImmutableArray<string> ReferencesIn(Row row, int[] columns)
    {
        ImmutableArray<string> texts = [];
        foreach (var column in columns)
            texts = texts.AddRange(ListCell.Split(row[column]));
        return texts;
    }

    private static (int[] Candidates, int[] References) TextColumns(Table table, ReadOptions options)
    {
        var (header, layout, isReferenceFile) = (table.Header, options.Input.Layout, options.Side == Side.References);
        int[] references =
        [
            .. layout.References.Length > 0 && options.Side != Side.Candidates
                ? layout.References.Select(table.Require)
                : Enumerable.Range(0, header.Cells.Length).Where(column => ColumnNames.IsReference(header[column])),
        ];
        int[] candidates =
            layout.Candidates.Length > 0 && !isReferenceFile
                ? [.. layout.Candidates.Select(table.Require)]
                : Unclaimed(ColumnNames.Candidate);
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

        if (candidates is [var first] && header.Find($"{header[first]} 2") >= 0 && layout.Candidates.IsEmpty)
        {
            throw table
                .At(header)
                .Fault(
                    ErrorKind.InvalidTable,
                    $"A row has several translations under '{header[first]}'. Name those to score with -CandidateColumn of Import-TestSet."
                );
        }

        // Columns with names of their own, beside the references, are most likely one for each engine.
        var hasOthers = options.Side != Side.Unstated || references.Length == 0;
        return candidates.Length == 0 && (hasOthers || HasUnnamedTexts(table, references))
            ? throw Missing("candidates", "-CandidateColumn")
            : (candidates, [.. references.Except(candidates)]);

        int[] Unclaimed(string[] names) =>
            [.. names.Select(name => header.Find(name)).Where(column => column >= 0 && !references.Contains(column)).Take(1)];

        EvalException Missing(string what, string parameter) =>
            table
                .At(header)
                .Fault(
                    ErrorKind.InvalidTable,
                    $"No column holds {what}. Name theirs with {parameter} of Import-TestSet; each of several is a system or a translator. There are: {string.Join(", ", header.Cells)}."
                );
    }

    /// <summary>Whether some column of an unknown name holds texts that share much with the references.</summary>
    private static bool HasUnnamedTexts(Table table, int[] references)
    {
        var rows = table.Rows.Take(50).ToArray();
        return Enumerable
            .Range(0, table.Header.Cells.Length)
            .Any(column =>
                !references.Contains(column)
                && !ColumnNames.IsKnown(table.Header[column])
                && 2 * rows.Count(row => AreAlike(row[column], row[references[0]])) >= Math.Max(1, rows.Length)
            );

        static bool AreAlike(string a, string b) =>
            a != "" && 4 * a.Zip(a.Skip(1)).Intersect(b.Zip(b.Skip(1))).Count() >= Math.Min(200, b.Length - 1);
    }
}
