using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Bleu;

/// <summary>sBLEU: the sum over i = 1..4 of unsmoothed BLEU-i / 2^(5 - i).</summary>
internal sealed record SummedBleuScorer(TextOptions Text) : IScorer
{
    private const int MaxOrder = 4;

    public string Name => "sBLEU";

    public int Width => BleuCounts.Width(MaxOrder);

    public static SummedBleuScorer From(OptionReader options) => new(options.Text(Tokenizer.V13a, lowerCase: false));

    public Counter Prepare(Workspace workspace) => BleuCounts.Prepare(workspace, Text, MaxOrder);

    public double Score(ReadOnlySpan<double> counts)
    {
        double sum = 0,
            product = 1;
        for (var order = 1; order <= MaxOrder; order++)
        {
            product *= Precision(counts, order);
            sum += Math.Pow(product, 1.0 / order) / (1 << (MaxOrder + 1 - order));
        }
        return 100 * BleuCounts.BrevityPenalty(counts) * sum;
    }

    public Figures Describe(ReadOnlySpan<double> counts) =>
        BleuCounts.Describe(counts, [Precision(counts, 1), Precision(counts, 2), Precision(counts, 3), Precision(counts, 4)]);

    private static double Precision(ReadOnlySpan<double> counts, int order) =>
        Numbers.Ratio(BleuCounts.Matches(counts, order), BleuCounts.Total(counts, order));
}
