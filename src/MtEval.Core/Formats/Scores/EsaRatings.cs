using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.Scores;

/// <summary>WMT's ESA files, which have no header: rater, system, segment, kind, both languages, score, document, and four more.</summary>
internal static class EsaRatings
{
    private static readonly string[] NotCounted = ["tutorial", "#incomplete", "#dup", "canary"];

    public static bool Fits(InputFile file) =>
        !Workbook.IsOne(file)
        && Result.Of(() => new FileHead(file).FirstLine) is { IsOk: true, ResultValue: var line }
        && IsRating(new Row(1, [.. line.Split(',').Select(cell => cell.Trim('"'))]));

    public static Ratings Read(InputFile file)
    {
        var table = Table.Read(file, (row, _) => IsRating(row), "")[0];
        ImmutableArray<Rating> all = [.. table.AllRows().Where(row => !row.IsEmpty).Select(Checked).Where(Counts).Select(ToRating)];
        return all.IsEmpty
            ? throw file.At(1).Fault(ErrorKind.InvalidTable, "It has no rating that counts.")
            : new Ratings("ESA", file.Name, all);

        Row Checked(Row row) =>
            IsRating(row)
                ? row
                : throw file.At(row.Line)
                    .Fault(
                        ErrorKind.InvalidTable,
                        "The row is not one of ESA's, with a kind in its fourth cell and a score in its seventh."
                    );
    }

    private static bool IsRating(Row row) =>
        row.Cells.Length >= 8 && row[3] is "TGT" or "BAD" or "REF" or "CHK" && Numbers.TryParse(row[6], out _);

    // The other kinds test the rater's attention.
    private static bool Counts(Row row) => row[3] == "TGT" && !NotCounted.Any(word => row[1].Contains(word) || row[7].Contains(word));

    private static Rating ToRating(Row row) =>
        new(
            new TestRow
            {
                Line = row.Line,
                System = row[1],
                Id = row[2],
                Document = row[7],
            }.In(Languages.TagOrPair($"{row[4]}-{row[5]}")),
            Numbers.TryParse(row[6], out var score) ? score : 0
        );
}
