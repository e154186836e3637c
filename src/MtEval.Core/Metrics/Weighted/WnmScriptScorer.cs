using System.Text;
using System.Text.RegularExpressions;

namespace MtEval.Core.Metrics.Weighted;

/// <summary>
/// The figures of the authors' wnm-01-1.pl: each file is one text, n-grams stay within lines but are clipped over the whole,
/// and negative weights are kept. The counts are those of <see cref="WeightedScorer"/>.
/// </summary>
internal sealed record WnmScriptScorer(Weighting Weighting, int MaxOrder, CorpusStatistics Background) : IScorer
{
    private static readonly Regex Tag = new("<[^>]+>", RegexOptions.NonBacktracking);
    private static readonly Regex SpacedDigits = new(@"([0-9])[ \t-\r]+([0-9])", RegexOptions.NonBacktracking);

    public string Name => "WNM";

    public int Width => 3;

    public bool TakesSeveralReferences => false;

    public bool ReadsWholeFiles => true;

    public Counter Prepare(Workspace workspace)
    {
        if (Weighting != Weighting.None && Background.Texts == 0)
        {
            throw new EvalException(
                ErrorKind.TooLittleData,
                "-WnmCompatible treats the reference as a single document, so it needs a background corpus. Give one with -CorpusStatisticsPath."
            );
        }

        var references = workspace
            .Segment.References.Select(reference =>
            {
                var lines = Words(reference.Text);
                var weights = new WordWeights(Weighting, Background, [("", lines.SelectMany(line => line))]);
                return (Weights: weights, Ngrams: Weigh(lines, weights));
            })
            .ToArray();
        return PairCounts.OfBest(workspace, Width, (index, counts) =>
        {
            var (weights, reference) = references[index];
            var candidate = Weigh(Words(workspace.Candidate.ToString()), weights);
            counts[0] = candidate.Sum(ngram => reference.TryGetValue(ngram.Key, out var weight) ? Math.Min(weight, ngram.Value) : 0);
            (counts[1], counts[2]) = (candidate.Values.Sum(), reference.Values.Sum());
            return Score(counts);
        });
    }

    public double Score(ReadOnlySpan<double> counts) => WeightedScorer.FMeasure(counts);

    public Figures Describe(ReadOnlySpan<double> counts) => WeightedScorer.PrecisionAndRecall(counts);

    private Dictionary<string, double> Weigh(string[][] lines, WordWeights weights)
    {
        var ngrams = new Dictionary<string, double>();
        foreach (var words in lines)
        {
            for (var last = 0; last < words.Length; last++)
            {
                var weight = weights.Signed("", words[last]);
                for (var first = Math.Max(0, last - MaxOrder + 1); first <= last; first++)
                {
                    var ngram = string.Join(' ', words, first, last - first + 1);
                    ngrams[ngram] = ngrams.GetValueOrDefault(ngram) + weight;
                }
            }
        }
        return ngrams;
    }

    /// <summary>Tags and common punctuation go, spaced digits join, only ASCII is lowered, and other signs are words.</summary>
    private static string[][] Words(string text) => Array.ConvertAll(text.Split('\n'), line =>
        {
            var spaced = new StringBuilder();
            foreach (var c in SpacedDigits.Replace(Tag.Replace(line, " "), "$1$2"))
            {
                _ =
                    char.IsAsciiLetterOrDigit(c) ? spaced.Append(char.ToLowerInvariant(c))
                    : IsLetterOfSomeCodePage(c) ? spaced.Append(c)
                    : c is >= '\t' and <= '\r' || "\"'-.:;!?(),_<>=".Contains(c) ? spaced.Append(' ')
                    : spaced.Append(' ').Append(c).Append(' ');
            }
            return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        });

    // The script reads bytes, and takes these for letters in both the upper-case rows and the lower-case rows below them.
    private static bool IsLetterOfSomeCodePage(int c) =>
        c >= 0xc0
        || (c >= 0x80 && (c & ~0x10) is 0x8a or (>= 0x8c and <= 0x8f) or (>= 0xa1 and <= 0xa5) or 0xa8 or 0xaa or (>= 0xac and <= 0xaf));
}
