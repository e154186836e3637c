using MtEval.Core.Formats;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;

namespace MtEval.Core;

/// <summary>Metrics in order, with the options that they share. It is immutable.</summary>
public sealed class MetricSet
{
    private MetricSet(MetricDefaults defaults, RunOptions given, ImmutableArray<Metric> metrics) =>
        (Defaults, Given, Metrics) = (defaults, given, metrics);

    /// <summary>The metrics, as they are where the language is unknown.</summary>
    public ImmutableArray<Metric> Metrics { get; }

    /// <summary>True where the test set is to be read with <see cref="TestSetInput.WholeFiles"/>.</summary>
    public bool ReadsWholeFiles => Metrics.Any(metric => metric.Scorer.ReadsWholeFiles);

    /// <summary>True where a signature asks for <see cref="TestSetInput.Resegment"/>.</summary>
    public bool Resegments => Metrics.Any(metric => metric.Settings.Recutting.HasFlag(Recutting.Resegmented));

    /// <summary>True where a signature asks for <see cref="TestSetInput.WholeDocuments"/>.</summary>
    public bool ReadsWholeDocuments => Metrics.Any(metric => metric.Settings.Recutting.HasFlag(Recutting.WholeDocuments));

    /// <summary>True where a signature asks for <see cref="TestSetInput.SplitParagraphs"/>.</summary>
    public bool SplitsParagraphs => Metrics.Any(metric => metric.Settings.Recutting.HasFlag(Recutting.Paragraphs));

    internal MetricDefaults Defaults { get; }

    internal RunOptions Given { get; }

    /// <summary>Reads names, signatures, and the name of the set Orange2004. With none, the set is empty.</summary>
    public static FSharpResult<MetricSet, EvalError> Parse(
        IEnumerable<string> namesOrSignatures,
        MetricOptions? options = null,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(namesOrSignatures);
        options ??= new MetricOptions();
        var set = options.Load(context ?? RunContext.Quiet).Map(defaults => new MetricSet(defaults, options.Given, []));
        foreach (var name in namesOrSignatures)
            set = set.Bind(known => known.With(name));
        return set;
    }

    /// <summary>The set with what one more name or signature stands for.</summary>
    public FSharpResult<MetricSet, EvalError> With(string nameOrSignature)
    {
        ArgumentNullException.ThrowIfNull(nameOrSignature);
        return Catalogue.Expand(nameOrSignature).Traverse(name => Catalogue.Create(name, Defaults)).Bind(Adding);
    }

    /// <summary>The set with one more metric, which takes the set's options for those that it leaves open.</summary>
    public FSharpResult<MetricSet, EvalError> With(Metric metric)
    {
        ArgumentNullException.ThrowIfNull(metric);
        return metric
            .Settings.Build(
                Defaults with
                {
                    CustomNumber = 1 + Metrics.Count(other => other.Name.StartsWith(JudgedScorer.Prefix, StringComparison.Ordinal)),
                }
            )
            .Bind(built => Adding([built]));
    }

    /// <summary>The set with what a job itself asks of its metrics.</summary>
    internal MetricSet Adjusted(Func<MetricDefaults, MetricDefaults> adjust) =>
        new(
            Defaults,
            Given,
            [.. Metrics.Select(metric => new Metric(metric.Scorer, metric.Settings with { Defaults = adjust(metric.Settings.Defaults) }))]
        );

    internal MetricSet Concat(MetricSet? other) =>
        other is null ? this : new(Defaults, Given | other.Given, [.. Metrics, .. other.Metrics]);

    private FSharpResult<MetricSet, EvalError> Adding(ImmutableArray<Metric> added) =>
        Result
            .Ok(new MetricSet(Defaults, Given, Metrics.AddRange(added)))
            .Unless(set =>
                set.ReadsWholeFiles && !set.Metrics.All(metric => metric.Scorer.ReadsWholeFiles)
                    ? new EvalError(
                        ErrorKind.InvalidInput,
                        "WNM with compat:yes takes each file as one text, so it cannot share a run with metrics that go line by line."
                    )
                    : null
            );
}
