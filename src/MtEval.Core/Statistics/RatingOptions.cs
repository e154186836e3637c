using MtEval.Core.Scoring;

namespace MtEval.Core;

/// <summary>How ratings become a ranking.</summary>
public enum RatingProtocol
{
    /// <summary>The mean of the segments' means, and paired randomization tests.</summary>
    Mean,

    /// <summary>As at WMT24: the mean of the domains' means, and Wilcoxon's test in each domain.</summary>
    Wmt24,
}

/// <summary>How systems are ranked by human ratings.</summary>
public sealed record RatingOptions
{
    /// <summary>The columns of ratings. With none, all that hold numbers.</summary>
    public ImmutableArray<string> Columns { get; init; } = [];

    /// <summary>Ranks the systems for each value of another column of the ratings, or for each Domain, Document or Length.</summary>
    public string? By { get; init; }

    /// <summary>Files with a line for each segment that ends in its document, and may begin with its domain and a tab, as WMT's .docs files do.</summary>
    public ImmutableArray<InputFile> Documents { get; init; } = [];

    /// <summary>The target language, or a pair. It picks among those of the ratings, and names it where they have none.</summary>
    public string? Language { get; init; }

    /// <summary>How the scores and the ranks are worked out.</summary>
    public RatingProtocol Protocol { get; init; }

    /// <summary>The seed of the intervals and the tests.</summary>
    public int Seed { get; init; } = Resampling.DefaultSeed;
}
