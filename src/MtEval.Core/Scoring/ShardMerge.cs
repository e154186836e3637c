using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.RgbF;
using MtEval.Core.Runtime;

namespace MtEval.Core.Scoring;

/// <summary>A result as it survives serialization.</summary>
internal sealed record Shard(string System, string Signature, string Counts, int Segments)
{
    public static string Spell(double[] counts) => string.Join(' ', Array.ConvertAll(counts, count => Numbers.Format(count)));
}

/// <summary>Adds the counts of results for parts of a corpus, which gives the result for the whole.</summary>
internal sealed class ShardMerge(MetricDefaults defaults)
{
    private readonly Dictionary<string, Metric> _metrics = [];
    private readonly OrderedDictionary<(string System, string Metric, string Part), Scored> _merged = [];

    public IEnumerable<Scored> Merged => _merged.Values;

    public void Add(Shard shard)
    {
        if (!_metrics.TryGetValue(shard.Signature, out var metric))
            _metrics[shard.Signature] = metric = MetricOf(shard.Signature);
        var counts = Array.ConvertAll(
            shard.Counts.Split(' '),
            text => Numbers.TryParse(text, out var count) ? count : throw Damaged(shard)
        );
        var rgbF = metric.Scorer as RgbFScorer;
        if (
            rgbF is null
                ? counts.Length != metric.Scorer.Width
                : counts.Length % rgbF.Width != 0 || counts.Length / rgbF.Width != (rgbF.UnitWeights?.Length ?? counts.Length / rgbF.Width)
        )
        {
            throw Damaged(shard);
        }

        var scored = new Scored(shard.System, metric, counts, shard.Segments, metric.StatedReferences ?? Signature.VaryingReferences);
        var key = (shard.System, metric.Name, $"{rgbF?.OnlyUnit} {rgbF?.OnlyOrder}");
        if (_merged.TryGetValue(key, out var earlier))
        {
            // Where references are missing, a shard's nrefs depends on the segments that fell into it; a different fixed number does not.
            var isSameData =
                earlier.References == scored.References
                || shard.Segments == 1
                || earlier.Segments == 1
                || earlier.References == Signature.VaryingReferences
                || scored.References == Signature.VaryingReferences;
            if (earlier.Metric.Options != metric.Options || earlier.Counts.Length != counts.Length || !isSameData)
            {
                throw Refusal(
                    $"The results for {shard.System} have different signatures, so they do not add up: '{earlier.Signature}' and '{scored.Signature}'."
                );
            }

            Numbers.AddTo(earlier.Counts, counts);
            scored = scored with
            {
                Segments = earlier.Segments + shard.Segments,
                References = Scored.CombineReferences(earlier.References, scored.References),
            };
        }
        _merged[key] = scored;
    }

    private Metric MetricOf(string signature)
    {
        var spec = Signature.Parse(signature);
        var metric =
            spec.Name.StartsWith(CustomScorer.Prefix, StringComparison.Ordinal) && spec.Options.TryGetValue("script", out var script)
                ? CustomScorer.Stored(spec.Name, script, spec.Options.GetValueOrDefault("nrefs"))
            : spec.Name == "WNM" && spec.Options.GetValueOrDefault("weighting") != "none" ? null
            : Catalogue.Create(spec, defaults).OrThrow();
        return metric is null || metric.Scorer is ICorpusScorer { WeighsByCorpus: true } or { ReadsWholeFiles: true }
            ? throw Refusal(
                $"{spec.Name} takes its weights from the whole corpus, so its results for shards cannot be merged exactly. Score the whole corpus in one run."
            )
            : metric;
    }

    private static EvalException Damaged(Shard shard) =>
        Refusal($"The counts {Location.Quote(shard.Counts)} do not belong to '{shard.Signature}'.");

    private static EvalException Refusal(string cause) => new(ErrorKind.NotMergeable, cause);
}
