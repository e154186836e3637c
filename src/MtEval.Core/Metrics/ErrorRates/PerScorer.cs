using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.ErrorRates;

/// <summary>Position-independent error rate. The counts are errors, reference length and candidate length.</summary>
internal sealed record PerScorer(TextOptions Text) : IScorer
{
    public string Name => "PER";

    public int Width => 3;

    public bool HigherIsBetter => false;

    public static PerScorer From(OptionReader options) => new(options.Text(Tokenizer.None, lowerCase: false));

    public Counter Prepare(Workspace workspace)
    {
        var words = workspace.Words(Text);
        var unigrams = words.Ngrams(1)[1];
        return PairCounts.OfBest(workspace, Width, (reference, counts) =>
        {
            int m = words.References[reference].Length,
                n = words.Candidate.Length;
            (counts[0], counts[1], counts[2]) = (Math.Max(m, n) - unigrams.Matches(reference), Math.Max(1, m), n);
            return -Score(counts);
        });
    }

    public double Score(ReadOnlySpan<double> counts) => Numbers.Ratio(counts[0], counts[1]);

    public Figures Describe(ReadOnlySpan<double> counts) =>
        new()
        {
            Edits = counts[0],
            ReferenceLength = counts[1],
            CandidateLength = counts[2],
        };
}
