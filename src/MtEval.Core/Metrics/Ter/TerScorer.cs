using MtEval.Core.Metrics.ErrorRates;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Ter;

/// <summary>Translation edit rate as sacreBLEU computes it: the fewest edits to any reference, over the mean reference length.</summary>
internal sealed record TerScorer(TextOptions Text) : IAligningScorer
{
    private const int Shifts = Alignment.Width;

    public string Name => "TER";

    public int Width => Alignment.Width + 1;

    public bool HigherIsBetter => false;

    public static TerScorer From(OptionReader options)
    {
        var normalize = options.Flag("norm", false);
        var punctuation = options.Flag("punct", true);
        var asian = options.Flag("asian", false);
        var text = options.Text(Tokenizer.None, lowerCase: true, followsLanguage: !(normalize && asian), ownName: "tercom");
        return new TerScorer(options.WordsSeen = text with { Tokenizer = Tercom.After(text.Tokenizer, normalize, !punctuation, asian) });
    }

    public Counter Prepare(Workspace workspace)
    {
        var words = workspace.Words(Text, Name, Limits.SearchWords);
        var pairs = Pairs(words);
        return (references, counts) =>
        {
            pairs.CopyBest(references, counts);
            counts[1] = words.MeanLength(references);
        };
    }

    public double Score(ReadOnlySpan<double> counts) => 100 * (counts[1] > 0 ? counts[0] / counts[1] : Math.Sign(counts[0]));

    public Figures Describe(ReadOnlySpan<double> counts) => Alignment.Describe(counts) with { Shifts = counts[Shifts] };

    /// <summary>Shows the words after shifting, those that moved in braces.</summary>
    public string Align(Segment segment, string candidate)
    {
        var workspace = new Workspace(segment, CancellationToken.None);
        var words = workspace.Words(Text);
        workspace.Load(candidate);
        var best = Pairs(words).Best(workspace.AllReferences);

        var shown = words.CandidateWords.ToArray();
        var edits = new ShiftSearch(words).Run(best, out _, shift =>
        {
            for (var i = shift.Start; i < shift.Start + shift.Length; i++)
                shown[i] = $"{{{shown[i]}}}";
            shift.Apply<string>([.. shown], shown);
        });
        return Alignment.Show(edits, shown, words, best);
    }

    private PairCounts Pairs(SegmentWords words)
    {
        var search = new ShiftSearch(words);
        return new PairCounts(words.Workspace, Width, (reference, counts) =>
        {
            Alignment.Count(search.Run(reference, out var shifts), counts);
            counts[Shifts] = shifts;
            return -(counts[0] += shifts);
        });
    }
}
