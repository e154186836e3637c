using MtEval.Core.Statistics;

namespace MtEval;

/// <summary>One segment's translation by a system, against the baseline's.</summary>
public sealed class SegmentComparison : IInLanguage
{
    private readonly SegmentContest _contest;

    internal SegmentComparison(SegmentContest contest) => _contest = contest;

    /// <summary>The system's name.</summary>
    public string System => _contest.System.System;

    /// <summary>The baseline's name.</summary>
    public string Baseline => _contest.Baseline.System;

    /// <summary>The segment's number, from 1.</summary>
    public int Segment => _contest.Segment.Number;

    /// <summary>The segment's id in its file, or else its number.</summary>
    public string Id => _contest.Segment.Label;

    /// <summary>The document's id, where there is one.</summary>
    public string? Document => _contest.Segment.Document;

    /// <summary>The metric's name.</summary>
    public string Metric => _contest.System.Metric.Name;

    /// <summary>The score, on the metric's own scale.</summary>
    public double Score => _contest.System.ScoreOf(_contest.Row);

    /// <summary>The baseline's score.</summary>
    public double BaselineScore => _contest.Baseline.ScoreOf(_contest.Row);

    /// <summary>The score less the baseline's.</summary>
    public double Delta => Score - BaselineScore;

    /// <summary>Better, Worse or Tied, whichever way the metric runs. One segment has no test, so any difference counts.</summary>
    public string Verdict => Comparison.VerdictOn(_contest.System.Metric.Sign * Delta);

    /// <summary>The source text, where it is known.</summary>
    public string? Source => _contest.Segment.Source;

    /// <summary>The reference, or the list of them.</summary>
    public object? Reference => ResultList.OfReferences(_contest.Segment);

    /// <summary>The baseline's translation.</summary>
    public string BaselineCandidate => _contest.BaselineText;

    /// <summary>The translation.</summary>
    public string Candidate => _contest.Text;

    /// <summary>False for error rates.</summary>
    public bool HigherIsBetter => _contest.System.Metric.HigherIsBetter;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _contest.System.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _contest.System.Pair.Source;

    LanguagePair IInLanguage.Pair => _contest.System.Pair;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => (_contest.System with { Metric = _contest.System.Metric.ForSegments }).Signature;
}
