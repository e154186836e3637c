using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.Scores;

/// <summary>WMT's ESA files, which have no header: rater, system, segment, kind, both languages, score, document, two more, and the start and end times.</summary>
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
        ImmutableArray<Rating> all =
        [
            .. table.AllRows().Where(row => !row.IsEmpty).Select(Checked).Where(Counts).Select(row => ToRating(row, file)),
        ];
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

    /// <summary>A rater may go back and rate again. Then the rating with the latest end time counts.</summary>
    public static ImmutableArray<Rating> Latest(IEnumerable<Rating> ratings) =>
        [.. ratings.GroupBy(SubjectOf).Select(revisions => revisions.Reverse().MaxBy(rating => rating.Revision?.Time)!)];

    private static object SubjectOf(Rating rating) =>
        rating is { Revision.Rater: var rater, Key: var key }
            ? (rater, key.System, key.Pair, key.Document, key.Id, key.Number)
            : new object();

    private static bool IsRating(Row row) =>
        row.Cells.Length >= 8 && row[3] is "TGT" or "BAD" or "REF" or "CHK" && Numbers.TryParse(row[6], out _);

    // The other kinds test the rater's attention.
    private static bool Counts(Row row) =>
        row[3] == "TGT" && !NotCounted.Any(word => row[1].Contains(word) || row[2].Contains(word) || row[7].Contains(word));

    private static Rating ToRating(Row row, InputFile file)
    {
        var score = Numbers.TryParse(row[6], out var given) ? given : 0;
        var rating = Wmt25Scores.RatingOf(row[2], row[1], score, file.At(row.Line)) ?? new Rating(KeyOf(row), score, file.Name);
        return Numbers.TryParse(row[11], out var endTime) ? rating with { Revision = (row[0], endTime) } : rating;
    }

    // Up to WMT24 a segment is a line of the test set, counted from 0.
    private static TestRow KeyOf(Row row)
    {
        var isLine = Numbers.TryParseCount(row[2], out var line);
        var key = new TestRow
        {
            Line = row.Line,
            System = row[1],
            Id = isLine ? null : row[2],
            Number = isLine ? line + 1 : null,
            Document = row[7],
        };
        return key.In(Languages.TagOrPair($"{row[4]}-{row[5]}"));
    }
}
