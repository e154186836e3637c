using MtEval.Core.Scrambling;

namespace MtEval.Core.Scoring;

/// <summary>What to keep of the scoring.</summary>
/// <param name="KeepsRows">Keeps each segment's counts, for resampling or grouping.</param>
/// <param name="OnSegment">Takes each segment's results as they come.</param>
internal sealed record ScoringPlan(bool KeepsRows = false, Action<ScoredSegment>? OnSegment = null)
{
    /// <summary>Puts other metrics in place of one that has been fitted, such as its parts.</summary>
    public Func<Metric, IEnumerable<Metric>>? Refine { get; init; }
}

/// <summary>Adds up one system's counts in segment order. A metric that has failed adds nothing more, and the others go on.</summary>
internal sealed class SystemTally(
    string system,
    LanguagePair pair,
    Func<int, Location> at,
    ImmutableArray<Metric> metrics,
    ScoringPlan plan,
    int expectedSegments = 0
)
{
    private readonly double[][] _totals = [.. metrics.Select(metric => new double[metric.Scorer.Width])];
    private readonly CountTable.Builder[]? _rows = plan.KeepsRows
        ? [.. metrics.Select(metric => new CountTable.Builder(metric.Scorer.Width, expectedSegments))]
        : null;
    private readonly EvalError?[] _failures = new EvalError?[metrics.Length];
    private readonly List<string?> _documents = [];
    private int _fewestReferences = int.MaxValue;
    private int _mostReferences;

    public int Segments { get; private set; }

    public bool HasFailed(int metric) => _failures[metric] is not null;

    public void Fail(int metric, int place, EvalError failure) => _failures[metric] ??= at(place).Locate(failure);

    /// <summary><paramref name="counts"/> has each metric's in turn, and <paramref name="orders"/> the word order that won under each, if any did.</summary>
    public void Add(Segment segment, ReadOnlySpan<char> candidate, ReadOnlySpan<double> counts, ReadOnlySpan<ChosenOrder?> orders)
    {
        var references = segment.References.Length;
        _fewestReferences = Math.Min(_fewestReferences, references);
        _mostReferences = Math.Max(_mostReferences, references);
        Segments++;
        if (_rows is not null)
            _documents.Add(segment.Document);

        var text = plan.OnSegment is null ? null : candidate.ToString();
        for (var m = 0; m < _totals.Length; counts = counts[_totals[m++].Length..])
        {
            if (HasFailed(m))
                continue;
            var own = counts[.._totals[m].Length];
            own.AddTo(_totals[m]);
            _rows?[m].Add(own);
            plan.OnSegment?.Invoke(
                new ScoredSegment(
                    new Scored(system, metrics[m], [.. own], 1, Numbers.Format(references)) { Pair = pair, Document = segment.Document },
                    segment,
                    text!,
                    orders.IsEmpty ? null : orders[m]
                )
            );
        }
    }

    public SystemScores Finish(RunContext context)
    {
        foreach (var failure in _failures.OfType<EvalError>())
            context.Fault(failure);
        var references = Scored.CombineReferences(Numbers.Format(_fewestReferences), Numbers.Format(_mostReferences));
        return new SystemScores(
            [
                .. Enumerable
                    .Range(0, metrics.Length)
                    .Where(m => !HasFailed(m))
                    .Select(m => new Scored(system, metrics[m], [.. _totals[m]], Segments, references)
                    {
                        Pair = pair,
                        Rows = _rows?[m].Build(),
                    }),
            ],
            [.. _documents]
        );
    }
}
