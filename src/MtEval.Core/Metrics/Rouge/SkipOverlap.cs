namespace MtEval.Core.Metrics.Rouge;

/// <summary>ROUGE-S and ROUGE-SU: ordered pairs with at most <see cref="Distance"/> words between them.</summary>
internal sealed record SkipOverlap(int Distance, bool WithUnigrams) : IOverlap
{
    public const int Unlimited = int.MaxValue;

    public string Variant => (WithUnigrams ? "SU" : "S") + (Distance == Unlimited ? "*" : Numbers.Format(Distance));

    public int Order => WithUnigrams ? 1 : 2;

    public Func<int, double> Prepare(SegmentWords words)
    {
        var pass = words.Shared(known => known.HasRoom, () => new SkipBigrams(words));
        var lane = pass.Add(Distance);
        var unigrams = WithUnigrams ? words.Ngrams(1)[1] : null;
        return reference => pass.Matches(reference, lane) + (unigrams?.Matches(reference) ?? 0);
    }

    public double Items(int words)
    {
        var steps = Math.Max(0, Math.Min(Distance + 1L, words - 1));
        return steps * words - steps * (steps + 1) / 2 + (WithUnigrams ? words : 0);
    }
}
