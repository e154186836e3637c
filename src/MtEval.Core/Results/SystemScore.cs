using MtEval.Core.Scoring;

namespace MtEval;

/// <summary>One metric's result for a system, or for one of its documents.</summary>
public sealed class SystemScore : MetricResult
{
    private readonly Scored _scored;

    internal SystemScore(Scored scored)
        : base(scored) => _scored = scored;

    /// <summary>The system's name.</summary>
    public string System => _scored.System;

    /// <summary>The document's id, where there is one.</summary>
    public string? Document => _scored.Document;

    /// <summary>The metric's name.</summary>
    public string Metric => _scored.Metric.Name;

    /// <summary>The score, on the metric's own scale.</summary>
    public double Score => _scored.Score;

    /// <summary>The lower end of the 95% interval.</summary>
    public double? Lower => _scored.Interval?.Lower;

    /// <summary>The upper end of the 95% interval.</summary>
    public double? Upper => _scored.Interval?.Upper;

    /// <summary>The value of -By that it is for.</summary>
    public string? Slice => _scored.Slice;

    /// <summary>Why the interval says little, if it does.</summary>
    public string? Note => _scored.Interval is null ? null : Core.Statistics.Significance.Caveat(_scored.Segments);
}
