using MtEval.Core.Runtime;
using MtEval.Core.Statistics.Agreement;

namespace MtEval.Core.Formats.Tables;

/// <summary>Reads scores by human judges or an outside metric: a System column, perhaps a Segment column, and columns of scores.</summary>
internal static class RatingsReader
{
    public const string PlainName = "Score";

    /// <summary>Without <paramref name="chosen"/> columns, every column that holds numbers and is not an id is a score.</summary>
    public static FSharpResult<Ratings[], EvalError> Read(InputFile file, IReadOnlyList<string>? chosen = null) =>
        Results.Of(() =>
        {
            var table = Table.Read(
                file,
                row => row.Cells.Count > 1 && Table.Find(row, ColumnNames.System) >= 0,
                "It needs a System column and a column of scores, and may have a Segment column."
            );
            var (system, segment) = (Table.Find(table.Header, ColumnNames.System), Table.Find(table.Header, ColumnNames.Segment));
            string[] ids = [.. ColumnNames.System, .. ColumnNames.Segment, .. ColumnNames.Document, .. ColumnNames.Judge, ""];
            var columns =
                chosen?.Select(table.Require)
                ?? Enumerable
                    .Range(0, table.Header.Cells.Count)
                    .Where(column =>
                        !ids.Contains(Table.Key(table.Header[column]))
                        && 2 * table.Rows.Count(row => TryParse(row[column], out _))
                            >= Math.Max(1, table.Rows.Count(row => !IsMissing(row[column])))
                    );

            Ratings[] ratings = [.. columns.Select(column => ReadColumn(table, system, segment, column))];
            return ratings.Length > 0
                ? ratings
                : throw table.At(table.Header).Fault(ErrorKind.InvalidTable, "No column holds numeric scores.");
        });

    private static Ratings ReadColumn(Table table, int system, int segment, int column)
    {
        var name = table.Header[column].Trim();
        Row[] rows = [.. table.Rows.Where(row => !IsMissing(row[column]))];
        if (rows.Length == 0)
            throw table.At(table.Header).Fault(ErrorKind.InvalidTable, $"The column {name} has no scores.");
        if (rows.Any(row => row[column].Contains('.')) && Array.Find(rows, row => row[column].Contains(',')) is { } mixed)
        {
            throw table
                .At(mixed)
                .Fault(
                    ErrorKind.InvalidTable,
                    $"The column {name} has both points and commas in its numbers, so {Location.Quote(mixed[column])} is ambiguous. Use one decimal mark and no thousands separator."
                );
        }

        return new Ratings(
            name,
            table.Source,
            Array.ConvertAll(
                rows,
                row => new Rating(
                    row[system].Trim() is { Length: > 0 } named
                        ? named
                        : throw table.At(row).Fault(ErrorKind.InvalidTable, "The system's name is blank."),
                    segment < 0 ? 0
                        : TryParse(row[segment], out var number) && double.IsInteger(number) && number is >= 1 and <= int.MaxValue
                            ? (int)number
                        : throw table
                            .At(row)
                            .Fault(
                                ErrorKind.InvalidTable,
                                $"The segment {Location.Quote(row[segment])} is not a line number counted from 1."
                            ),
                    TryParse(row[column], out var score)
                        ? score
                        : throw table.At(row).Fault(ErrorKind.InvalidTable, $"The {name} {Location.Quote(row[column])} is not a number."),
                    row.Line
                )
            )
        );
    }

    private static bool IsMissing(string cell) =>
        cell.Trim().ToUpperInvariant() is "" or "NA" or "N/A" or "#N/A" or "#NA" or "NAN" or "NONE" or "NULL" or "-";

    private static bool TryParse(string cell, out double value) =>
        Numbers.TryParse(cell.Trim().Replace(',', '.').Replace('\u2212', '-'), out value) && Math.Abs(value) < 1e100;
}
