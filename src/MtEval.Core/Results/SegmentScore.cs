using System.Numerics;
using MtEval.Core.Scoring;

namespace MtEval;

/// <summary>One metric's result for one segment.</summary>
public sealed class SegmentScore : MetricResult
{
    private readonly ScoredSegment _segment;

    internal SegmentScore(ScoredSegment segment)
        : base(segment.Scored) => _segment = segment;

    /// <summary>The system's name.</summary>
    public string System => _segment.Scored.System;

    /// <summary>The segment's number, from 1.</summary>
    public int Segment => _segment.Segment.Number;

    /// <summary>The document's id, where there is one.</summary>
    public string? Document => _segment.Segment.Document;

    /// <summary>The metric's name.</summary>
    public string Metric => _segment.Scored.Metric.Name;

    /// <summary>The score, on the metric's own scale.</summary>
    public double Score => _segment.Scored.Score;

    /// <summary>The translation.</summary>
    public string Candidate => _segment.Candidate;

    /// <summary>The segment's id in its input, or else its number.</summary>
    public string Id => _segment.Segment.Label;

    /// <summary>The source text, where it is known.</summary>
    public string? Source => _segment.Segment.Source;

    /// <summary>A string, or a list where there are several.</summary>
    public object? Reference => ResultList.OfReferences(_segment.Segment);

    /// <summary>For WER and TER: [wrong>right], [+surplus], [-missing] and {shifted}.</summary>
    public string? Alignment => _segment.Alignment();

    /// <summary>With reference trees: the word order that scored best.</summary>
    public string? BestOrder => _segment.Order?.Text;

    /// <summary>The number of acceptable word orders.</summary>
    public BigInteger? Orders => _segment.Order?.Orders;

    /// <summary>False where there were too many orders to score them all.</summary>
    public bool? Exhaustive => _segment.Order?.Exhaustive;

    /// <summary>For LlmJudge: the errors that it found. Of several runs, those of the one that is nearest to their mean.</summary>
    public ResultList<TranslationError>? Errors => _segment.Errors is { } errors ? new([.. errors]) : null;
}
