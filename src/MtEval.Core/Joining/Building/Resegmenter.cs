using System.Globalization;
using MtEval.Core.Kernels;

namespace MtEval.Core.Joining;

/// <summary>
/// Cuts a text into a piece for each reference, so that the sum of their word edit distances is least (Matusov et al., 2005).
/// The best cut for the middle reference is found from both ends, and then each half by itself, so no table is kept.
/// </summary>
internal sealed class Resegmenter
{
    private readonly Dictionary<string, int> _vocabulary = [];
    private readonly string _text;
    private readonly List<Range> _spans;
    private readonly int[] _candidate;
    private readonly int[] _reference;
    private readonly int[] _starts;

    private Resegmenter(IEnumerable<string> lines, IReadOnlyList<string> references)
    {
        _text = string.Join('\n', lines.Select(line => line.Trim().Replace('\n', '\0')).Where(line => line != ""));
        _spans = Words(_text);
        _candidate = Numbered(_text, _spans);
        var pieces = references.Select(reference => Numbered(reference, Words(reference))).ToList();
        _reference = [.. pieces.SelectMany(piece => piece)];
        _starts = new int[pieces.Count + 1];
        for (var i = 0; i < pieces.Count; i++)
            _starts[i + 1] = _starts[i] + pieces[i].Length;
    }

    /// <summary>The pieces keep the text's own spelling and spacing, with a space where a line ended.</summary>
    public static FSharpResult<string[], EvalError> Cut(
        IEnumerable<string> lines,
        IReadOnlyList<string> references,
        CancellationToken cancellation
    )
    {
        var job = new Resegmenter(lines, references);
        var longest = Math.Max(job._candidate.Length, job._reference.Length);
        if (longest > Limits.ResegmentedWords)
        {
            return Result.Fail<string[]>(
                ErrorKind.LimitExceeded,
                $"A text of {longest} words is to be resegmented, and the limit is {Limits.ResegmentedWords}. Give it document by document."
            );
        }

        var cuts = new int[references.Count + 1];
        cuts[^1] = job._candidate.Length;
        job.Divide(cuts, 0, references.Count, new ulong[job._vocabulary.Count], cancellation);
        return Result.Ok(cuts.Zip(cuts.Skip(1), job.Piece).ToArray());
    }

    /// <summary>Runs between spaces; in unspaced scripts, each character with its marks.</summary>
    private static List<Range> Words(string text)
    {
        var words = new List<Range>();
        var start = 0;
        var standsAlone = false;
        for (var i = 0; i <= text.Length; i++)
        {
            var c = i < text.Length ? text[i] : ' ';
            if (
                c >= 0x300
                && (
                    char.IsLowSurrogate(c)
                    || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
                )
            )
            {
                continue;
            }
            var (isSpace, isUnspaced) = (
                Characters.IsSpace(c) || c == '\0',
                Characters.IsIdeograph(c)
                    || Characters.IsUnspacedLetter(c)
                    || c is (> '\u3000' and < '\u3040') or (>= '\uff00' and <= '\uff9f') or (>= '\ud840' and <= '\ud888')
            );
            if (!isSpace && !isUnspaced && !standsAlone)
                continue;
            if (i > start)
                words.Add(start..i);
            start = isSpace ? i + 1 : i;
            standsAlone = isUnspaced;
        }
        return words;
    }

    private int[] Numbered(string text, List<Range> words) =>
        [
            .. words
                .Select(word => text[word].ToLowerInvariant())
                .Select(word => _vocabulary.TryAdd(word, _vocabulary.Count) ? _vocabulary.Count - 1 : _vocabulary[word]),
        ];

    /// <summary>Finds the cuts between two that are known.</summary>
    private void Divide(int[] cuts, int first, int last, ulong[] masks, CancellationToken cancellation)
    {
        if (last - first < 2)
            return;
        var middle = (first + last) / 2;
        var words = _candidate[cuts[first]..cuts[last]];
        var before = EditDistance.ToPrefixes(_reference.AsSpan(_starts[first].._starts[middle]), words, masks, cancellation);
        var rest = _reference[_starts[middle].._starts[last]];
        Array.Reverse(rest);
        Array.Reverse(words);
        var after = EditDistance.ToPrefixes(rest, words, masks, cancellation);

        var least = Enumerable.Range(0, before.Length).Min(j => before[j] + after[^(j + 1)]);
        var best = Enumerable
            .Range(0, before.Length)
            .Where(j => before[j] + after[^(j + 1)] == least)
            .Select(j => cuts[first] + j)
            .ToList();
        cuts[middle] = best.MinBy(cut => (Awkwardness(cut), Math.Abs(cut - best[best.Count / 2])));
        Divide(cuts, first, middle, masks, cancellation);
        Divide(cuts, middle, last, masks, cancellation);
    }

    // Among cuts that cost the same, the end of a line is best, and then the end of a sentence.
    private int Awkwardness(int cut)
    {
        if (cut == 0 || cut == _spans.Count || _text[_spans[cut - 1].End] == '\n')
            return 0;
        return
            _text.AsSpan(.._spans[cut - 1].End).TrimEnd("\"'”“’»«)」』）") is [.., '.' or '!' or '?' or '…' or '。' or '！' or '？' or '।']
            ? 1
            : 2;
    }

    private string Piece(int from, int to) =>
        from == to ? "" : _text[_spans[from].Start.._spans[to - 1].End].Replace('\n', ' ').Replace('\0', '\n');
}
