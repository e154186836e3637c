using MtEval.Core.Statistics;

namespace MtEval;

/// <summary>What people said of one system.</summary>
public sealed class SystemRating : IInLanguage
{
    private readonly RatedSystem _rated;

    internal SystemRating(RatedSystem rated) => _rated = rated;

    /// <summary>The system's name.</summary>
    public string System => _rated.Scored.System;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _rated.Scored.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _rated.Scored.Pair.Source;

    LanguagePair IInLanguage.Pair => _rated.Scored.Pair;

    /// <summary>MQM, ESA, or the name of the column of ratings.</summary>
    public string Metric => _rated.Scored.Metric.Name;

    /// <summary>The mean of its segments' means. MQM's is negated, so that higher is better.</summary>
    public double Score => _rated.Scored.Score;

    /// <summary>The lower end of the 95% bootstrap interval; null for a single segment.</summary>
    public double? Lower => _rated.Scored.Interval?.Lower;

    /// <summary>The upper end of that interval.</summary>
    public double? Upper => _rated.Scored.Interval?.Upper;

    /// <summary>From 1. Systems that cannot be told apart share one.</summary>
    public int Rank => _rated.Rank;

    /// <summary>The number of segments that were rated.</summary>
    public int Segments => _rated.Scored.Segments;

    /// <summary>The number of ratings of those segments.</summary>
    public int Ratings => _rated.Ratings.Length;

    /// <summary>MQM's errors by category and severity, the commonest first, with <see cref="Core.TestRow.ListSeparator"/> between them.</summary>
    public string Errors =>
        string.Join(
            Core.TestRow.ListSeparator,
            _rated
                .Ratings.SelectMany(rating => rating.Errors)
                .CountBy(error => error)
                .OrderByDescending(error => error.Value)
                .Select(error => $"{error.Key}: {error.Value}")
        );

    /// <summary>False where the file says that lower ratings are better.</summary>
    public bool HigherIsBetter => _rated.Scored.Metric.HigherIsBetter;

    /// <summary>The value of the column that the ratings were parted by, if any.</summary>
    public string? Slice => _rated.Scored.Slice;

    /// <summary>Under WMT's protocol: one more than the systems that are significantly better.</summary>
    public int? BestRank => _rated.Range?.Best;

    /// <summary>Under WMT's protocol: the number of systems, less those that are significantly worse.</summary>
    public int? WorstRank => _rated.Range?.Worst;

    /// <summary>Under WMT's protocol: its cluster, from 1. Every system differs from every one of another cluster.</summary>
    public int? Cluster => _rated.Range?.Cluster;

    /// <summary>Why the interval and the rank say little, if they do.</summary>
    public string? Note => Significance.Caveat(Segments);
}
