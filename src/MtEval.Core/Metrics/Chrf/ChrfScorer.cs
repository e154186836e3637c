using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Chrf;

/// <summary>chrF and chrF++ as sacreBLEU computes them. Each order has three counts: candidate n-grams, reference n-grams and matches.</summary>
internal sealed record ChrfScorer(TextOptions Text, bool EffectiveOrder, int CharOrder, int WordOrder, bool KeepsSpaces, double Beta)
    : IScorer
{
    private const double Epsilon = 1e-16;

    public string Name => "chrF" + (Beta == 2 ? "" : Numbers.Format(Beta)) + new string('+', WordOrder);

    public int Width => 3 * (CharOrder + WordOrder);

    /// <summary>The name's ending gives beta, and a plus sign for each word order: chrF3++.</summary>
    public static ChrfScorer? From(string ending, OptionReader options)
    {
        var digits = ending.TrimEnd('+');
        if (!Numbers.TryParse(digits == "" ? "2" : digits, out var beta))
            return null;
        var text = options.Text(Tokenizer.None, lowerCase: false, followsLanguage: false);
        options.WordsSeen = null;
        return new ChrfScorer(
            text,
            options.Flag("eff", true),
            options.Count("nc", 6),
            options.Count("nw", ending.Length - digits.Length, least: 0),
            options.Flag("space", false),
            options.Number("beta", beta, 0, 1000)
        );
    }

    public Counter Prepare(Workspace workspace)
    {
        var matcher = new ChrfMatcher(this, workspace);
        return PairCounts.OfBest(workspace, Width, (reference, counts) =>
        {
            matcher.Count(reference, counts);
            return Score(counts);
        });
    }

    public double Score(ReadOnlySpan<double> counts)
    {
        if (EffectiveOrder)
        {
            var (precision, recall) = Means(counts);
            return 100 * Numbers.FMeasure(precision, recall, Beta);
        }

        double sum = 0;
        for (var i = 0; i < counts.Length; i += 3)
        {
            var precision = counts[i] > 0 ? counts[i + 2] / counts[i] : Epsilon;
            var recall = counts[i + 1] > 0 ? counts[i + 2] / counts[i + 1] : Epsilon;
            sum += Beta * Beta * precision + recall > 0 ? Numbers.FMeasure(precision, recall, Beta) : Epsilon;
        }
        return 100 * sum / (CharOrder + WordOrder);
    }

    public Figures Describe(ReadOnlySpan<double> counts)
    {
        var (precision, recall) = Means(counts);
        return new Figures { Precision = 100 * precision, Recall = 100 * recall };
    }

    private static (double Precision, double Recall) Means(ReadOnlySpan<double> counts)
    {
        double precision = 0,
            recall = 0,
            orders = 0;
        for (var i = 0; i < counts.Length; i += 3)
        {
            if (counts[i] == 0 || counts[i + 1] == 0)
                continue;
            precision += counts[i + 2] / counts[i];
            recall += counts[i + 2] / counts[i + 1];
            orders++;
        }
        return (Numbers.Ratio(precision, orders), Numbers.Ratio(recall, orders));
    }
}
