using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>Finds a phrase that comes again and again.</summary>
internal static partial class Loops
{
    private const int LongestPhrase = 40;

    public static List<string> Faults(CheckedText subject) =>
        Find(subject.TextProse) is { } loop
        && !IsLaughter(loop)
        && Find(subject.Text) is not null
        && Find(subject.SourceProse, lenient: true) is null
        && !Drawl().IsMatch(subject.SourceProse)
            ? [$"{Location.Quote(loop)} repeats."]
            : [];

    private static bool IsLaughter(string loop) => LanguageFacts.Laughter.Split(' ').Contains(loop, StringComparer.OrdinalIgnoreCase);

    /// <summary>The phrase, or null. A <paramref name="lenient"/> search takes fewer repeats, so that a source's own are sure to be seen.</summary>
    private static string? Find(string text, bool lenient = false)
    {
        if (!lenient && !MayLoop(text))
            return null;
        var words = Words(text);
        for (var period = 1; period <= Math.Min(LongestPhrase, words.Count / 2); period++)
        {
            for (int i = period, run = 0; i < words.Count; i++)
            {
                run = words[i].Hash == words[i - period].Hash ? run + 1 : 0;
                if (run == 0 || run % period != 0)
                    continue;

                // A word must come four times and a phrase three; a whole clause twice is enough.
                var start = words[i - period + 1].Start;
                var end = words[i].End;
                var clause = Scripts.IsUnspaced(text[end - 1]) ? 12 : 6;
                var needed = period == 1 ? 4 : 2 + (period < clause ? 1 : 0);
                if (run / period + 1 >= (lenient ? (period == 1 ? 3 : 2) : needed) && text[start..end].Any(char.IsLetter))
                    return text[start..end];
            }
        }
        return null;
    }

    /// <summary>Every loop repeats some three words, which is far quicker to rule out. It knows only Latin letters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool MayLoop(string text)
    {
        if (text.AsSpan().ContainsAnyInRange('\u0300', '\u1fff') || text.AsSpan().ContainsAnyInRange('\u2100', '\uffff'))
            return true;
        Span<bool> seen = stackalloc bool[1 << 12];
        var word = 0u;
        var last = 0u;
        var before = 0u;
        for (var i = 0; i <= text.Length; i++)
        {
            if (i < text.Length && char.IsLetterOrDigit(text[i]))
            {
                word = 31 * word + (text[i] < 0x100 ? text[i] | 0x20u : 1);
                continue;
            }
            if (word == 0)
                continue;
            var three = (int)((word + 0x9e3779b1 * (last + 0x85ebca6b * before)) * 0xc2b2ae35 >> 20);
            if (seen[three])
                return true;
            (seen[three], before, last, word) = (true, last, word, 0);
        }

        return false;
    }

    // In scripts without spaces, each character stands for a word.
    private static List<(ulong Hash, int Start, int End)> Words(string text)
    {
        var words = new List<(ulong, int, int)>();
        for (var i = 0; i < text.Length; i++)
        {
            if (!char.IsLetterOrDigit(text[i]))
                continue;
            var start = i;
            var hash = (ulong)char.ToLowerInvariant(text[i]);
            while (!Scripts.IsUnspaced(text[i]) && i + 1 < text.Length && IsInWord(text[i + 1]))
                hash = (hash * 0x100000001b3) ^ char.ToLowerInvariant(text[++i]);
            words.Add((hash, start, i + 1));
        }
        return words;
    }

    private static bool IsInWord(char c) =>
        (
            char.IsLetterOrDigit(c)
            || char.GetUnicodeCategory(c)
                is System.Globalization.UnicodeCategory.NonSpacingMark
                    or System.Globalization.UnicodeCategory.SpacingCombiningMark
        ) && !Scripts.IsUnspaced(c);

    // As in sooo and hahaha, which a translation may spell as repeated words.
    [GeneratedRegex(@"(\p{L}{1,2})\1\1")]
    private static partial Regex Drawl();
}
