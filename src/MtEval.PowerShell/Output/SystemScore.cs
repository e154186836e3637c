using MtEval.Core.Scoring;

namespace MtEval;

/// <summary>One metric's result for a system, or for one of its documents.</summary>
public sealed class SystemScore : MetricResult, IReportable
{
    private readonly Scored _scored;

    internal SystemScore(Scored scored)
        : base(scored) => _scored = scored;

    public string System => _scored.System;

    public string? Document => _scored.Document;

    public string Metric => _scored.Metric.Name;

    public double Score => _scored.Score;

    public double? Lower => _scored.Interval?.Lower;

    public double? Upper => _scored.Interval?.Upper;

    object IReportable.Result => _scored;
}
