using MtEval.Core.Kernels;
using MtEval.Core.Text;

namespace MtEval.Core.Metrics.RgbF;

/// <summary>Counts one unit of a segment, whose alternatives from all reference files are the references of a workspace of its own.</summary>
internal sealed class UnitMatcher
{
    /// <summary>For each order: precision's matches, candidate n-grams, recall's matches, reference n-grams.</summary>
    public const int CountsPerOrder = 4;

    private readonly SegmentWords _words;
    private readonly NgramIndex _ngrams;

    public UnitMatcher(Workspace whole, IEnumerable<string> references, TextOptions text, int order)
    {
        var alternatives = references.SelectMany(
            (unit, file) => UnitLine.Split(unit, UnitLine.AlternativeSeparator).Select(alternative => new Reference(alternative, file))
        );
        _words = new Workspace(Segment.From(whole.Segment.Number, alternatives), whole.Cancellation, whole.Scratch).Words(text);
        _ngrams = _words.Ngrams(order);
    }

    public void Load(string candidate) => _words.Workspace.Load(candidate);

    public void Count(ReadOnlySpan<int> files, Span<double> counts)
    {
        var alternatives = _words.Workspace.Segment.References;
        for (var order = 1; order * CountsPerOrder <= counts.Length; order++)
        {
            // The fewest errors for precision are the most matches; recall picks its reference separately.
            double mostMatches = 0,
                recalled = 0,
                recallable = 0,
                leastErrorRate = double.MaxValue;
            for (var a = 0; a < alternatives.Length; a++)
            {
                if (!files.Contains(alternatives[a].Translator))
                    continue;
                double matches = _ngrams[order].Matches(a),
                    total = NgramIndex.Total(_words.References[a].Length, order);
                mostMatches = Math.Max(mostMatches, matches);
                if (Numbers.Ratio(total - matches, total) is var errorRate && errorRate < leastErrorRate)
                    (leastErrorRate, recalled, recallable) = (errorRate, matches, total);
            }
            var cell = counts[((order - 1) * CountsPerOrder)..];
            (cell[0], cell[1], cell[2], cell[3]) = (mostMatches, NgramIndex.Total(_words.Candidate.Length, order), recalled, recallable);
        }
    }
}
