namespace MtEval.Core.Model;

/// <summary>Reads the languages of rows, which repeat a few spellings many times. <paramref name="read"/> reads the target or the pair.</summary>
internal sealed class PairSpellings(Func<string?, LanguagePair> read)
{
    private readonly Dictionary<LanguagePair, LanguagePair> _known = [];

    public IEnumerable<LanguagePair> Seen => _known.Values;

    public LanguagePair Of(LanguagePair spelled)
    {
        if (spelled is { Source: null, Target: null })
            return spelled;
        if (!_known.TryGetValue(spelled, out var pair))
            _known[spelled] = pair = new LanguagePair(Languages.Tag(spelled.Source), null).Or(read(spelled.Target));
        return pair;
    }
}
