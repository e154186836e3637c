using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.NBest.Oracles;

namespace MtEval.Core.NBest;

internal sealed record AgreedEntry(LanguagePair Pair, int Id, int Rank, string Text, double Score, Metric Metric);

/// <summary>Minimum-Bayes-risk selection: the candidate with the best mean score against the whole list, itself included.</summary>
internal sealed class Consensus(Panel panel, Metric metric, MetricRun run, Action<AgreedEntry> deliver, RunContext context)
    : IListStudy<AgreedEntry>
{
    // Distinct candidates are prepared as references this many at a time, which bounds the tables for a long list.
    private const int ReferencesPerBatch = 64;

    private readonly MetricWork _work = new(run, context);
    private readonly ThreadLocal<Scratch> _scratch = new(() => new Scratch());

    // A metric that learns weights from a corpus must see all the lists first, each as a document.
    private readonly List<CandidateList>? _held = metric.Scorer is ICorpusScorer { WeighsByCorpus: true } ? [] : null;
    private Segment[]? _segments;
    private int _done;

    public void Add(CandidateList list)
    {
        // A list from a decoder is known only by its id, which points to its source.
        list = list with
        {
            Segment = list.Segment
                ?? (_segments ??= [.. panel.Segments()]).ElementAtOrDefault(list.Id)
                ?? new Segment(list.Id + 1, []) { Pair = panel.Pair },
        };
        if (_held is null)
            Start(list, Fit([AsSegment(list, list.Texts.Where(text => !Characters.IsBlank(text)).DefaultIfEmpty(""))]));
        else
            _held.Add(list);
    }

    /// <summary>All choices are delivered as they are made.</summary>
    public IEnumerable<AgreedEntry> Finish()
    {
        if (_held is not null)
        {
            var fitted = Fit(_held.Select(list => AsSegment(list, list.Texts)));
            _held.ForEach(list => Start(list, fitted));
        }
        _work.Drain();
        return [];
    }

    public void Dispose()
    {
        _work.Dispose();
        _scratch.Dispose();
    }

    private FSharpResult<Metric, EvalError> Fit(IEnumerable<Segment> corpus) => metric.Fit(corpus, context);

    private void Start(CandidateList list, FSharpResult<Metric, EvalError> fitted)
    {
        string[] texts = _work.HasBatches && fitted.IsOk ? [.. list.Texts.Distinct()] : [];
        foreach (var reference in texts)
            Array.ForEach(texts, text => Batches.Expect([fitted.ResultValue], AsSegment(list, [reference]), text));
        _work.Add(list.Characters * list.Candidates.Length / 4, cancellation =>
        {
            var choice = fitted.Bind(own => Result.Of(() => Select(list, own, _scratch.Value!, cancellation)));
            return () =>
            {
                context.Progress(++_done, 0);
                deliver(choice.IsOk ? choice.ResultValue : throw new EvalException(list.Origin.Locate(choice.ErrorValue)));
            };
        });
    }

    private static AgreedEntry Select(CandidateList list, Metric metric, Scratch scratch, CancellationToken cancellation)
    {
        var texts = list.Texts;
        var distinct = texts.CountBy(text => text).ToArray();
        var sums = new double[distinct.Length];
        foreach (var batch in distinct.Chunk(ReferencesPerBatch))
        {
            var prepared = new PreparedSegment(
                [metric],
                AsSegment(list, batch.Select(entry => entry.Key)),
                cancellation,
                scratch.Recycle()
            );
            for (var c = 0; c < distinct.Length; c++)
            {
                prepared.Load(distinct[c].Key);
                for (var r = 0; r < batch.Length; r++)
                    sums[c] += batch[r].Value * prepared.Score(0, [r]);
            }
        }

        // Under an error rate, saying nothing costs at most 1 and can look like the safest choice.
        var means = distinct.Select((entry, c) => (entry.Key, sums[c] / list.Candidates.Length)).ToDictionary();
        var best = Oracle.EarliestBest(
            list,
            Array.ConvertAll(texts, text => Characters.IsBlank(text) ? double.MinValue : metric.Sign * means[text])
        );
        return new AgreedEntry(
            list.Segment!.Pair,
            list.Id,
            best + 1,
            list.Candidates[best].Text,
            means[list.Candidates[best].Text],
            metric
        );
    }

    private static Segment AsSegment(CandidateList list, IEnumerable<string> texts) =>
        list.Segment! with
        {
            References = [.. texts.Select(text => new Reference(text))],
            Document = Numbers.Format(list.Id),
        };
}
