using MtEval.Core.Metrics;
using MtEval.Core.NBest.Oracles;
using MtEval.Core.Runtime;
using MtEval.Core.Scoring;
using MtEval.Core.Text;

namespace MtEval.Core.NBest;

internal sealed record ConsensusChoice(int Id, int Rank, string Text, double Score, Metric Metric);

/// <summary>Minimum-Bayes-risk selection: the candidate with the best mean score against the whole list, itself included.</summary>
internal sealed class Consensus(Metric metric, Action<ConsensusChoice> deliver, RunContext context) : IDisposable
{
    // Distinct candidates are prepared as references this many at a time, which bounds the tables for a long list.
    private const int ReferencesPerBatch = 64;

    private readonly OrderedWork _work = new(context.For([metric]));
    private readonly ThreadLocal<Scratch> _scratch = new(() => new Scratch());

    // A metric that learns weights from a corpus must see all the lists first, each as a document.
    private readonly List<NBestList>? _held = metric.Scorer is ICorpusScorer { WeighsByCorpus: true } ? [] : null;
    private int _done;

    public void Add(NBestList list)
    {
        if (_held is null)
            Start(list, metric.Fit([AsSegment(list, list.Texts.Where(text => !Characters.IsBlank(text)).DefaultIfEmpty(""))], context));
        else
            _held.Add(list);
    }

    public void Finish()
    {
        if (_held is not null)
        {
            var fitted = metric.Fit(_held.Select(list => AsSegment(list, list.Texts)), context);
            _held.ForEach(list => Start(list, fitted));
        }
        _work.Drain();
    }

    public void Dispose()
    {
        _work.Dispose();
        _scratch.Dispose();
    }

    private void Start(NBestList list, Metric fitted) =>
        _work.Add(
            list.Characters * list.Candidates.Count / 4,
            cancellation =>
            {
                var choice = Select(list, fitted, _scratch.Value!, cancellation);
                return () =>
                {
                    context.Progress(++_done, 0);
                    deliver(choice);
                };
            }
        );

    private static ConsensusChoice Select(NBestList list, Metric metric, Scratch scratch, CancellationToken cancellation) =>
        PreparedSegment.At(
            list.Origin,
            () =>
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
                var means = distinct.Select((entry, c) => (entry.Key, sums[c] / list.Candidates.Count)).ToDictionary();
                var best = Oracle.EarliestBest(
                    list,
                    Array.ConvertAll(texts, text => Characters.IsBlank(text) ? double.MinValue : metric.Sign * means[text])
                );
                return new ConsensusChoice(list.Id, best + 1, list.Candidates[best].Text, means[list.Candidates[best].Text], metric);
            }
        );

    private static Segment AsSegment(NBestList list, IEnumerable<string> texts) =>
        new(list.Id + 1, [.. texts.Select(text => new Reference(text))], Numbers.Format(list.Id));
}
