using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.Scores;

/// <summary>Reads scores by human judges or an outside metric: a table with a System column and columns of scores, or a tool's own listing.</summary>
internal static class RatingsReader
{
    /// <summary>Without <paramref name="chosen"/> columns, every column that holds numbers and is not an id is a score.</summary>
    public static FSharpResult<ImmutableArray<Ratings>, EvalError> Read(InputFile input, ImmutableArray<string> chosen) =>
        CodePages.Read(input, file => Result.Try(() =>
            {
                var (table, rows) = Load(file);
                var keys = Keys(table, rows, file.Context);
                if (Mqm.IsOne(table.Header) && chosen is [] or ["MQM"])
                    return FromErrors(table, rows, keys).Map(ratings => (ImmutableArray<Ratings>)[ratings]);

                string[] ids = [.. ColumnNames.Judge, "", "docsegid"];
                var columns =
                    chosen.Length > 0
                        ? chosen.Select(table.Require)
                        : Enumerable
                            .Range(0, table.Header.Cells.Length)
                            .Where(column =>
                                !ids.Contains(ColumnNames.Key(table.Header[column]))
                                && !ColumnNames.IsKnown(table.Header[column])
                                && !table.Header[column].StartsWith("errors", StringComparison.Ordinal)
                                && 2 * rows.Count(row => TryParse(row[column], out _))
                                    >= Math.Max(1, rows.Count(row => !IsMissing(row[column])))
                            );
                return keys.Bind(known => columns.Traverse(column => ReadColumn(table, rows, known, column)))
                    .Unless(ratings =>
                        ratings.IsEmpty ? table.At(table.Header).Error(ErrorKind.InvalidTable, "No column holds numeric scores.") : null
                    );
            }));

    /// <summary>Outside metrics' scores. One whose column has no name of its own goes by its file's, and those of one name from several files are one metric.</summary>
    public static FSharpResult<ImmutableArray<Ratings>, EvalError> ReadMetrics(IEnumerable<InputFile> files) =>
        files
            .Traverse(file => Read(file, []))
            .Map(all =>
                (ImmutableArray<Ratings>)
                    [
                        .. all.SelectMany(ratings => ratings)
                            .Select(ratings =>
                                ratings.Name.Equals(ScoreListing.PlainName, StringComparison.OrdinalIgnoreCase)
                                    ? ratings with
                                    {
                                        Name = ScoreListing.NameOf(ratings.Source),
                                    }
                                    : ratings
                            )
                            .GroupBy(ratings => ratings.Name)
                            .SelectMany(named =>
                                named
                                    .SelectMany(ratings => ratings.All.Select(rating => rating.Key.System).Distinct())
                                    .CountBy(system => system ?? "")
                                    .All(system => system.Value == 1)
                                    ? [named.First() with { All = [.. named.SelectMany(ratings => ratings.All)] }]
                                    : named.Zip(SystemNames.For([.. named.Select(ratings => ratings.Source)]), (ratings, file) =>
                                        named.Count() == 1 ? ratings : ratings with { Name = $"{ratings.Name} ({file})" }
                                    )
                            ),
                    ]
            );

    private static (Table Table, Row[] Rows) Load(InputFile file)
    {
        var table = (Workbook.IsOne(file) || JsonRows.IsJson(new FileHead(file)) ? null : ScoreListing.TryRead(file))
            ?? Table.First(
                Table.Read(
                    file,
                    (row, _) => row.Cells.Length > 1 && new ColumnRoles(row).System >= 0,
                    "It needs a System column and a column of scores, and may have a Segment column.",
                    showsNumbers: false
                ),
                file
            );
        return (table, [.. table.Rows]);
    }

    private static FSharpResult<ImmutableArray<TestRow>, EvalError> Keys(Table table, Row[] rows, RunContext context)
    {
        var (roles, position, isMqm) = (
            new ColumnRoles(table.Header),
            table.Header.Cells.IndexOf(ScoreListing.Position),
            Mqm.IsOne(table.Header)
        );
        foreach (var tie in roles.Ties.Where(tie => tie.Role is "System" or "Id"))
            context.Warn(tie.Describe(table.Source, "Rename the others if that is not meant."));
        return rows.Traverse(row =>
            Result
                .Ok(KeyOf(row))
                .Unless(key => Blank(key) is { } what ? table.At(row).Error(ErrorKind.InvalidTable, $"The {what} is blank.") : null)
        );

        string? Blank(TestRow key)
        {
            if (key.System is null)
                return "system's name";
            return roles.Id >= 0 && key.Id is null ? table.Header[roles.Id] : null;
        }

        TestRow KeyOf(Row row)
        {
            var key = roles.KeyOf(row.Name, row.Line);

            // A spreadsheet or pandas may have made 3.0 of 3.
            var id = key.Id is [.. var whole, '.' or ',', '0'] && whole.All(char.IsAsciiDigit) ? whole : key.Id;
            var number = roles.IdKey == "lineid" ? Count(id) + 1 : Count(row.Name(position));
            var source = roles.Source < 0 ? null : row[roles.Source];
            return key with { Id = id, Number = number, Source = isMqm && source is not null ? Mqm.Unmarked(source) : source };
        }

        static int? Count(string? text) => Numbers.TryParseCount(text, out var count) ? count : null;
    }

