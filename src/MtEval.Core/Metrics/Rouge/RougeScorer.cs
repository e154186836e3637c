using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Rouge;

internal enum MultiReference
{
    Best,
    Max,
    Average,
}

/// <summary>Every ROUGE variant. The counts are sums over segments: 1, precision, recall and F.</summary>
internal sealed record RougeScorer(IOverlap Overlap, TextOptions Text, double Beta, MultiReference Rule) : IScorer
{
    public string Name { get; } = $"ROUGE-{Overlap.Variant}";

    public int Width => 4;

    public int Order => Overlap.Order;

    public static RougeScorer? From(string ending, OptionReader options) =>
        ReadVariant(ending.TrimStart('-').ToUpperInvariant(), options) is { } overlap ? From(overlap, options) : null;

    public static RougeScorer From(IOverlap overlap, OptionReader options) =>
        new(
            overlap,
            options.Text(Tokenizer.Words, lowerCase: true) with
            {
                Stem = options.Flag("stem", false),
            },
            options.Number("beta", 1, 0, 1000),
            options.Choice("multi", MultiReference.Best)
        );

    public Counter Prepare(Workspace workspace)
    {
        var words = workspace.Words(Text, Name, Overlap.WordLimit);
        var matches = Overlap.Prepare(words);
        if (Rule == MultiReference.Average)
            return (references, counts) => Pool(words, matches, references, counts);

        var pairs = new PairCounts(workspace, Width, (reference, counts) =>
            Write(
                Overlap.Unweighted(matches(reference)),
                Overlap.UnweightedItems(words.Candidate.Length),
                Overlap.UnweightedItems(words.References[reference].Length),
                counts
            )
        );
        return Rule == MultiReference.Best
            ? pairs.CopyBest
            : (references, counts) =>
            {
                double precision = 0,
                    recall = 0;
                foreach (var reference in references)
                    (precision, recall) = (Math.Max(precision, pairs[reference][1]), Math.Max(recall, pairs[reference][2]));
                Write(precision, recall, counts);
            };
    }

    public TurnScorer? PrepareTurns(Workspace workspace)
    {
        if (Rule != MultiReference.Best)
            return null;
        var words = workspace.Words(Text, Name, Overlap.WordLimit);
        var matches = Overlap.Prepare(words);
        var inReferences = Array.ConvertAll(words.References, reference => Overlap.UnweightedItems(reference.Length));
        // A list's candidates keep coming to the same few weights, and undoing one takes a power.
        var unweighted = Overlap is WeightedOverlap ? new Memo(Overlap.Unweighted) : null;
        return Turns.OfBest(workspace, higherIsBetter: true, scores =>
        {
            var inCandidate = Overlap.UnweightedItems(words.Candidate.Length);
            for (var r = 0; r < scores.Length; r++)
            {
                var matched = unweighted?.Of(matches(r)) ?? matches(r);
                scores[r] = Numbers.FMeasure(Numbers.Ratio(matched, inCandidate), Numbers.Ratio(matched, inReferences[r]), Beta);
            }
        });
    }

    public double Score(ReadOnlySpan<double> counts) => Numbers.Ratio(counts[3], counts[0]);

    public Figures Describe(ReadOnlySpan<double> counts) =>
        new() { Precision = Numbers.Ratio(counts[1], counts[0]), Recall = Numbers.Ratio(counts[2], counts[0]) };

    private void Pool(SegmentWords words, Func<int, double> matches, ReadOnlySpan<int> references, Span<double> counts)
    {
        double matched = 0,
            inCandidate = 0,
            inReferences = 0;
        foreach (var reference in references)
        {
            matched += matches(reference);
            inCandidate += Overlap.Items(words.Candidate.Length);
            inReferences += Overlap.Items(words.References[reference].Length);
        }
        Write(Overlap.Unweighted(matched), Overlap.Unweighted(inCandidate), Overlap.Unweighted(inReferences), counts);
    }

    private double Write(double matched, double inCandidate, double inReference, Span<double> counts) =>
        Write(Numbers.Ratio(matched, inCandidate), Numbers.Ratio(matched, inReference), counts);

    private double Write(double precision, double recall, Span<double> counts)
    {
        (counts[0], counts[1], counts[2]) = (1, precision, recall);
        return counts[3] = Numbers.FMeasure(precision, recall, Beta);
    }

    private static IOverlap? ReadVariant(string variant, OptionReader options) =>
        variant switch
        {
            "L" => new SubsequenceOverlap(),
            "LSUM" => new UnionOverlap(),
            "W" => ReadVariant("W-1.2", options),
            ['W', '-', .. var exponent] when Numbers.TryParse(exponent, out var value) => Weighted(
                RunWeighting.Power(value, exponent),
                options
            ),
            ['W', '-', .. var line]
                when line.Split("K-") is [var a, var b] && Numbers.TryParse(a, out var slope) && Numbers.TryParse(b, out var gap) =>
                Weighted(RunWeighting.Linear(slope, gap), options),
            ['S', 'U', .. var distance] => ReadSkip(distance, withUnigrams: true),
            ['S', .. var distance] => ReadSkip(distance, withUnigrams: false),
            _ => Numbers.TryParseCount(variant, out var order) && order is >= 1 and <= 9 ? new NgramOverlap(order) : null,
        };

    private static IOverlap Weighted(FSharpResult<RunWeighting, EvalError> weighting, OptionReader options) =>
        options.Require(weighting.Map(runs => (IOverlap)new WeightedOverlap(runs)), new SubsequenceOverlap());

    private static SkipOverlap? ReadSkip(string distance, bool withUnigrams) =>
        distance == "*" ? new SkipOverlap(SkipOverlap.Unlimited, withUnigrams)
        : Numbers.TryParseCount(distance, out var words) ? new SkipOverlap(words, withUnigrams)
        : null;
}
