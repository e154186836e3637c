using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Ribes;

/// <summary>RIBES as NTT's RIBES.py computes it. The counts are sums over segments: 1, the score, NKT, precision and the brevity penalty.</summary>
internal sealed record RibesScorer(TextOptions Text, double Alpha, double Beta) : IScorer
{
    public string Name => "RIBES";

    public int Width => 5;

    public static RibesScorer From(OptionReader options) =>
        new(options.Text(Tokenizer.None, lowerCase: true), options.Number("alpha", 0.25, 0, 1000), options.Number("beta", 0.1, 0, 1000));

    public Counter Prepare(Workspace workspace)
    {
        var words = workspace.Words(Text, Name, Limits.QuadraticWords);
        var forShort = new ShortAligner(words);
        var forLong = new ContextAligner(words);
        return PairCounts.OfBest(workspace, Width, (reference, counts) =>
        {
            double m = words.References[reference].Length,
                n = words.Candidate.Length;
            var (aligned, ascending) = Math.Max(m, n) <= ShortAligner.MostWords ? forShort.Align(reference) : forLong.Align(reference);
            var counted = aligned >= 2 || (aligned == 1 && m == 1);
            var nkt =
                !counted ? 0
                : aligned == 1 ? 1
                : ascending / (aligned * (aligned - 1.0) / 2);
            var precision = counted ? aligned / n : 0;
            var penalty =
                n == 0 ? 0
                : n >= m ? 1
                : Math.Exp(1 - m / n);
            (counts[0], counts[2], counts[3], counts[4]) = (1, nkt, precision, penalty);
            return counts[1] = nkt * Math.Pow(precision, Alpha) * Math.Pow(penalty, Beta);
        });
    }

    public double Score(ReadOnlySpan<double> counts) => Numbers.Ratio(counts[1], counts[0]);

    public Figures Describe(ReadOnlySpan<double> counts) =>
        new()
        {
            Nkt = Numbers.Ratio(counts[2], counts[0]),
            Precision = Numbers.Ratio(counts[3], counts[0]),
            BrevityPenalty = Numbers.Ratio(counts[4], counts[0]),
        };
}