    private static FSharpResult<Ratings, EvalError> ReadColumn(Table table, Row[] rows, ImmutableArray<TestRow> keys, int column)
    {
        var name = table.Header[column].Trim();
        var filled = rows.Zip(keys, (row, key) => (Row: row, Key: key)).Where(entry => !IsMissing(entry.Row[column])).ToArray();
        var mixed = filled.Any(entry => entry.Row[column].Contains('.'))
            ? Array.Find(filled, entry => entry.Row[column].Contains(',')).Row
            : null;
        return filled.Length == 0
                ? Result.Fail<Ratings>(table.At(table.Header).Error(ErrorKind.InvalidTable, $"The column {name} has no scores."))
            : mixed is not null
                ? Result.Fail<Ratings>(
                    table
                        .At(mixed)
                        .Error(
                            ErrorKind.InvalidTable,
                            $"The column {name} has both points and commas in its numbers, so {Location.Quote(mixed[column])} is ambiguous. Use one decimal mark and no thousands separator."
                        )
                )
            : filled
                .Traverse(entry =>
                    TryParse(entry.Row[column], out var score)
                        ? Result.Ok(new Rating(entry.Key, score))
                        : Result.Fail<Rating>(
                            table
                                .At(entry.Row)
                                .Error(ErrorKind.InvalidTable, $"The {name} {Location.Quote(entry.Row[column])} is not a number.")
                        )
                )
                .Map(all => Named(name, table, all));
    }

    /// <summary>A rater's score for a segment is minus the weight of the errors that they marked.</summary>
    private static FSharpResult<Ratings, EvalError> FromErrors(
        Table table,
        Row[] rows,
        FSharpResult<ImmutableArray<TestRow>, EvalError> keys
    )
    {
        int category = table.Header.Find("category"),
            severity = table.Header.Find("severity"),
            rater = table.Header.Find(ColumnNames.Judge);
        return keys.Bind(known =>
            rows.Zip(known, (row, key) => (Row: row, Key: key))
                .Traverse(entry =>
                    Mqm.Penalty(entry.Row[category], entry.Row[severity]) is { } penalty
                        ? Result.Ok(
                            (
                                entry.Key,
                                Rater: entry.Row.Name(rater),
                                Penalty: penalty,
                                Name: $"{entry.Row[category].Trim()}, {entry.Row[severity].Trim().ToLowerInvariant()}"
                            )
                        )
                        : Result.Fail<(TestRow Key, string? Rater, double Penalty, string Name)>(
                            table
                                .At(entry.Row)
                                .Error(ErrorKind.InvalidTable, $"The severity {Location.Quote(entry.Row[severity])} is none of MQM's.")
                        )
                )
                .Unless(errors => errors.IsEmpty ? table.At(table.Header).Error(ErrorKind.InvalidTable, "It has no rows.") : null)
                .Map(errors =>
                    Named(
                        "MQM",
                        table,
                        [
                            .. errors
                                .GroupBy(error => (error.Key.System, error.Key.Pair, error.Key.Document, error.Key.Id, error.Rater))
                                .Select(one => new Rating(one.First().Key, -one.Sum(error => error.Penalty))
                                {
                                    Errors = [.. one.Where(error => error.Penalty > 0).Select(error => error.Name)],
                                }),
                        ]
                    )
                )
        );
    }

    private static Ratings Named(string name, Table table, ImmutableArray<Rating> all) =>
        new(name, table.Source, all) { CountsLines = new ColumnRoles(table.Header).IdKey is "segment" or "line" };

    internal static bool IsMissing(string cell) =>
        cell.Trim().ToUpperInvariant() is "" or "NA" or "N/A" or "#N/A" or "#NA" or "NAN" or "NONE" or "NULL" or "-";

    private static bool TryParse(string cell, out double value) =>
        Numbers.TryParse(cell.Trim().Replace(',', '.').Replace('\u2212', '-'), out value) && Math.Abs(value) < 1e100;
}
