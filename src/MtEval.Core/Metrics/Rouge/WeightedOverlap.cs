namespace MtEval.Core.Metrics.Rouge;

/// <summary>ROUGE-W.</summary>
internal sealed record WeightedOverlap(RunWeighting Weighting) : IOverlap
{
    public string Variant => $"W-{Weighting.Name}";

    public Func<int, double> Prepare(SegmentWords words)
    {
        var pass = words.Shared(known => known.HasRoom, () => new WeightedLcs(words));
        var lane = pass.Add(Weighting);
        return reference => pass.Of(reference, lane);
    }

    public double Items(int words) => Weighting.Weight(words);

    public double Unweighted(double items) => Weighting.Length(items);

    public double UnweightedItems(int words) => words;
}
