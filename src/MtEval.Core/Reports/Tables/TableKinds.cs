using static MtEval.Core.Reports.Tables.TableFigure;

namespace MtEval.Core.Reports.Tables;

/// <summary>Which way a figure is better, if either is.</summary>
internal enum Better
{
    Neither,
    Higher,
    Lower,
    AsTheMetric,
}

/// <summary>A property of a result that a table can show. Without <c>Decimals</c> it is on its metric's scale.</summary>
internal sealed record TableFigure(string Property, string Heading, int? Decimals, Better Better = Better.Neither)
{
    /// <summary>100 for a share that is shown as a percentage.</summary>
    public int Scale { get; init; } = 1;

    /// <summary>What the names of its interval's two properties begin with.</summary>
    public string? IntervalPrefix { get; init; }

    /// <summary>Gives a text in place of a number.</summary>
    public Func<StoredResult, string?>? Text { get; init; }

    public static TableFigure OnScale(string property, string heading) => new(property, heading, null, Better.AsTheMetric);

    public static TableFigure Count(string property, string heading) => new(property, heading, 0);

    public static TableFigure Percent(string property, string heading, Better better = Better.Neither) =>
        new(property, $"{heading} %", 2, better) { Scale = 100 };

    public static TableFigure Coefficient(string name) => new(name, name, 3, Better.Higher) { IntervalPrefix = name };

    public static TableFigure YesOrNo(string property, string heading) =>
        new(property, heading, 0) { Text = result => result.Is(property) ? "yes" : "no" };
}

/// <summary>How one kind of result is tabulated, unless the user says otherwise.</summary>
/// <param name="RowBy">The properties that name the rows.</param>
/// <param name="ColumnBy">The properties that name the columns.</param>
/// <param name="Figures">The figures that it shows.</param>
/// <param name="OtherFigures">The figures that it shows when asked.</param>
internal sealed record TableKind(
    ImmutableArray<string> RowBy,
    ImmutableArray<string> ColumnBy,
    ImmutableArray<TableFigure> Figures,
    ImmutableArray<TableFigure> OtherFigures
)
{
    /// <summary>Says beneath the table what its figures mean.</summary>
    public string? Explanation { get; init; }

    /// <summary>Turns results for single sentences into counts of them.</summary>
    public Func<List<StoredResult>, List<StoredResult>> Summarize { get; init; } = results => results;
}

/// <summary>Each kind of result says here, once, which columns it has, how they are rounded and which way is better.</summary>
internal static class TableKinds
{
    // The scrambling paper's table ends with one column for all larger counts.
    private const int MostOrdersApart = 24;

    private static readonly TableKind Scores = new(
        ["System"],
        ["Language", "Metric"],
        [OnScale("Score", "") with { IntervalPrefix = "" }, new("Rank", "rank", 0) { Text = RankOf }],
        [OnScale("Precision", "P"), OnScale("Recall", "R"), Count("Segments", "segments")]
    );

    private static readonly TableKind Orange = new(
        ["Metric"],
        ["Language", "ListLength"],
        [
            Percent("Orange", "ORANGE", Better.Lower),
            new("AverageRank", "Average rank", 1, Better.Lower) { IntervalPrefix = "AverageRank" },
            YesOrNo("TiedWithBest", "Tied with best"),
        ],
        [Count("Segments", "Segments")]
    )
    {
        Explanation = "ORANGE is how far down a metric ranks the references among the candidates.",
    };

    private static readonly TableKind Correlations = new(
        ["Metric"],
        ["Language", "Level", "GroupBy", "HumanScore"],
        [Coefficient("Pearson"), Coefficient("Spearman"), Coefficient("Kendall")],
        [
            Percent("PairwiseAccuracy", "Pairwise accuracy", Better.Higher),
            Percent("SoftPairwiseAccuracy", "Soft pairwise accuracy", Better.Higher),
            Percent("TieAccuracy", "Tie accuracy", Better.Higher),
            Count("Rank", "Rank"),
            YesOrNo("TiedWithBest", "Tied with best"),
            Count("Count", "Points"),
        ]
    )
    {
        Explanation = "Error rates are negated for the correlations.",
    };

    private static readonly TableKind Stability = new(
        ["System"],
        ["Language", "Metric"],
        [
            OnScale("MeanScore", "Mean") with
            {
                Better = Better.Neither,
            },
            new("StandardDeviation", "SD", null),
            new("PrecisionDeviation", "SD of P", null),
            new("RecallDeviation", "SD of R", null),
        ],
        []
    )
    {
        Explanation = "SD is the standard deviation of the scores against each reference alone.",
        Summarize = results => results.ConvertAll(result => result["System"] is null ? result.With(("System", "All systems")) : result),
    };

