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
    Stability,
    OrderCount,
    OracleMovement,
    WordWeight,
    Tree,
}

/// <summary>Any result as its named properties, whether it is fresh or has come back from a file, a job or another machine.</summary>
public sealed class StoredResult
{
    // A result is of the first kind whose properties it has.
    private static readonly (ResultKind Kind, string[] Properties)[] Kinds =
    [
        (ResultKind.Issue, ["Kind", "Message", "Segment"]),
        (ResultKind.Orange, ["Orange"]),
        (ResultKind.Correlation, ["HumanScore"]),
        (ResultKind.Oracle, ["Diversity"]),
        (ResultKind.ListSummary, ["OracleScore", "OneBestScore"]),
        (ResultKind.Weight, ["NewWeight", "FavoursOracle"]),
        (ResultKind.Stability, ["MeanScore", "StandardDeviation"]),
        (ResultKind.OrderCount, ["Method", "Orders"]),
        (ResultKind.OracleMovement, ["MovedUp", "MovedDown"]),
        (ResultKind.WordWeight, ["Word", "Weight"]),
        (ResultKind.Tree, ["Diagram"]),
        (ResultKind.SegmentComparison, ["System", "Metric", "Score", "BaselineScore", "Segment"]),
        (ResultKind.Comparison, ["System", "Metric", "Score", "BaselineScore"]),
        (ResultKind.SegmentScore, ["System", "Metric", "Score", "Segment"]),
        (ResultKind.Score, ["System", "Metric", "Score"]),
    ];

    private readonly Func<string, object?> _property;
    private readonly object _original;

    private StoredResult(object original, Func<string, object?> property)
    {
        _original = original;
        _property = property;
        Kind = Array.Find(Kinds, kind => kind.Properties.All(Has)).Kind;
    }

    internal ResultKind Kind { get; }

    /// <summary>Whether it is a score by human ratings.</summary>
    internal bool IsRating => Kind == ResultKind.Score && Has("Ratings") && Has("Rank");

    /// <summary>The tree, which only a fresh one has.</summary>
    internal ChunkTree? Tree => (_original as DependencyTree)?.Tree;

    /// <summary>The points of a correlation, which only a fresh one has.</summary>
    internal Agreement? Agreement => (_original as MetricCorrelation)?.Agreement;

    internal string System => this["System"] ?? "";

    internal string Metric => this["Metric"] ?? "";

    internal LanguagePair Pair => new(this["SourceLanguage"], this["Language"]) { ShowsSource = ShowsSource };

    /// <summary>The label of its pair, which tells it from the other pairs of its run.</summary>
    internal string? Language => Pair.Label;

    private bool ShowsSource { get; init; }

    internal string? Signature => this["Signature"];

    internal int Decimals => IsRating ? 2 : Catalogue.Decimals(Metric);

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
        return new(result, property ?? (name => result.GetType().GetProperty(name)?.GetValue(result)))
        {
            ShowsSource = result is IInLanguage { Pair.ShowsSource: true },
        };
    }

    /// <summary>The results as one run, whose labels name the source language where it has several.</summary>
    internal static List<StoredResult> Together(IEnumerable<StoredResult> results)
    {
        var all = results.ToList();
        var showsSource = LanguagePair.HaveSeveralSources(all.Select(result => result.Pair));
        return all.ConvertAll(result => new StoredResult(result._original, result._property) { ShowsSource = showsSource });
    }

    /// <summary>A comparison as the score of its baseline.</summary>
    internal StoredResult OfBaseline() =>
        With(
            ("System", this["Baseline"]),
            ("Score", this["BaselineScore"]),
            ("Lower", this["BaselineLower"]),
            ("Upper", this["BaselineUpper"])
        );

    /// <summary>The result with these properties beside or in place of its own.</summary>
    internal StoredResult With(params (string Name, object? Value)[] properties) =>
        new(_original, name => Array.Find(properties, own => own.Name == name) is { Name: not null } found ? found.Value : _property(name))
        {
            ShowsSource = ShowsSource,
        };

    internal bool Is(string name) => string.Equals(this[name], "true", StringComparison.OrdinalIgnoreCase);

    internal double? Number(string name) =>
        this[name] is not { } text ? null
        : Numbers.TryParseCell(text, out var number) ? number
        : throw new EvalException(ErrorKind.InvalidInput, $"The {name} {Location.Quote(text)} of {System} {Metric} is not a number.");

    internal double Required(string name) =>
        Number(name)
        ?? throw new EvalException(ErrorKind.InvalidInput, $"A result of {System} {Metric} has no {name}. Give results whole.");

    /// <summary>The interval in the properties whose names begin so and end in Lower and Upper.</summary>
    internal Interval? Interval(string prefix = "") =>
        (Number($"{prefix}Lower"), Number($"{prefix}Upper")) is ({ } lower, { } upper) ? new Interval(lower, upper) : null;

    private bool Has(string name) => this[name] is not null;
}
