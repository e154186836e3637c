using MtEval.Neural.Tokens;

namespace MtEval.Neural.Scoring;

/// <summary>A model whose weights have been checked.</summary>
internal interface ILoadedModel : IDisposable
{
    Judgement[] Judge(ImmutableArray<MetricInput> inputs, Texts texts, RunContext context);
}

/// <summary>Tokenizes one batch's texts, each once, and notes the inputs that had to be cut.</summary>
internal sealed class Texts(ModelTokenizer tokenizer, int longest)
{
    private readonly Dictionary<string, Tokenized> _known = [];
    private readonly HashSet<int> _cut = [];

    public int CutInputs => _cut.Count;

    /// <summary>BERTScore's weight for each token.</summary>
    public Func<int, double> WeightOf { get; init; } = _ => 1;

    public int[] Of(string text, int input)
    {
        if (!_known.TryGetValue(text, out var tokenized))
            _known[text] = tokenized = tokenizer.Encode(text, longest);
        if (tokenized.IsCut)
            _cut.Add(input);
        return tokenized.Ids;
    }

    public int[] Cut(int[] ids, int length, int input)
    {
        _cut.Add(input);
        return ids[..length];
    }
}
