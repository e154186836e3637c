namespace MtEval.Core.NBest.Rescoring;

/// <summary>Reorders lists by total + (new - old) · features. Starting from the total keeps the terms that a decoder does not print.</summary>
internal sealed record Rescorer(FeatureWeights Old, FeatureWeights New)
{
    public NBestList Rescore(NBestList list)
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
                + candidate.Features.Values.Select((value, f) => value * (updated[f] - (candidate.Total is null ? 0 : old[f]))).Sum();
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
