using System.Globalization;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.Core.Statistics.Agreement;

namespace MtEval.Core;

internal enum ResultKind
{
    Other,
    Score,
    SegmentScore,
    Comparison,
    SegmentComparison,
    Issue,
    Orange,
    Correlation,
    Oracle,
    ListSummary,
    Weight,
}

/// <summary>Any result as its named properties, whether it is fresh or has come back from a file, a job or another machine.</summary>
public sealed class StoredResult
{
    private readonly Func<string, object?> _property;

    private StoredResult(Func<string, object?> property, Agreement? agreement)
    {
        (_property, Agreement) = (property, agreement);
        var isOfSegment = Has("Segment");
        Kind =
            Has("Kind") && Has("Message") && isOfSegment ? ResultKind.Issue
            : Has("Orange") ? ResultKind.Orange
            : Has("HumanScore") ? ResultKind.Correlation
            : Has("Diversity") ? ResultKind.Oracle
            : Has("OracleScore") ? ResultKind.ListSummary
            : Has("NewWeight") && Has("FavoursOracle") ? ResultKind.Weight
            : !Has("System") || !Has("Metric") || !Has("Score") ? ResultKind.Other
            : Has("BaselineScore") ? (isOfSegment ? ResultKind.SegmentComparison : ResultKind.Comparison)
            : isOfSegment ? ResultKind.SegmentScore
            : ResultKind.Score;
    }

    internal ResultKind Kind { get; }

    /// <summary>The points of a correlation, which only a fresh one has.</summary>
    internal Agreement? Agreement { get; }

    internal string System => this["System"] ?? "";

    internal string Metric => this["Metric"] ?? "";

    internal LanguagePair Pair => new(this["SourceLanguage"], this["Language"]) { ShowsSource = ShowsSource };

    /// <summary>The label of its pair, which tells it from the other pairs of its run.</summary>
    internal string? Language => Pair.Label;

    private bool ShowsSource { get; init; }

    internal string? Signature => this["Signature"];

    internal int Decimals => Catalogue.Decimals(Metric);

    internal int Sign =>
        (
            Has("HigherIsBetter")
                ? Is("HigherIsBetter")
                : Catalogue.Create(Metric, new MetricDefaults()) is not { IsOk: true, ResultValue.HigherIsBetter: false }
        )
            ? 1
            : -1;

    /// <summary>Worked out for comparisons that were stored without one.</summary>
    internal string Verdict =>
        this["Verdict"]
        ?? Comparison.VerdictOn(
            Kind == ResultKind.SegmentComparison || Required("AdjustedPValue") < Resampling.Level
                ? Sign * (Required("Score") - Required("BaselineScore"))
                : 0
        );

    internal DateTime? Date =>
        _property("Date") switch
        {
            DateTime date => date,
            DateTimeOffset date => date.DateTime,
            DateOnly date => date.ToDateTime(default),
            _ => this["Date"] is not { } text ? null
            : DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date) ? date.DateTime
            : throw new EvalException(
                ErrorKind.InvalidInput,
                $"The Date {Location.Quote(text)} of {System} is not a date. Write it as 2026-01-31."
            ),
        };

    /// <summary>A property's text; null where it is absent or empty.</summary>
    internal string? this[string name] =>
        Convert.ToString(_property(name), CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : null;

    /// <summary>Takes any object with a result's properties. <paramref name="property"/> gives one by its name, or null; without it, they are the object's own.</summary>
    public static StoredResult Of(object result, Func<string, object?>? property = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new(property ?? (name => result.GetType().GetProperty(name)?.GetValue(result)), (result as MetricCorrelation)?.Agreement)
        {
            ShowsSource = result is IInLanguage { Pair.ShowsSource: true },
        };
    }

    /// <summary>The results as one run, whose labels name the source language where it has several.</summary>
    internal static List<StoredResult> Together(IEnumerable<StoredResult> results)
    {
        var all = results.ToList();
        var showsSource = LanguagePair.HaveSeveralSources(all.Select(result => result.Pair));
        return all.ConvertAll(result => new StoredResult(result._property, result.Agreement) { ShowsSource = showsSource });
    }

    internal bool Is(string name) => string.Equals(this[name], "true", StringComparison.OrdinalIgnoreCase);

    // A CSV file has the decimal mark of whoever wrote it.
    internal double? Number(string name) =>
        this[name] is not { } text ? null
        : Numbers.TryParse(text.Replace(',', '.').Replace('\u2212', '-'), out var number) ? number
        : throw new EvalException(ErrorKind.InvalidInput, $"The {name} {Location.Quote(text)} of {System} {Metric} is not a number.");

    internal double Required(string name) =>
        Number(name)
        ?? throw new EvalException(ErrorKind.InvalidInput, $"A result of {System} {Metric} has no {name}. Give results whole.");

    /// <summary>The interval in the properties whose names begin so and end in Lower and Upper.</summary>
    internal Interval? Interval(string prefix = "") =>
        (Number($"{prefix}Lower"), Number($"{prefix}Upper")) is ({ } lower, { } upper) ? new Interval(lower, upper) : null;

    private bool Has(string name) => this[name] is not null;
}
