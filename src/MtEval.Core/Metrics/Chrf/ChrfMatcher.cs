using MtEval.Core.Kernels;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Chrf;

/// <summary>Counts chrF's character and word n-grams for one segment.</summary>
internal sealed class ChrfMatcher
{
    public const int LongestIndexed = 200_000;

    private readonly ChrfScorer _chrf;
    private readonly WordList _buffer;
    private readonly int[][] _references;

    // Null for very long or very many references, whose index would take several times the memory of matching them afresh.
    private readonly NgramIndex? _characters;
    private readonly SegmentWords? _words;
    private readonly Alphabet _alphabet;
    private int[] _unindexed = [];
    private int _candidateLength;

    public ChrfMatcher(ChrfScorer chrf, Workspace workspace)
    {
        _chrf = chrf;
        _buffer = workspace.Scratch.Rent<WordList>();
        _alphabet = workspace.Scratch.Rent<Alphabet>().Clear(chrf.KeepsSpaces);
        _references = new int[workspace.AllReferences.Length][];
        var length = 0L;
        for (var r = 0; r < _references.Length; length += _references[r++].Length)
            _references[r] = _alphabet.Encode(Prepared(workspace.Segment.References[r].Text), adds: true).ToArray();
        _characters =
            length > LongestIndexed ? null : workspace.Scratch.Rent<NgramIndex>().Reset(_references, _alphabet.Count).UpTo(chrf.CharOrder);
        if (chrf.WordOrder > 0)
        {
            _words = workspace.Words(chrf.Text with { Tokenizer = new Tokenizer("chrF", DetachPunctuation) });
            _words.Ngrams(chrf.WordOrder);
        }
        workspace.OnLoad(candidate =>
        {
            var symbols = _alphabet.Encode(Prepared(candidate), adds: false);
            _candidateLength = symbols.Length;
            _unindexed = _characters is null ? symbols.ToArray() : [];
            _characters?.Match(symbols);
        });
    }

    public void Count(int reference, Span<double> counts)
    {
        Count(_characters, _candidateLength, _references[reference].Length, reference, counts[..(3 * _chrf.CharOrder)]);
        if (_characters is null)
        {
            foreach (var (order, matches) in OnePairNgrams.Matches(_references[reference], _unindexed, _chrf.CharOrder).Index())
            {
                counts[3 * order + 2] = matches;
            }
        }
        if (_words is { } words)
        {
            Count(
                words.Ngrams(_chrf.WordOrder),
                words.Candidate.Length,
                words.References[reference].Length,
                reference,
                counts[(3 * _chrf.CharOrder)..]
            );
        }
    }

    private static void Count(NgramIndex? ngrams, int candidateLength, int referenceLength, int reference, Span<double> counts)
    {
        for (var order = 1; 3 * order <= counts.Length; order++)
        {
            // sacreBLEU leaves out the candidate's n-grams of an order that the reference is too short to have.
            counts[3 * order - 3] = referenceLength >= order ? NgramIndex.Total(candidateLength, order) : 0;
            counts[3 * order - 2] = NgramIndex.Total(referenceLength, order);
            counts[3 * order - 1] = ngrams?[order].Matches(reference) ?? 0;
        }
    }

    /// <summary>Splits one ASCII punctuation mark off each word: its last character, or else its first.</summary>
    private void DetachPunctuation(WordList words)
    {
        _chrf.Text.Tokenizer.Split(words);
        words.Reset(words.ToString());
        var text = words.Text;
        foreach (var range in text.Split(' '))
        {
            var start = range.Start.Value;
            var end = range.End.Value;
            var cut =
                end - start < 2 ? end
                : IsPunctuation(text[end - 1]) ? end - 1
                : IsPunctuation(text[start]) ? start + 1
                : end;
            words.Add(start, cut);
            words.Add(cut, end);
        }
    }

    private static bool IsPunctuation(char c) => c is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(c);

    private ReadOnlySpan<char> Prepared(ReadOnlySpan<char> segment)
    {
        var options = _chrf.Text;
        segment = Characters.TrimEnd(segment);
        if (!ReferenceEquals(options.Tokenizer, Tokenizer.None))
            return string.Join(' ', options.Words(segment));
        _buffer.Reset(options.Compose ? Characters.Compose(segment.ToString()) : segment, options.LowerCase);
        return _buffer.Text;
    }
}
