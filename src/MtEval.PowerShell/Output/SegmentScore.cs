using System.Numerics;
using MtEval.Core.Scoring;

namespace MtEval;

/// <summary>One metric's result for one segment.</summary>
public sealed class SegmentScore : MetricResult
{
    private readonly ScoredSegment _segment;

    internal SegmentScore(ScoredSegment segment)
        : base(segment.Scored) => _segment = segment;

    public string System => _segment.Scored.System;

    public int Segment => _segment.Segment.Number;

    public string? Document => _segment.Segment.Document;

    public string Metric => _segment.Scored.Metric.Name;

    public double Score => _segment.Scored.Score;

    public string Candidate => _segment.Candidate;

    /// <summary>For WER and TER: [wrong>right], [+surplus], [-missing] and {shifted}.</summary>
    public string? Alignment => _segment.Alignment();

    /// <summary>With reference trees: the word order that scored best.</summary>
    public string? BestOrder => _segment.Order?.Text;

    public BigInteger? Orders => _segment.Order?.Orders;

    /// <summary>False where there were too many orders to score them all.</summary>
    public bool? Exhaustive => _segment.Order?.Exhaustive;
}
