using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>A number as written, with each value that it may have, and the groups of digits in it.</summary>
internal sealed record Numeral(string Text, int Start, ImmutableArray<double> Values, ImmutableArray<double> Parts)
{
    /// <summary>True where a word such as million is part of its value.</summary>
    public bool IsScaled { get; init; }

    public bool IsTime { get; init; }

    public bool IsNegative { get; init; }
}

/// <summary>Reads the numbers of a text, whatever its separators and digits.</summary>
internal static partial class Numerals
{
    public static List<Numeral> Of(string text, LanguageFacts? facts)
    {
        var plain =
            text.AsSpan().ContainsAnyInRange('\u0660', '\uffff') && Unusual().IsMatch(text) ? string.Concat(text.Select(Plain)) : text;
        var eastern = EasternNumerals.Of(plain);
        var western = Digits()
            .Matches(plain)
            .Where(match => !eastern.Exists(one => one.Start <= match.Index && match.Index < one.Start + one.Text.Length));
        return [.. western.Select(Read), .. eastern];

        Numeral Read(Match match)
        {
            var scales = Scales(plain, match.Index + match.Length, facts);
            return new Numeral(
                match.Value,
                match.Index,
                [.. Readings(match.Value).SelectMany(value => scales.Select(scale => value * scale))],
                [.. match.Value.Split(['.', ',', ':', ' ', '\u00a0', '\'']).Select(Parse)]
            )
            {
                IsScaled = !scales.Contains(1),
                IsTime = match.Value.Contains(':') || match.Value is ['0', _, _, _] || IsBeforeClock(plain, match.Index + match.Length),
                IsNegative = Sign().IsMatch(plain, match.Index),
            };
        }
    }

    /// <summary>The numbers as written, if none has a sign or a magnitude; else null. That is far quicker than reading their values.</summary>
    public static List<string>? Bare(string text, LanguageFacts? facts)
    {
        if (facts is null || text.AsSpan().ContainsAnyInRange('\u0660', '\u1fff') || text.AsSpan().ContainsAnyInRange('\u2100', '\uffff'))
            return null;
        var written = new List<string>();
        foreach (var match in Digits().EnumerateMatches(text))
        {
            var word = text.AsSpan(match.Index + match.Length).TrimStart(" \u00a0\u202f+-");
            var length = 0;
            while (length < word.Length && char.IsLetter(word[length]))
                length++;
            if (text.AsSpan(0, match.Index).TrimEnd("$£€") is [.., '-'] || facts.MagnitudeOf(word[..length]) > 0)
                return null;
            written.Add(text.Substring(match.Index, match.Length));
        }
        return written;
    }

    public static bool IsBeforeClock(string text, int end) => Clock().IsMatch(text, end);

    /// <summary>What the words after a number multiply it by. A short word may be a unit instead, and the start of a range may stand alone.</summary>
    private static List<double> Scales(string text, int end, LanguageFacts? facts)
    {
        var after = Following().Match(text, end);
        var words = after.Groups["word"].Captures.Select(word => word.Value.ToLowerInvariant()).ToList();
        List<double> scales =
            words.Count == 0 ? [] : [.. LanguageFacts.MagnitudesOf(words[0], facts), .. EasternNumerals.Magnitude(words[0])];
        var isSure = scales.Count > 0 && words[0].Length > 3 && !after.Groups["range"].Success;
        if (scales is [1000] && words.Count > 1 && LanguageFacts.MagnitudesOf(words[1], facts).FirstOrDefault() is > 1000 and var further)
            scales = [1000 * further];
        return isSure ? scales : [1, .. scales];
    }

    private static char Plain(char c) =>
        char.IsDigit(c)
            ? (char)('0' + char.GetNumericValue(c))
            : c switch
            {
                '．' or '٫' => '.',
                '٬' => ',',
                '：' => ':',
                '’' => '\'',
                '\u202f' or '\u2009' => ' ',
                _ => c,
            };

    // The last separator may be a decimal mark, and all of them may group thousands. Nobody writes 215 as 215,000.
    private static IEnumerable<double> Readings(string written)
    {
        var last = written.AsSpan().LastIndexOfAnyExceptInRange('0', '9');
        var isGrouped = last < 0 || (written.Length - last == 4 && written[0] != '0' && !written.Contains(':'));
        if (isGrouped)
            yield return Parse(written);
        var isDecimal = last > 0 && written[last] is '.' or ',' && written.IndexOf(written[last]) == last;
        if (isDecimal && !(isGrouped && written.EndsWith("000", StringComparison.Ordinal)))
            yield return Parse(written[..last]) + Parse(written[last..]) / Math.Pow(10, written.Length - last - 1);
    }

    private static double Parse(string digits) =>
        digits.Where(char.IsAsciiDigit).Aggregate(0.0, (value, digit) => 10 * value + (digit - '0'));

    [GeneratedRegex(@"[0-9]{1,3}(?:[ \u00a0'][0-9]{3}(?![0-9]))+(?:[.,][0-9]+)?|[0-9]+(?:[.,:][0-9]+)*")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\G(?<range>\s*(?:[-–~～至到]|\p{L}{1,4}\s)\s*[$£€]?[0-9][0-9.,]*)?[\s+-]*(?:(?<word>[\p{L}\p{M}]+)\s*){0,2}")]
    private static partial Regex Following();

    [GeneratedRegex(@"[\d．٫٬：\u202f\u2009-[0-9]]|[0-9]’[0-9]")]
    private static partial Regex Unusual();

    // After another number, or at the start of a line, a dash is no sign.
    [GeneratedRegex(@"\G(?<=(?:[\p{L},:=]\s+|\(|[\u3000-\u9fff])-[$£€]?|−|^-(?=[0-9.,]+\s?[°%]))")]
    private static partial Regex Sign();

    [GeneratedRegex(
        @"\G(?:\s*(?:[-–]|to|bis|and|und)\s*[0-9.:]+)?\s*(?:[時时点點시]|(?:[ap]\.?m|h|uhr|o'clock|gmt|bst|heures?|horas?)(?![a-z])|час|вечера|утра)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Clock();
}
