using MtEval.Core.Kernels;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Weighted;

internal enum NgramWeight
{
    LastWord,
    Sum,
}

/// <summary>Salience-weighted n-grams. The counts are the weight matched, the candidate's weight and the reference's, pooled over orders.</summary>
internal sealed record WeightedScorer(
    TextOptions Text,
    Weighting Weighting,
    NgramWeight NgramWeight,
    int MaxOrder,
    CorpusStatistics Background
) : ICorpusScorer
{
    public string Name => "WNM";

    public int Width => 3;

    public bool TakesSeveralReferences => false;

    public bool WeighsByCorpus => Weighting != Weighting.None;

    private ImmutableDictionary<int, WordWeights>? Weights { get; init; }

    public static IScorer From(OptionReader options)
    {
        var weighting = options.Choice("weighting", Weighting.SScore);
        var order = options.Count("order", 4);
        var background = ReadBackground(options);
        if (options.Take("compat") is not null && options.Flag("compat", false))
            return new WnmScriptScorer(weighting, order, background);
        return new WeightedScorer(
            options.Text(Tokenizer.Words, lowerCase: true),
            weighting,
            options.Choice("ngram", NgramWeight.LastWord),
            order,
            background
        );
    }

    public static double FMeasure(ReadOnlySpan<double> counts) =>
        Numbers.FMeasure(Numbers.Ratio(counts[0], counts[1]), Numbers.Ratio(counts[0], counts[2]));

    public static Figures PrecisionAndRecall(ReadOnlySpan<double> counts) =>
        new() { Precision = Numbers.Ratio(counts[0], counts[1]), Recall = Numbers.Ratio(counts[0], counts[2]) };

    public FSharpResult<IScorer, EvalError> Fit(IEnumerable<Segment> corpus, RunContext context) =>
        WeighsByCorpus
            ? WordWeights.Learn(corpus, Text, Weighting, Background, context).Map(weights => (IScorer)(this with { Weights = weights }))
            : Result.Ok<IScorer>(this);

    /// <summary>Where several references are compared, as in ORANGE, each has its own weights and the best counts.</summary>
    public Counter Prepare(Workspace workspace)
    {
        var words = workspace.Words(Text);
        var ngrams = words.Ngrams(MaxOrder);
        var document = WordWeights.DocumentOf(workspace.Segment);
        var prepared = new (double[][] Ngrams, double Total)?[words.References.Length];
        return PairCounts.OfBest(workspace, Width, (reference, counts) =>
        {
            var weights = WeighsByCorpus ? Weights![workspace.Segment.References[reference].Translator] : null;
            var (ngramWeights, total) = prepared[reference] ??= (
                Weigh(ngrams, id => WeightOf(words.Lexicon[id])),
                Total(words.References[reference].Length, i => WeightOf(words.Lexicon[words.References[reference][i]]))
            );

            double matched = 0;
            for (var order = 1; order <= MaxOrder; order++)
            {
                foreach (var ngram in ngrams[order].Found)
                    matched += ngramWeights[order - 1][ngram] * ngrams[order].Clipped(ngram, [reference]);
            }
            (counts[1], counts[2]) = (Total(words.Candidate.Length, i => WeightOf(words.CandidateWords[i])), total);

            // The sums run in different orders, so rounding could lift a perfect match above its total.
            counts[0] = Math.Min(matched, Math.Min(counts[1], counts[2]));
            return Score(counts);

            double WeightOf(ReadOnlySpan<char> word) => Math.Max(0, weights?.Signed(document, word) ?? 1);
        });
    }

    public double Score(ReadOnlySpan<double> counts) => FMeasure(counts);

    public Figures Describe(ReadOnlySpan<double> counts) => PrecisionAndRecall(counts);

    private bool SumsWords => NgramWeight == NgramWeight.Sum && WeighsByCorpus;

    private double[][] Weigh(NgramIndex ngrams, Func<int, double> weightOfWord)
    {
        var weights = new double[MaxOrder][];
        for (var order = 1; order <= MaxOrder; order++)
        {
            var level = ngrams[order];
            weights[order - 1] = new double[level.Count];
            for (var ngram = 0; ngram < level.Count; ngram++)
            {
                weights[order - 1][ngram] =
                    weightOfWord(level.LastSymbol(ngram)) + (SumsWords && order > 1 ? weights[order - 2][level.Prefix(ngram)] : 0);
            }
        }
        return weights;
    }

    /// <summary>The weight of all a text's n-grams: each word's weight, times the n-grams in which it counts.</summary>
    private double Total(int length, Func<int, double> weightAt)
    {
        double total = 0;
        for (var i = 0; i < length; i++)
        {
            var ngrams = 0;
            for (var order = 1; order <= Math.Min(MaxOrder, length); order++)
            {
                ngrams +=
                    SumsWords ? Math.Min(i, length - order) - Math.Max(0, i - order + 1) + 1
                    : i >= order - 1 ? 1
                    : 0;
            }

            total += ngrams * weightAt(i);
        }
        return total;
    }

    private static CorpusStatistics ReadBackground(OptionReader options)
    {
        var stated = options.Take("corpus");
        var background =
            stated == CorpusStatistics.Empty.Fingerprint ? CorpusStatistics.Empty : options.Defaults.Background ?? CorpusStatistics.Empty;
        if (stated is not null && stated != background.Fingerprint)
            options.Refuse("corpus", "Give the same background statistics file with -CorpusStatisticsPath.", 0);
        options.Use(ReferenceEquals(background, CorpusStatistics.Empty) ? 0 : RunOptions.Background);
        options.Note("corpus", background.Fingerprint);
        return background;
    }
}