    private static readonly TableKind Orders = new(["Method"], ["Orders"], [Count("Sentences", "Sentences")], [])
    {
        Explanation = "Each cell counts the sentences that have so many word orders.",
        Summarize = results => Counted(results, "Method", "Orders", BandOfOrders),
    };

    private static readonly TableKind OracleRanks = new(["Rank"], ["Language", "Metric"], [Count("Sentences", "Sentences")], [])
    {
        Explanation = "Each cell counts the sentences whose oracle has such a rank.",
        Summarize = results => Counted(results, "Signature", "Rank", rank => RankBand.Of(rank).Label),
    };

    private static readonly TableKind Lists = new(
        ["ListLength", "Metric"],
        ["Language"],
        [
            OnScale("OneBestScore", "1-best"),
            OnScale("BestOfTopScore", "Best of top"),
            OnScale("OracleScore", "Oracle"),
            Percent("OneBestOracleRate", "Oracle first"),
            Percent("BestOfTopOracleRate", "Oracle in top"),
        ],
        [
            .. RankBand.All.Select(band => Count(band.Property, $"Rank {band.Label}")),
            Percent("DifferencePassRate", "Different"),
            Percent("DiversityPassRate", "Diverse"),
            Percent("AcceptedRate", "Accepted"),
            Count("Lists", "Lists"),
        ]
    );

    private static readonly TableKind Movements = new(
        ["Metric"],
        ["Language"],
        [
            Count("MovedUp", "Up"),
            new("MeanPlacesUp", "Places", 1),
            Count("MovedUpToTop", "To top"),
            Count("MovedDown", "Down"),
            new("MeanPlacesDown", "Places down", 1),
            Count("MovedDownFromTop", "From top"),
        ],
        [Count("IntoTop", "Into top"), Count("OutOfTop", "Out of top"), Count("Unmoved", "Unmoved")]
    )
    {
        Explanation = "Up and Down count the oracles that moved, and Places is by how many on average.",
    };

    private static readonly TableKind FeatureWeights = new(
        ["Feature"],
        ["Language"],
        [
            new("Weight", "Weight", 4),
            new("NewWeight", "New weight", 4),
            Percent("FavoursOracle", "For oracle"),
            Percent("FavoursTop", "For 1-best"),
            Percent("FavoursNeither", "Neither"),
        ],
        [new("OracleMean", "Oracle mean", 4), new("TopMean", "1-best mean", 4)]
    );

    private static readonly TableKind WordWeights = new(
        ["Document", "Word"],
        ["Language"],
        [new("Weight", "Weight", 3), Count("Frequency", "Frequency")],
        [Count("DocumentFrequency", "Documents")]
    );

    /// <summary>Null for a kind that has no table.</summary>
    public static TableKind? Of(StoredResult result) =>
        result.Kind switch
        {
            ResultKind.Score or ResultKind.Comparison => Scores,
            ResultKind.Orange => Orange,
            ResultKind.Correlation => Correlations,
            ResultKind.Stability => Stability,
            ResultKind.OrderCount => Orders,
            ResultKind.Oracle => OracleRanks,
            ResultKind.ListSummary => Lists,
            ResultKind.OracleMovement => Movements,
            ResultKind.Weight => FeatureWeights,
            ResultKind.WordWeight => WordWeights,
            _ => null,
        };

    private static string? RankOf(StoredResult result)
    {
        if (!result.IsRating)
            return null;
        return result["WorstRank"] is { } worst && worst != result["Rank"] ? $"{result["Rank"]}\u2013{worst}" : result["Rank"];
    }

    private static string BandOfOrders(double orders) => orders > MostOrdersApart ? $">{MostOrdersApart}" : Numbers.Format(orders);

    /// <summary>For each group of results and each band of a property's values, a result with their number as its Sentences.</summary>
    private static List<StoredResult> Counted(List<StoredResult> results, string groupBy, string property, Func<double, string> bandOf)
    {
        var bands = results.Select(result => result.Required(property)).Order().Select(bandOf).Distinct().ToList();
        return
        [
            .. from own in results.GroupBy(result => (result.Language, result[groupBy]))
            from band in bands
            let count = own.Count(result => bandOf(result.Required(property)) == band)
            select own.First().With((property, band), ("Sentences", count)),
        ];
    }
}
