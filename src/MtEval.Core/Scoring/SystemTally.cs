using MtEval.Core.Metrics;
using MtEval.Core.Runtime;
using MtEval.Core.Scrambling;

namespace MtEval.Core.Scoring;

/// <summary>Adds up one system's counts in segment order. After a failure it adds nothing more.</summary>
internal sealed class SystemTally(NamedSource system, ScoringPlan plan)
{
    private readonly double[][] _totals = [.. plan.Metrics.Select(metric => new double[metric.Scorer.Width])];
    private readonly CountTable[]? _rows = plan.KeepsRows ? [.. plan.Metrics.Select(metric => new CountTable(metric.Scorer.Width))] : null;
    private readonly List<string?> _documents = [];
    private int _segments;
    private int _fewestReferences = int.MaxValue;
    private int _mostReferences;
    private EvalError? _failure;

    public void Fail(Segment segment, EvalError failure) =>
        _failure ??= new Location(system.Source, segment.Number).Error(failure.Kind, failure.Message);

    /// <summary><paramref name="orders"/> holds, by metric, the order that won for each system, this one at <paramref name="index"/>.</summary>
    public void Add(Segment segment, string candidate, double[][] counts, ChosenOrder?[]?[] orders, int index)
    {
        if (_failure is not null)
            return;
        var references = segment.References.Count;
        (_fewestReferences, _mostReferences) = (Math.Min(_fewestReferences, references), Math.Max(_mostReferences, references));
        _segments++;
        if (_rows is not null)
            _documents.Add(segment.Document);
        for (var m = 0; m < counts.Length; m++)
        {
            Numbers.AddTo(counts[m], _totals[m]);
            _rows?[m].Add(counts[m]);
            plan.OnSegment?.Invoke(
                new ScoredSegment(
                    new Scored(system.System, plan.Metrics[m], counts[m], 1, Numbers.Format(references)) { Document = segment.Document },
                    segment,
                    candidate,
                    orders[m]?[index]
                )
            );
        }
    }

    public FSharpResult<SystemScores, EvalError> Result()
    {
        if (_failure is not null)
            return FSharpResult<SystemScores, EvalError>.NewError(_failure);
        var references = Scored.CombineReferences(Numbers.Format(_fewestReferences), Numbers.Format(_mostReferences));
        Scored[] scores =
        [
            .. plan.Metrics.Select(
                (metric, m) => new Scored(system.System, metric, _totals[m], _segments, references) { Rows = _rows?[m] }
            ),
        ];
        return FSharpResult<SystemScores, EvalError>.NewOk(new SystemScores(scores, _documents));
    }
}
