using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace MtEval.Core.Model;

/// <summary>Code points and white space as Python has them, since the official scorers are Python.</summary>
internal static partial class Characters
{
    /// <summary>With a visible sign for each character that would steer a terminal. Tabs and line ends stay.</summary>
    public static string Printable(string text)
    {
        return text.Any(Steers) ? string.Concat(text.Select(c => Steers(c) ? SignFor(c) : c)) : text;

        static bool Steers(char c) => char.IsControl(c) && c is not ('\t' or '\n');

        static char SignFor(char c) => c < ' ' ? (char)('\u2400' + c) : '\ufffd';
    }

    /// <summary>What parts paragraphs.</summary>
    [GeneratedRegex(@"\r?\n[ \t]*\r?\n")]
    public static partial Regex BlankLine();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(char c) => c < 0x80 ? c is (>= '\t' and <= '\r') or (>= '\u001c' and <= ' ') : char.IsWhiteSpace(c);

    /// <summary>Chinese characters and kana.</summary>
    public static bool IsIdeograph(char c) => c is (>= '\u3040' and <= '\u30ff') or (>= '\u3400' and <= '\u9fff');

    /// <summary>Thai, Lao, Tibetan, Burmese and Khmer, which spell their words but put no space between them.</summary>
    public static bool IsUnspacedLetter(char c) => c is (>= '\u0e01' and <= '\u109f') or (>= '\u1780' and <= '\u17ff');

    /// <summary>A character of a script that puts no space between its words.</summary>
    public static bool IsUnspaced(char c) => IsIdeograph(c) || IsUnspacedLetter(c);

    public static bool IsBlank(ReadOnlySpan<char> text) => TrimEnd(text).IsEmpty;

    public static ReadOnlySpan<char> TrimEnd(ReadOnlySpan<char> text)
    {
        var end = text.Length;
        while (end > 0 && IsSpace(text[end - 1]))
            end--;
        return text[..end];
    }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        var start = 0;
        while (start < text.Length && IsSpace(text[start]))
            start++;
        return TrimEnd(text[start..]);
    }

    /// <summary>The code point at an index. A lone surrogate is a code point of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int At(ReadOnlySpan<char> text, int index, out int width)
    {
        var c = text[index];
        var paired = char.IsHighSurrogate(c) && index + 1 < text.Length && char.IsLowSurrogate(text[index + 1]);
        width = paired ? 2 : 1;
        return paired ? char.ConvertToUtf32(c, text[index + 1]) : c;
    }

    public static UnicodeCategory Category(int codePoint) => CharUnicodeInfo.GetUnicodeCategory(codePoint);

    /// <summary>Unicode NFC.</summary>
    public static string Compose(string text)
    {
        try
        {
            return text.Normalize(NormalizationForm.FormC);
        }
        catch (ArgumentException)
        {
            throw new EvalException(ErrorKind.InvalidEncoding, "The text is not valid Unicode, so it cannot be normalized.");
        }
    }
}
