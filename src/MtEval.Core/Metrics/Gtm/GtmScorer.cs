using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Gtm;

/// <summary>The General Text Matcher. The counts are the size of the matching, the candidate's length and the reference's.</summary>
internal sealed record GtmScorer(TextOptions Text, double Exponent) : IScorer
{
    public string Name => $"GTM-{Numbers.Format(Exponent)}";

    public int Width => 3;

    public static GtmScorer? From(string ending, OptionReader options) =>
        Numbers.TryParse(
            ending == "" ? "1"
                : ending is ['-', .. var number] ? number
                : "",
            out var exponent
        )
            ? new GtmScorer(options.Text(Tokenizer.V13a, lowerCase: true), options.Number("exp", exponent, 1, 20))
            : null;

    public Counter Prepare(Workspace workspace)
    {
        var words = workspace.Words(Text, Name, Limits.SearchWords);
        var unigrams = words.Ngrams(1)[1];
        return PairCounts.OfBest(
            workspace,
            Width,
            (reference, counts) =>
            {
                // Greedy matching ends only when no pair is left, so the words outside longer runs are the rest of the bag's matches.
                double size = unigrams.Matches(reference);
                if (Exponent != 1)
                {
                    size = Math.Pow(
                        size + CommonRuns.Longest(words, reference).Sum(length => Math.Pow(length, Exponent) - length),
                        1 / Exponent
                    );
                }

                (counts[1], counts[2]) = (words.Candidate.Length, words.References[reference].Length);
                counts[0] = Math.Min(size, unigrams.Matches(reference));
                return Score(counts);
            }
        );
    }

    public double Score(ReadOnlySpan<double> counts) => Numbers.Ratio(2 * counts[0], counts[1] + counts[2]);

    public Figures Describe(ReadOnlySpan<double> counts) =>
        new()
        {
            Precision = Numbers.Ratio(counts[0], counts[1]),
            Recall = Numbers.Ratio(counts[0], counts[2]),
            CandidateLength = counts[1],
            ReferenceLength = counts[2],
        };
}
