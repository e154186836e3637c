using MtEval.Core.Kernels;
using MtEval.Core.Text;

namespace MtEval.Core.Metrics.Nist;

/// <summary>How surprising each reference n-gram's last word is after the words before it, over the whole corpus.</summary>
internal sealed class NgramInformation
{
    private const int Root = -1;
    private const int Absent = -2;

    // The tables can be added to, so only their look-ups are kept.
    private readonly Func<ReadOnlySpan<char>, int> _findWord;
    private readonly Func<int, int, int> _findNgram;
    private readonly ImmutableArray<int> _counts;
    private readonly long _words;
    private readonly int _order;

    public NgramInformation(IEnumerable<Segment> corpus, TextOptions text, int order, CancellationToken cancellation)
    {
        _order = order;
        var lexicon = new Lexicon();
        var ngrams = new PairTable().Reset(1024);
        var counts = new List<int>();
        var buffer = new WordList();
        foreach (var reference in corpus.SelectMany(segment => segment.References))
        {
            cancellation.ThrowIfCancellationRequested();
            text.Split(reference.Text, buffer);
            var words = lexicon.Add(buffer);
            _words += words.Length;
            for (var start = 0; start < words.Length; start++)
            {
                var ngram = Root;
                foreach (var word in words.AsSpan(start, Math.Min(order, words.Length - start)))
                {
                    ngram = ngrams.Add(ngram, word);
                    if (ngram == counts.Count)
                        counts.Add(0);
                    counts[ngram]++;
                }
            }
        }

        _findWord = lexicon.Find;
        _findNgram = ngrams.Find;
        _counts = [.. counts];
    }

    /// <summary>Bits for each n-gram of a segment's index, by order. An n-gram that the corpus lacks, as a reordering may have, carries none.</summary>
    public double[][] Of(SegmentWords words)
    {
        var index = words.Ngrams(_order);
        var bits = new double[_order][];
        var zero = _findNgram(Root, _findWord("0"));
        int[] prefixes = [Root];
        for (var order = 1; order <= _order; order++)
        {
            var level = index[order];
            var found = new int[level.Count];
            bits[order - 1] = new double[level.Count];
            for (var i = 0; i < found.Length; i++)
            {
                var prefix = prefixes[level.Prefix(i)];
                var ngram = _findNgram(prefix, _findWord(words.Lexicon[level.LastSymbol(i)]));
                found[i] = ngram < 0 ? Absent : ngram;

                // mteval-v13a takes the prefix "0" for no prefix at all, since Perl reads it as false.
                if (ngram >= 0)
                    bits[order - 1][i] = Math.Log2((prefix == Root || prefix == zero ? _words : (double)_counts[prefix]) / _counts[ngram]);
            }
            prefixes = found;
        }
        return bits;
    }
}
