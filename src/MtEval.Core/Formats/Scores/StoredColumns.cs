using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.Scores;

/// <summary>The columns of a table whose rows say which metric their Score is of, as our own results do when they are stored. -1 is no column.</summary>
internal sealed record StoredColumns(Row Header)
{
    // What our results have beside the score. None of it is a metric.
    private static readonly string[] OtherFigures =
    [
        .. "Metric HigherIsBetter Signature Counts Segments Precision Recall NgramPrecisions BrevityPenalty CandidateLength ReferenceLength Edits Substitutions Insertions Deletions Shifts Matches Chunks Nkt Unit Order Orders Exhaustive BestOrder Alignment Lower Upper BaselineScore BaselineCandidate Delta"
            .ToLowerInvariant()
            .Split(' '),
    ];

    public int Score { get; } = Header.Find("score");

    public int Signature { get; } = Header.Find("signature");

    public int Baseline { get; } = Header.Find("baseline");

    public int BaselineScore => Baseline < 0 ? -1 : Header.Find("baselinescore");

    private int Metric { get; } = Header.Find("metric");

    private int Direction { get; } = Header.Find("higherisbetter");

    /// <summary>Null for any other table.</summary>
    public static StoredColumns? Of(Row header) =>
        new StoredColumns(header) is { Score: >= 0 } columns
        && Math.Max(columns.Metric, Math.Max(columns.Signature, columns.Direction)) >= 0
            ? columns
            : null;

    // JSON gives a list's items and an object's members columns of their own.
    public bool IsOtherFigure(int column) =>
        OtherFigures.Contains(ColumnNames.Key(Header[column].Split('.')[0]).TrimEnd("0123456789".ToCharArray()));

    public string MetricOf(Row row) => row.Name(Metric) ?? row.Name(Signature)?.Split('|')[0] ?? ScoreListing.PlainName;

    public bool? HigherIsBetter(Row row, Table table) =>
        row.Name(Direction)?.ToUpperInvariant() switch
        {
            null => null,
            "TRUE" or "YES" or "1" => true,
            "FALSE" or "NO" or "0" => false,
            _ => throw table
                .At(row)
                .Fault(ErrorKind.InvalidTable, $"HigherIsBetter is {Location.Quote(row[Direction])}, and must be True or False."),
        };
}
