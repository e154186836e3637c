using MtEval.Core.Metrics.Naming;

namespace MtEval.Core.Reports.Tables;

/// <summary>One figure of one result, before it has a row and a column.</summary>
internal sealed record TableEntry(StoredResult Result, TableFigure Figure, TableCell Cell, bool IsBaseline)
{
    /// <summary>1 where higher is better, -1 where lower is, and 0 where neither is.</summary>
    public int Sign =>
        Figure.Better switch
        {
            Better.Higher => 1,
            Better.Lower => -1,
            Better.AsTheMetric => Result.Sign,
            _ => 0,
        };

    /// <summary>True for the score of an outside metric, or of one's own.</summary>
    public bool HasUnknownScale => Figure.Decimals is null && Catalogue.FamilyOf(Result.Metric) is null;

    /// <summary>The figures that a result has. A comparison gives its baseline's score too.</summary>
    public static IEnumerable<TableEntry> Of(StoredResult result, ImmutableArray<TableFigure> figures, bool showsIntervals)
    {
        foreach (var figure in figures)
        {
            var isTested = result.Kind == ResultKind.Comparison && figure.Property == "Score";
            if (isTested && CellOf(result.OfBaseline(), figure, showsIntervals) is { } before)
                yield return new TableEntry(result.OfBaseline(), figure, before, IsBaseline: true);

            if (CellOf(result, figure, showsIntervals) is not { } cell)
                continue;

            var tested = isTested ? cell with { Verdict = result.Verdict, PValue = result.Number("AdjustedPValue") } : cell;
            yield return new TableEntry(result, figure, tested, IsBaseline: false);
        }
    }

    private static TableCell? CellOf(StoredResult result, TableFigure figure, bool showsIntervals)
    {
        if (figure.Text is { } textOf)
            return textOf(result) is { } text ? new TableCell(0, 0) { Text = text, Signature = result.Signature } : null;
        if (result.Number(figure.Property) is not { } value)
            return null;

        var interval = showsIntervals && figure.IntervalPrefix is { } prefix ? result.Interval(prefix) : null;
        return new TableCell(figure.Scale * value, figure.Decimals ?? result.Decimals)
        {
            Interval = interval,
            Signature = result.Signature,
        };
    }
}
