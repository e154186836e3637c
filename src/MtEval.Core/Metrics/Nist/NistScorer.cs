using MtEval.Core.Kernels;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Nist;

/// <summary>
/// NIST as mteval-v13a computes it. The counts are the candidate's length, the mean reference length,
/// then the matched information and the candidate's n-grams for each order.
/// </summary>
internal sealed record NistScorer(TextOptions Text, int Order, NgramInformation? Information = null) : ICorpusScorer
{
    // A candidate two thirds as long as the references keeps half its score.
    private static readonly double Steepness = Math.Log(0.5) / Math.Pow(Math.Log(1.5), 2);

    public string Name => "NIST";

    public int Width => 2 + 2 * Order;

    public bool WeighsByCorpus => true;

    public static NistScorer From(OptionReader options) => new(options.Text(Tokenizer.V13a, lowerCase: true), options.Count("order", 5));

    public FSharpResult<IScorer, EvalError> Fit(IEnumerable<Segment> corpus, RunContext context) =>
        Result.Ok<IScorer>(this with { Information = new NgramInformation(corpus, Text, Order, context.Cancellation) });

    public Counter Prepare(Workspace workspace)
    {
        var words = workspace.Words(Text);
        var ngrams = words.Ngrams(Order);
        var bits = BitsOf(words);
        return (references, counts) =>
        {
            (counts[0], counts[1]) = (words.Candidate.Length, words.MeanLength(references));

            for (var order = 1; order <= Order; order++)
            {
                var level = ngrams[order];
                var weights = bits[order - 1];
                var matched = 0.0;
                foreach (var ngram in level.Found)
                    matched += weights[ngram] * level.Clipped(ngram, references);
                (counts[2 * order], counts[2 * order + 1]) = (matched, NgramIndex.Total(words.Candidate.Length, order));
            }
        };
    }

    public TurnScorer? PrepareTurns(Workspace workspace)
    {
        var turns = workspace.AllReferences.Length;
        if (turns > NgramLevel.DenseReferences)
            return null;
        var words = workspace.Words(Text);
        var width = Width;
        HeldOutLevel[] levels = [.. BitsOf(words).Select((bits, n) => new HeldOutLevel(words.Ngrams(Order)[n + 1], turns, bits))];
        var counts = new double[turns * width];
        return (first, scores) =>
        {
            for (var order = 1; order <= Order; order++)
            {
                var matched = levels[order - 1].Matches();
                var total = NgramIndex.Total(words.Candidate.Length, order);
                for (var r = 0; r < turns; r++)
                    (counts[r * width + 2 * order], counts[r * width + 2 * order + 1]) = (matched[r], total);
            }
            for (var turn = 0; turn < scores.Length; turn++)
            {
                var own = counts.AsSpan((first + turn) * width, width);
                (own[0], own[1]) = (words.Candidate.Length, words.MeanLength(workspace.ReferencesBut(first + turn)));
                scores[turn] = Score(own);
            }
        };
    }

    public double Score(ReadOnlySpan<double> counts)
    {
        double sum = 0;
        for (var order = 1; order <= Order; order++)
            sum += Numbers.Ratio(counts[2 * order], counts[2 * order + 1]);
        return sum * LengthPenalty(counts);
    }

    public Figures Describe(ReadOnlySpan<double> counts) =>
        new()
        {
            BrevityPenalty = LengthPenalty(counts),
            CandidateLength = counts[0],
            ReferenceLength = counts[1],
        };

    private double[][] BitsOf(SegmentWords words) =>
        (Information ?? throw new InvalidOperationException("NIST was not fitted to a corpus.")).Of(words);

    private static double LengthPenalty(ReadOnlySpan<double> counts) =>
        counts[0] >= counts[1] ? 1
        : counts[0] == 0 ? 0
        : Math.Exp(Steepness * Math.Pow(Math.Log(counts[0] / counts[1]), 2));
}
