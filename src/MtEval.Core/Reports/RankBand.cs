namespace MtEval.Core.Reports;

/// <summary>The rescoring paper's bands of an oracle's rank. <c>Property</c> counts a band's lists in a summary.</summary>
internal sealed record RankBand(string Label, string Property, int Last)
{
    public static ImmutableArray<RankBand> All { get; } =
    [new("1", "Rank1", 1), new("2 to 5", "Rank2To5", 5), new("6 to 10", "Rank6To10", 10), new("above 10", "RankAbove10", int.MaxValue)];

    public static RankBand Of(double rank) => All.First(band => rank <= band.Last);
}
