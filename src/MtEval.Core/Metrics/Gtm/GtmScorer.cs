using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Gtm;

internal enum GtmReferences
{
    Best,
    Pooled,
}

/// <summary>The General Text Matcher. The counts are the size of the matching, the candidate's length and the reference's.</summary>
internal sealed record GtmScorer(TextOptions Text, double Exponent, GtmReferences Rule) : IScorer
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
            ? new GtmScorer(
                options.Text(Tokenizer.V13a, lowerCase: true),
                options.Number("exp", exponent, 1, 20),
                options.Take("multi") is null ? GtmReferences.Best : options.Choice("multi", GtmReferences.Best)
            )
            : null;

    public Counter Prepare(Workspace workspace)
    {
        var words = workspace.Words(Text, Name, Limits.SearchWords);
        if (Rule == GtmReferences.Pooled)
            return (references, counts) => CountPooled(words, references, counts);
        var unigrams = words.Ngrams(1)[1];
        return PairCounts.OfBest(workspace, Width, (reference, counts) =>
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
        });
    }

    /// <summary>GTM 1.4's rule: runs come from all references, and the longest count until they hold as many words as a mean reference.</summary>
    private void CountPooled(SegmentWords words, ReadOnlySpan<int> references, Span<double> counts)
    {
        var pool = new Dictionary<int, int>();
        double length = 0,
            matches = 0,
            size = 0;
        foreach (var reference in references)
        {
            length += words.References[reference].Length;
            foreach (var word in words.References[reference])
                pool[word] = pool.GetValueOrDefault(word) + 1;
        }
        foreach (var word in words.Candidate)
            matches += (pool[word] = pool.GetValueOrDefault(word) - 1) >= 0 ? 1 : 0;

        var left = matches = Math.Min(matches, length / references.Length);
        foreach (var run in Exponent == 1 ? [] : CommonRuns.Longest(words, references))
        {
            size += Math.Pow(Math.Min(run, left), Exponent);
            left -= Math.Min(run, left);
        }
        size += Math.Floor(left) + Math.Pow(left % 1, Exponent);
        (counts[0], counts[1], counts[2]) = (
            Math.Min(Math.Pow(size, 1 / Exponent), matches),
            words.Candidate.Length,
            length / references.Length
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
