using MtEval.Core.Scoring;
using MtEval.Core.Statistics;

namespace MtEval;

/// <summary>One system against the baseline under one metric.</summary>
public sealed class SystemComparison : IInLanguage
{
    private readonly Comparison _test;

    // Worked out only if asked for, since they cost as much as the test.
    private readonly Lazy<Interval> _interval;
    private readonly Lazy<Interval> _baselineInterval;

    internal SystemComparison(Comparison test)
    {
        var drawn = test.System.Resampling!;
        var resampling = drawn.Kind == PairedTest.Bootstrap ? drawn : new Resampling(Resampling.DefaultSamples, drawn.Seed);
        _test = test;
        _interval = IntervalOf(test.System);
        _baselineInterval = IntervalOf(test.Baseline);

        Lazy<Interval> IntervalOf(Scored scored) => new(() => Interval.Of(Bootstrap.Scores(scored, resampling, RunContext.Quiet)));
    }

    /// <summary>The system's name.</summary>
    public string System => _test.System.System;

    /// <summary>The baseline's name.</summary>
    public string Baseline => _test.Baseline.System;

    /// <summary>The metric's name.</summary>
    public string Metric => _test.System.Metric.Name;

    /// <summary>The score, on the metric's own scale.</summary>
    public double Score => _test.System.Score;

    /// <summary>The baseline's score.</summary>
    public double BaselineScore => _test.Baseline.Score;

    /// <summary>The score less the baseline's.</summary>
    public double Delta => Score - BaselineScore;

    /// <summary>The paired test's p-value, as sacreBLEU gives it. The bootstrap's is about half a two-sided one.</summary>
    public double PValue => _test.PValue;

    /// <summary>The two-sided p-value after Holm's adjustment over the systems.</summary>
    public double AdjustedPValue => _test.AdjustedPValue;

    /// <summary>Whether the adjusted p-value is below 0.05.</summary>
    public bool Significant => _test.IsSignificant;

    /// <summary>False for error rates.</summary>
    public bool HigherIsBetter => _test.System.Metric.HigherIsBetter;

    /// <summary>The paired test that was used.</summary>
    public string Test => _test.System.Resampling!.Kind.ToString();

    /// <summary>The number of segments.</summary>
    public int Segments => _test.System.Segments;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _test.System.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _test.System.Pair.Source;

    LanguagePair IInLanguage.Pair => _test.System.Pair;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => _test.System.Signature;

    /// <summary>Better or Worse where the difference is significant, whichever way the metric runs, and otherwise Tied.</summary>
    public string Verdict => Comparison.VerdictOn(Significant ? _test.System.Metric.Sign * Delta : 0);

    /// <summary>The lower end of the score's 95% bootstrap interval.</summary>
    public double Lower => _interval.Value.Lower;

    /// <summary>The upper end of the score's 95% bootstrap interval.</summary>
    public double Upper => _interval.Value.Upper;

    /// <summary>The lower end of the baseline's interval.</summary>
    public double BaselineLower => _baselineInterval.Value.Lower;

    /// <summary>The upper end of the baseline's interval.</summary>
    public double BaselineUpper => _baselineInterval.Value.Upper;

    /// <summary>The two-sided p-value before any adjustment, which the gate adjusts. It can be smaller than the samples alone could show.</summary>
    public double TwoSidedPValue => _test.TwoSidedPValue;

    /// <summary>The number of segments that are now missing, empty, a copy of the source, chatter or wrong in a placeholder, and were not in the baseline.</summary>
    public int Broken => _test.Broken.Length;

    /// <summary>The ids of those segments, with <see cref="Core.TestRow.ListSeparator"/> between them.</summary>
    public string BrokenIds => string.Join(Core.TestRow.ListSeparator, _test.Broken);

    /// <summary>The value of -By that it is for.</summary>
    public string? Slice => _test.System.Slice;

    /// <summary>Why the test says little, if it does.</summary>
    public string? Note => Significance.Caveat(Segments);
}
