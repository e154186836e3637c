using System.Runtime.CompilerServices;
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
    private int[] _codePoints = [];
    private int _candidateLength;

    public ChrfMatcher(ChrfScorer chrf, Workspace workspace)
    {
        (_chrf, _buffer) = (chrf, workspace.Scratch.Rent<WordList>());
        _references = [.. workspace.Segment.References.Select(reference => CodePoints(reference.Text).ToArray())];
        _characters =
            _references.Sum(reference => (long)reference.Length) > LongestIndexed
                ? null
                : workspace.Scratch.Rent<NgramIndex>().Reset(_references).UpTo(chrf.CharOrder);
        if (chrf.WordOrder > 0)
        {
            _words = workspace.Words(chrf.Text with { Tokenizer = new Tokenizer("chrF", DetachPunctuation) });
            _words.Ngrams(chrf.WordOrder);
        }
        workspace.OnLoad(candidate =>
        {
            var codePoints = CodePoints(candidate);
            _candidateLength = codePoints.Length;
            _characters?.Match(codePoints);
        });
    }

    public void Count(int reference, Span<double> counts)
    {
        Count(_characters, _candidateLength, _references[reference].Length, reference, counts[..(3 * _chrf.CharOrder)]);
        if (_characters is null)
        {
            foreach (
                var (order, matches) in OnePairNgrams
                    .Matches(_references[reference], _codePoints.AsSpan(0, _candidateLength), _chrf.CharOrder)
                    .Index()
            )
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
            var (start, end) = (range.Start.Value, range.End.Value);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> CodePoints(ReadOnlySpan<char> segment)
    {
        var text = Prepared(Characters.TrimEnd(segment));
        var codePoints = Buffers.Take(ref _codePoints, text.Length);
        var keepsSpaces = _chrf.KeepsSpaces;
        var count = 0;
        for (int i = 0, width; i < text.Length; i += width)
        {
            codePoints[count] = Characters.At(text, i, out width);
            count += keepsSpaces || !Characters.IsSpace(text[i]) ? 1 : 0;
        }
        return codePoints[..count];
    }

    private ReadOnlySpan<char> Prepared(ReadOnlySpan<char> segment)
    {
        var options = _chrf.Text;
        if (!ReferenceEquals(options.Tokenizer, Tokenizer.None))
            return string.Join(' ', options.Words(segment));
        _buffer.Reset(options.Compose ? Characters.Compose(segment.ToString()) : segment, options.LowerCase);
        return _buffer.Text;
    }
}
