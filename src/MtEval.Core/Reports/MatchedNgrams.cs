using MtEval.Core.Kernels;
using MtEval.Core.Metrics;
using MtEval.Core.Text;

namespace MtEval.Core.Reports;

/// <summary>How often each system matches each n-gram of the references, clipped in each segment as BLEU does.</summary>
internal sealed class MatchedNgrams
{
    private const int LongestNgram = 4;
    private const int NoPrefix = -1;

    private readonly Lexicon _words = new();

    // An n-gram is the number of its first n - 1 words, and its last word.
    private readonly PairTable _ngrams = new PairTable().Reset(0);
    private readonly List<int>[] _counts;

    public MatchedNgrams(Standing standing, CancellationToken cancellation)
    {
        _counts = [.. standing.Systems.Select(_ => new List<int>())];
        var scratch = new Scratch();
        foreach (var (segment, translations) in standing.Segments.Zip(standing.Translations()))
        {
            var workspace = new Workspace(segment, cancellation, scratch.Recycle());
            var words = workspace.Words(standing.Text);
            var index = words.Ngrams(LongestNgram);
            foreach (var (text, counts) in translations.Zip(_counts))
            {
                workspace.Load(text);
                Count(index, words.Lexicon, workspace.AllReferences, counts);
            }
        }
        foreach (var counts in _counts)
            counts.AddRange(new int[_ngrams.Count - counts.Count]);
    }

    /// <summary>Those that one system matches most surely more often than another. Smoothing the share keeps both single occurrences and very common words out.</summary>
    public IEnumerable<(string Ngram, int Won, int Lost)> Ahead(int winner, int loser, int count)
    {
        var won = _counts[winner];
        var lost = _counts[loser];
        return Enumerable
            .Range(0, _ngrams.Count)
            .Where(ngram => won[ngram] > lost[ngram])
            .OrderByDescending(ngram => (won[ngram] + 1.0) / (won[ngram] + lost[ngram] + 2))
            .ThenBy(Length)
            .Take(count)
            .Select(ngram => (Spell(ngram), won[ngram], lost[ngram]));
    }

    private void Count(NgramIndex index, Lexicon lexicon, ReadOnlySpan<int> references, List<int> counts)
    {
        for (var order = 1; order <= LongestNgram; order++)
        {
            foreach (var found in index[order].Found)
            {
                var ngram = NumberOf(index, order, found, lexicon);
                while (counts.Count <= ngram)
                    counts.Add(0);
                counts[ngram] += index[order].Clipped(found, references);
            }
        }
    }

    private int NumberOf(NgramIndex index, int order, int ngram, Lexicon lexicon)
    {
        var prefix = order == 1 ? NoPrefix : NumberOf(index, order - 1, index[order].Prefix(ngram), lexicon);
        return _ngrams.Add(prefix, _words.Add(lexicon[index[order].LastSymbol(ngram)]));
    }

    private int Length(int ngram) => ngram == NoPrefix ? 0 : 1 + Length(_ngrams.First(ngram));

    private string Spell(int ngram) =>
        ngram == NoPrefix ? "" : $"{Spell(_ngrams.First(ngram))} {_words[_ngrams.Second(ngram)]}".TrimStart();
}
