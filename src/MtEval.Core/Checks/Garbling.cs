using System.Buffers;
using System.Text;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Checks;

/// <summary>Finds UTF-8 that was read as a legacy code page, and characters that a decoder gave up on.</summary>
internal static class Garbling
{
    private static readonly Encoding[] CodePages =
    [
        .. "windows-1252 iso-8859-1 windows-1251 windows-1250".Split(' ').Select(name => Encodings.Strict(Encodings.Find(name)!)),
    ];

    private static readonly SearchValues<char> Leads = SearchValues.Create("ÂÃÄÅÎÏÐÑ×ØÙàáâãäåæçèéêëìíðРСĂ");

    public static List<string> Faults(CheckedText subject)
    {
        if (Ascii.IsValid(subject.Text))
            return [];
        if (subject.Text.Contains('\ufffd') && !subject.Source.Contains('\ufffd'))
            return ["It has the character U+FFFD, which stands for bytes that could not be decoded."];

        // Each letter of such text begins with one of few characters, and none of those stands before a sign in a real word.
        var words = subject.Text.AsSpan().ContainsAny(Leads) ? subject.Text.Split(' ') : [];
        return
        [
            .. (
                from word in words
                where word.Length > 1 && HasLeadAndTail(word) && !subject.Source.Contains(word)
                from meant in CodePages.Select(page => Meant(word, page)).OfType<string>()
                select $"{Location.Quote(word)} looks like {Location.Quote(meant)} in the wrong encoding."
            ).Take(1),
        ];
    }

    private static bool HasLeadAndTail(string word) =>
        word.Zip(word.Skip(1))
            .Any(pair =>
                pair is ( >= '\u00c2', >= '\u0080' and (< '\u00c0' or >= '\u2010' and <= '\u2122' or 'Ÿ' or 'œ' or 'Œ' or 'š' or 'ž'))
            );

    /// <summary>Null unless the word's bytes are UTF-8. One letter before one sign, as in „Gruß“, is chance unless that letter is a usual lead.</summary>
    private static string? Meant(string word, Encoding page)
    {
        try
        {
            var bytes = page.GetBytes(word);
            var meant = System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : word;
            var isLikely =
                meant.Count(c => !char.IsAscii(c)) > 1
                || word.AsSpan().ContainsAny("ÂÃ")
                || word.Contains("â€")
                || (word.AsSpan().ContainsAny("ÄÅ") && word.Any(char.IsAsciiLetterLower));
            return meant != word && isLikely ? meant : null;
        }
        catch (EncoderFallbackException)
        {
            return null;
        }
    }
}
