using MtEval.Neural.Tokens;

namespace MtEval.Neural.Scoring;

/// <summary>Why a model's score for an input needs care.</summary>
[Flags]
internal enum Doubts
{
    None = 0,
    Cut = 1,
    UnknownTokens = 2,
    Weightless = 4,
}

/// <summary>A model whose weights have been checked.</summary>
internal interface ILoadedModel : IDisposable
{
    /// <summary>Gives each input's index and judgement to <paramref name="take"/> as it comes, on the calling thread.</summary>
    void Judge(ImmutableArray<MetricInput> inputs, Texts texts, RunContext context, Action<int, Judgement> take);
}

/// <summary>Tokenizes one batch's texts, each once, and notes what is doubtful about each input.</summary>
internal sealed class Texts(ModelTokenizer tokenizer, int longest)
{
    private readonly Dictionary<string, Tokenized> _known = [];
    private readonly Dictionary<int, Doubts> _doubts = [];

    /// <summary>BERTScore's weight for each token.</summary>
    public Func<int, double> WeightOf { get; init; } = _ => 1;

    public Doubts DoubtsOf(int input) => _doubts.GetValueOrDefault(input);

    public void Note(int input, Doubts doubt) => _doubts[input] = DoubtsOf(input) | doubt;

    public int[] Of(string text, int input)
    {
        if (!_known.TryGetValue(text, out var tokenized))
            _known[text] = tokenized = tokenizer.Encode(text, longest);
        Note(input, (tokenized.IsCut ? Doubts.Cut : 0) | (tokenizer.IsMostlyUnknown(tokenized) ? Doubts.UnknownTokens : 0));
        return tokenized.Ids;
    }

    public int[] Cut(int[] ids, int length, int input)
    {
        Note(input, Doubts.Cut);
        return ids[..length];
    }
}
