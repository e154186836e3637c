using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Ranks systems by human ratings.</summary>
/// <remarks>
/// It reads MQM tables, WMT's ESA files and WMT25's ratings, or any table with a System column and columns of ratings, higher being better.
/// A system's score is the mean of its segments' means. Systems that cannot be told apart share a rank.
/// </remarks>
/// <example><code>Measure-HumanScore judgements.tsv</code>Each system's mean, interval and rank.</example>
[Cmdlet(VerbsDiagnostic.Measure, "HumanScore")]
[OutputType(typeof(SystemRating))]
public sealed class MeasureHumanScoreCommand : MtEvalCmdlet
{
    /// <summary>The files of ratings. Those of one language are taken together.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The columns of ratings.</summary>
    /// <value>All that hold numbers</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? HumanScoreColumn { get; set; }

    /// <summary>The seed of the intervals and the tests.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    /// <inheritdoc cref="RatingOptions.By"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? By { get; set; }

    /// <inheritdoc cref="RatingOptions.Documents"/>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? DocumentPath { get; set; }

    /// <inheritdoc cref="RatingOptions.Language"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Language { get; set; }

    /// <summary>Wmt24 ranks as WMT24 did: by the mean of the domains' means, with BestRank, WorstRank and Cluster from Wilcoxon's tests. Format-Table -View Clusters shows them.</summary>
    [Parameter]
    [ValidateSet("Mean", "Wmt24")]
    public string Protocol { get; set; } = "Mean";

    private protected override void End()
    {
        var options = new RatingOptions
        {
            Columns = [.. HumanScoreColumn ?? []],
            By = By,
            Documents = OpenAll(DocumentPath),
            Language = Language,
            Protocol = Enum.Parse<RatingProtocol>(Protocol, ignoreCase: true),
            Seed = Seed,
        };
        if (By is null && options.Protocol == RatingProtocol.Mean)
            WarnIfGiven("only -By and -Protocol Wmt24 use documents", nameof(DocumentPath));

        WriteAll(Conclude(Evaluation.RankByRatings(OpenAll(Path), options, Context)));
    }
}
