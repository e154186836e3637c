using MtEval.Core.Formats;

namespace MtEval.Core.NBest.Rescoring;

/// <summary>Reorders lists by total + (new - old) · features. Starting from the total keeps the terms that a decoder does not print.</summary>
internal sealed record Rescorer(FeatureWeights Old, FeatureWeights New)
{
    public CandidateList Rescore(CandidateList list)
    {
        if (list.Candidates.All(candidate => candidate.Features.Names.Length == 0) && list.Format != NBestFormat.Columns)
            throw list.Origin.Fault(ErrorKind.InvalidNBestList, "The list has no features, so weights cannot reorder it.");

        var layouts = list
            .Candidates.DistinctBy(candidate => candidate.Features.Names)
            .ToDictionary(candidate => candidate.Features.Names, candidate => (Old: Old.For(candidate), New: New.For(candidate)));

        // A decoder's order can differ from that of its printed totals, so without a change the list stays as it is.
        if (layouts.Values.All(weights => weights.Old.SequenceEqual(weights.New)))
            return list;

        var rescored = list.Candidates.Select(candidate =>
        {
            var (old, updated) = layouts[candidate.Features.Names];
            var total =
                (candidate.Total ?? 0)
                + candidate
                    .Features.Values.Select(
                        (value, f) => updated[f] - (candidate.Total is null ? 0 : old[f]) is var change and not 0 ? value * change : 0
                    )
                    .Sum();

            // A candidate that the decoder gave no chance keeps none.
            if (candidate.Total is { } given && double.IsInfinity(given) || candidate.Features.Values.Any(double.IsInfinity))
                return candidate with { Total = candidate.Total ?? double.NegativeInfinity };
            return double.IsFinite(total)
                ? candidate with
                {
                    Total = total,
                }
                : throw candidate.Origin.Fault(ErrorKind.InvalidWeights, "The new total is too large to represent.");
        });
        return list with { Candidates = [.. rescored.OrderByDescending(candidate => candidate.Total)] };
    }
}
