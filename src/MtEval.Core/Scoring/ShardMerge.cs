using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.RgbF;

namespace MtEval.Core.Scoring;

/// <summary>Adds the counts of results for parts of a corpus, which gives the result for the whole. What cannot be merged exactly costs only its own result.</summary>
internal sealed class ShardMerge(RunContext context)
{
    private readonly Dictionary<string, FSharpResult<Metric, EvalError>> _metrics = [];

    // For each system and metric, a sum for each language and variant.
    private readonly OrderedDictionary<(string System, string Metric, string Part), List<Sum>> _sums = [];
    private readonly HashSet<(string, string, string)> _spoiled = [];

    private readonly HashSet<UInt128> _seen = [];

    public void Add(StoredScore shard)
    {
        if (
            !_seen.Add(
                BitConverter.ToUInt128(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(shard.ToString())))
            )
        )
        {
            context.Warn($"A part of {shard.System} seems to come twice: two results have the same signature and counts. Both are added.");
        }

        if (!_metrics.TryGetValue(shard.Signature, out var found))
            _metrics[shard.Signature] = found = Signature.Parse(shard.Signature).Bind(MetricOf);
        if (found is not { IsOk: true, ResultValue: var metric })
        {
            context.Fault(found.ErrorValue);
            return;
        }

        var rgbF = metric.Scorer as RgbFScorer;
        var key = (shard.System, metric.Name, $"{rgbF?.OnlyUnit} {rgbF?.OnlyOrder}");
        var counts = Array.ConvertAll(shard.Counts.Split(' '), text => Numbers.TryParse(text, out var count) ? count : double.NaN);
        if (
            counts.Any(double.IsNaN)
            || (
                rgbF is null
                    ? counts.Length != metric.Scorer.Width
                    : counts.Length % rgbF.Width != 0
                        || counts.Length / rgbF.Width != (rgbF.UnitWeights?.Length ?? counts.Length / rgbF.Width)
            )
        )
        {
            context.Fault(Refusal($"The counts {Location.Quote(shard.Counts)} do not belong to '{shard.Signature}'."));
            _spoiled.Add(key);
            return;
        }

        var scored = new Scored(
            shard.System,
            metric,
            [.. counts],
            shard.Segments,
            metric.Settings.StatedReferences ?? Signature.VaryingReferences
        )
        {
            Pair = new LanguagePair(Languages.Tag(shard.SourceLanguage), null).Or(Languages.TagOrPair(shard.Language)),
        };
        _sums.TryAdd(key, []);
        Include(
            _sums[key],
            new Sum(scored, shard.Segments == 1 || scored.References == Signature.VaryingReferences ? null : scored.References)
        );
    }

    public IEnumerable<Scored> Finish()
    {
        var merged = _sums
            .Where(entry => !_spoiled.Contains(entry.Key))
            .Select(entry => WithLanguages(entry.Value).Bind(Variants))
            .Successes(context.Fault)
            .SelectMany(scores => scores)
            .ToList();
        var showsSource = LanguagePair.HaveSeveralSources(merged.Select(scored => scored.Pair));
        return merged.Select(scored => scored with { Pair = scored.Pair with { ShowsSource = showsSource } });
    }

    // Where references are missing, a shard's nrefs depends on the segments that fell into it; a different fixed number does not.
    private static void Include(List<Sum> sums, Sum added)
    {
        var index = sums.FindIndex(sum => sum.Scored.Pair == added.Scored.Pair && IsSameVariant(sum, added));
        if (index < 0)
            sums.Add(added);
        else
            sums[index] = new Sum(sums[index].Scored.Plus(added.Scored), sums[index].References ?? added.References);
    }

    private static bool IsSameVariant(Sum a, Sum b) =>
        a.Scored.Metric.Options == b.Scored.Metric.Options
        && a.Scored.Counts.Length == b.Scored.Counts.Length
        && (a.References is null || b.References is null || a.References == b.References);

    /// <summary>A result that lacks a language goes with the one pair of its system and signature that it could be in.</summary>
    private static FSharpResult<List<Sum>, EvalError> WithLanguages(List<Sum> sums)
    {
        var merged = new List<Sum>();
        foreach (var sum in sums)
        {
            var scored = sum.Scored;
            var alike = sums.FindAll(other => IsSameVariant(sum, other)).ConvertAll(other => other.Scored);
            var fuller = alike.Select(other => other.Pair).Where(other => Completes(other, scored.Pair)).Distinct().ToList();
            fuller = fuller.FindAll(one => !fuller.Exists(other => Completes(other, one)));
            if (fuller.Count > 1)
            {
                var lacking = scored.Pair.Target is null ? "language" : "source language";
                var others = Wording.Pairs(fuller, LanguagePair.HaveSeveralSources(fuller));
                return Result.Fail<List<Sum>>(
                    Refusal(
                        $"A result of {scored.System} under {scored.Metric.Name} has no {lacking}, and the others are in {others}, so it is not known which it belongs to."
                    )
                );
            }

            Include(merged, sum with { Scored = scored with { Pair = fuller is [var only] ? only : scored.Pair } });
        }
        return Result.Ok(merged);
    }

    private static bool Completes(LanguagePair full, LanguagePair part) => full != part && part.Or(full) == full;

    /// <summary>Variants that cover as many segments each are results of their own. Otherwise they are parts that were scored differently by mistake.</summary>
    private static FSharpResult<IEnumerable<Scored>, EvalError> Variants(List<Sum> sums)
    {
        var scores = sums.ConvertAll(sum => sum.Scored);
        return Result
            .Ok<IEnumerable<Scored>>(scores)
            .Unless(_ =>
                scores
                    .Select(a =>
                        scores.Find(b => a.Pair == b.Pair && a.Segments != b.Segments) is { } b
                            ? Refusal(
                                $"The results for {a.System} have different signatures, so they do not add up: '{a.Signature}' and '{b.Signature}'."
                            )
                            : null
                    )
                    .FirstOrDefault(refusal => refusal is not null)
            );
    }

    private static FSharpResult<Metric, EvalError> MetricOf(MetricSpec spec)
    {
        var refusal = Refusal(
            $"{spec.Name} takes its weights from the whole corpus, so its results for shards cannot be merged exactly. Score the whole corpus in one run."
        );
        if (spec["script"] is not null)
        {
            var options = spec.Keys.Except(["nrefs", "version", "bs", "ar", "seed"]).Select(key => $"{key}:{spec[key]}");
            return Result.Ok(JudgedScorer.Stored(spec.Name, string.Join('|', options), spec["better"] != "lower", spec["nrefs"]));
        }

        if (spec.Name == "WNM" && spec["weighting"] != "none")
            return Result.Fail<Metric>(refusal);
        return Catalogue
            .Create(spec, new MetricDefaults { IsForStoredCounts = true })
            .Unless(metric => metric.Scorer is ICorpusScorer { WeighsByCorpus: true } or { ReadsWholeFiles: true } ? refusal : null);
    }

    private static EvalError Refusal(string cause) => new(ErrorKind.NotMergeable, cause);

    /// <summary><c>References</c> is the number that all its segments must have, where a part has shown one.</summary>
    private sealed record Sum(Scored Scored, string? References);
}
