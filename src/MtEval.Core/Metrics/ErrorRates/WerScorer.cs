using MtEval.Core.Kernels;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.ErrorRates;

/// <summary>Word error rate.</summary>
internal sealed record WerScorer(TextOptions Text) : IAligningScorer
{
    public string Name => "WER";

    public int Width => Alignment.Width;

    public bool HigherIsBetter => false;

    public static WerScorer From(OptionReader options) => new(options.Text(Tokenizer.None, lowerCase: false));

    public Counter Prepare(Workspace workspace) => Pairs(workspace).CopyBest;

    public TurnScorer PrepareTurns(Workspace workspace)
    {
        var words = workspace.Words(Text, Name, Limits.QuadraticWords);
        return Turns.OfBest(workspace, HigherIsBetter, scores =>
        {
            for (var r = 0; r < scores.Length; r++)
                scores[r] = (double)EditDistance.Between(words.Masks(r), words.Candidate) / Math.Max(1, words.References[r].Length);
        });
    }

    public double Score(ReadOnlySpan<double> counts) => Numbers.Ratio(counts[0], counts[1]);

    public Figures Describe(ReadOnlySpan<double> counts) => Alignment.Describe(counts);

    public string Align(Segment segment, string candidate)
    {
        var workspace = new Workspace(segment, CancellationToken.None);
        var pairs = Pairs(workspace);
        workspace.Load(candidate);
        var words = workspace.Words(Text);
        var best = pairs.Best(workspace.AllReferences);
        return Alignment.Show(new EditDistance().Align(words.Masks(best), words.Candidate), words.CandidateWords.ToArray(), words, best);
    }

    private PairCounts Pairs(Workspace workspace)
    {
        var words = workspace.Words(Text, Name, Limits.QuadraticWords);
        var distance = new EditDistance();
        return new PairCounts(workspace, Width, (reference, counts) =>
        {
            Alignment.Count(distance.Align(words.Masks(reference), words.Candidate), counts);
            counts[1] = Math.Max(1, counts[1]);
            return -Score(counts);
        });
    }
}
