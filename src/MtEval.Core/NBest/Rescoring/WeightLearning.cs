using MtEval.Core.NBest.Oracles;
using MtEval.Core.Scoring;

namespace MtEval.Core.NBest.Rescoring;

/// <summary>One feature's new weight, and the shares of lists in which, under the old one, it favours the oracle or the 1-best.</summary>
internal sealed record LearnedWeight(
    Metric Metric,
    LanguagePair Pair,
    string Feature,
    double OracleMean,
    double TopMean,
    double Weight,
    double NewWeight,
    double FavoursOracle,
    double FavoursTop,
    double FavoursNeither,
    int Lists,
    double? Fit,
    string References
)
{
    public double Step { get; private init; } = 1;

    public LearnedWeight Scaled(double step) =>
        step == 1 ? this : this with { NewWeight = Weight + step * (NewWeight - Weight), Step = step };
}

/// <summary>Learns new weights from how the oracles' features differ from the 1-bests'. Without given weights, it recovers the old ones.</summary>
internal sealed class WeightLearning(ListScoring scoring, RescoringOptions options, RunContext context) : IListStudy<LearnedWeight>
{
    private readonly OracleSearch _search = new(scoring);
    private readonly FeatureWeights? _given = options.Weights;
    private readonly List<(CandidateList, Segment)> _held = [];
    private readonly WeightRecovery _recovery = new();
    private readonly OrderedDictionary<string, double> _features = [];

    public void Add(CandidateList list)
    {
        list = list.Top(options.ListLength ?? int.MaxValue);
        if (
            list.Candidates.RemoveAll(candidate =>
                double.IsInfinity(candidate.Total ?? 0) || candidate.Features.Values.Any(double.IsInfinity)
            )
                is var finite
            && finite.Length < list.Candidates.Length
        )
        {
            context.Warn("Candidates with an infinite score have no mean, so weights are learned without them.");
            if ((list = list with { Candidates = finite }).Candidates.IsEmpty)
                return;
        }
        foreach (var candidate in list.Candidates.DistinctBy(candidate => candidate.Features.Names))
        {
            var weights = _given?.For(candidate);
            foreach (var (f, name) in candidate.Features.Names.Index())
                _features.TryAdd(name, weights?[f] ?? 0);
        }
        if (_given is null && _features.Count > 0)
            _recovery.Add(list);
        _search.Add(list);
        if (options.StepSize is null)
            _held.Add((list, scoring.SegmentFor(list)));
    }

    /// <summary>In the order in which the lists first name the features.</summary>
    public IEnumerable<LearnedWeight> Finish()
    {
        var full = AtFullStep();
        var step = options.StepSize ?? StepSearch.Best(full, _held, context);
        var weights = full.ConvertAll(weight => weight.Scaled(step));
        if (weights.Where(weight => weight.Weight * weight.NewWeight < 0).Select(weight => weight.Feature).ToList() is [_, ..] flipped)
        {
            context.Warn(
                $"The weight of {string.Join(", ", flipped.Take(5))}{(flipped.Count > 5 ? $" and {flipped.Count - 5} more" : "")} changes sign, so what the decoder favoured now counts against a candidate. "
                    + (options.StepSize is null ? "Test on other lists." : "-StepSize Auto takes only as large a step as helps.")
            );
        }
        return weights;
    }

    private List<LearnedWeight> AtFullStep()
    {
        var oracles = _search.Finish().ToList();
        var referenceCount = oracles.Select(oracle => Numbers.Format(oracle.References)).Aggregate(Scored.CombineReferences);
        if (_features.Count == 0)
            throw oracles[0].Top.Origin.Fault(ErrorKind.InvalidNBestList, "The lists have no features, so there are no weights to learn.");
        var accepted = options.NoFilter
            ? oracles
            : oracles.FindAll(OracleFilter.For(oracles, options.DifferenceThreshold, options.DiversityThreshold).Accepts);
        if (accepted.Count == 0)
        {
            throw new EvalException(
                ErrorKind.TooLittleData,
                $"None of the {oracles.Count} lists passes both filters. Lower the thresholds, or use -NoFilter."
            );
        }

        double? fit = null;
        if (_given is null)
        {
            (var recovered, fit) = _recovery.Solve(context);
            foreach (var (name, value) in recovered.All)
                _features[name] = value;
        }

        // A sparse feature that a candidate lacks is 0.
        var values = accepted
            .SelectMany(oracle =>
            {
                var own = oracle.Candidate.Features.All.ToDictionary();
                var top = oracle.Top.Features.All.ToDictionary();
                return own
                    .Keys.Union(top.Keys)
                    .Select(name => (Name: name, Oracle: own.GetValueOrDefault(name), Top: top.GetValueOrDefault(name)));
            })
            .ToLookup(entry => entry.Name);
        return
        [
            .. _features.Select(feature =>
            {
                var name = feature.Key;
                var weight = feature.Value;
                var lists = (double)accepted.Count;
                double oracleMean = values[name].Sum(entry => entry.Oracle) / lists,
                    topMean = values[name].Sum(entry => entry.Top) / lists;
                var updated =
                    options.Method == RescoringMethod.Sum ? weight + (oracleMean - topMean)
                    : topMean == 0 ? weight
                    : weight * (oracleMean / topMean);
                int forOracle = values[name].Count(entry => weight * (entry.Oracle - entry.Top) > 0),
                    forTop = values[name].Count(entry => weight * (entry.Oracle - entry.Top) < 0);
                return new LearnedWeight(
                    _search.Metric,
                    oracles[0].Pair,
                    name,
                    oracleMean,
                    topMean,
                    weight,
                    updated,
                    forOracle / lists,
                    forTop / lists,
                    (lists - forOracle - forTop) / lists,
                    accepted.Count,
                    fit,
                    referenceCount
                );
            }),
        ];
    }

    public void Dispose() => _search.Dispose();
}
