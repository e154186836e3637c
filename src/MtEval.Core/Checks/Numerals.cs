using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>A number as written, with each value that it may have, and the groups of digits in it.</summary>
internal sealed record Numeral(string Text, ImmutableArray<double> Values, ImmutableArray<double> Parts, bool HasUnit, bool IsTime);

/// <summary>Reads the numbers of a text, whatever its separators and digits.</summary>
internal static partial class Numerals
{
    private const string ChineseDigits = "〇一二三四五六七八九";

    private static readonly System.Buffers.SearchValues<char> LargeUnits = System.Buffers.SearchValues.Create("万萬億亿兆千");

    public static List<Numeral> Of(string text, bool withChinese = false)
    {
        var plain = text.AsSpan().ContainsAnyInRange('\u0660', '\uffff') ? string.Concat(text.Select(Plain)) : text;
        var numerals = new List<Numeral>();
        foreach (Match match in Digits().Matches(plain))
        {
            var end = match.Index + match.Length;
            numerals.Add(
                new Numeral(
                    text.Substring(match.Index, match.Length),
                    [.. Readings(match.Value)],
                    [.. match.Value.Split(['.', ',', ':', ' ', '\u00a0', '\'']).Select(Parse)],
                    HasUnit: Unit().IsMatch(plain, end),
                    IsTime: match.Value.Contains(':') || Clock().IsMatch(plain, end)
                )
            );
        }
        foreach (
            var match in withChinese && plain.AsSpan().ContainsAnyInRange('\u3007', '\u9fff')
                ? Chinese().Matches(plain).Where(match => !char.IsAsciiDigit(match.Value[^1]) || match.Value.Any(char.IsLetter))
                : []
        )
        {
            numerals.Add(
                new Numeral(
                    match.Value,
                    [ChineseValue(match.Value)],
                    [],
                    HasUnit: true,
                    IsTime: Clock().IsMatch(plain, match.Index + match.Length)
                )
            );
        }

        return numerals;
    }

    /// <summary>The numbers that mix digits with Chinese units, as 3万5000 does, each with its value.</summary>
    public static IEnumerable<(string Text, double Value)> Compounds(string text) =>
        text.AsSpan().ContainsAny(LargeUnits)
            ? Chinese()
                .Matches(string.Concat(text.Select(Plain)))
                .Where(match => match.Value.Any(char.IsLetter))
                .Select(match => (match.Value, ChineseValue(match.Value)))
            : [];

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

    // The last separator may be a decimal mark, and all of them may group thousands.
    private static IEnumerable<double> Readings(string written)
    {
        var last = written.AsSpan().LastIndexOfAnyExceptInRange('0', '9');
        if (last < 0 || (written.Length - last == 4 && written[0] != '0' && !written.Contains(':')))
            yield return Parse(written);
        if (last > 0 && written[last] is '.' or ',' && written.IndexOf(written[last]) == last)
            yield return Parse(written[..last]) + Parse(written[last..]) / Math.Pow(10, written.Length - last - 1);
    }

    private static double Parse(string digits) =>
        digits.Where(char.IsAsciiDigit).Aggregate(0.0, (value, digit) => 10 * value + (digit - '0'));

    private static double ChineseValue(string written)
    {
        double total = 0,
            section = 0,
            digits = 0,
            place = 0;
        foreach (var c in written.Where(c => c != ','))
        {
            var digit =
                char.IsAsciiDigit(c) ? c - '0'
                : c is '两' or '兩' ? 2
                : c == '零' ? 0
                : ChineseDigits.IndexOf(c);
            if (c is '.' or '点')
            {
                place = 1;
            }
            else if (digit >= 0)
            {
                digits = place == 0 ? 10 * digits + digit : digits + digit * (place /= 10);
            }
            else if ("十百千".IndexOf(c) is >= 0 and var power)
            {
                (section, digits, place) = (section + (digits == 0 ? 1 : digits) * Math.Pow(10, power + 1), 0, 0);
            }
            else
            {
                (total, section, digits, place) = (
                    total
                        + Math.Max(section + digits, total == 0 && section + digits == 0 ? 1 : 0)
                            * (
                                c is '万' or '萬' ? 1e4
                                : c == '兆' ? 1e12
                                : 1e8
                            ),
                    0,
                    0,
                    0
                );
            }
        }
        return total + section + digits;
    }

    [GeneratedRegex(@"[0-9]{1,3}(?:[ \u00a0'][0-9]{3}(?![0-9]))+(?:[.,][0-9]+)?|[0-9]+(?:[.,:][0-9]+)*")]
    private static partial Regex Digits();

    [GeneratedRegex("[0-9〇零一二两兩三四五六七八九十百千万萬億亿兆](?:[0-9〇零一二两兩三四五六七八九十百千万萬億亿兆]|[.,](?=[0-9]))*")]
    private static partial Regex Chinese();

    [GeneratedRegex(
        @"\G(?:\s*(?:[-–~～至到]|to|bis|and|und|до)\s*[$£€]?[0-9.,]+)?[\s\-多余]*(?:[万萬億亿兆千百割成折만억천]|(?:k|m|mn|bn|b|tn|mio|mrd|md|tsd|mil|mille|bin)\b|thousand|tausend|mill|milh|milj|mili|bill|bilh|trill|lakh|crore|тыс|млн|млрд|трлн|милл|трилл|ألف|مليون|مليار)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Unit();

    [GeneratedRegex(
        @"\G(?:\s*(?:[-–]|to|bis|and|und)\s*[0-9.:]+)?\s*(?:[時时点點시]|(?:[ap]\.?m|h|uhr|o'clock|gmt|bst|heures?|horas?)(?![a-z])|час|вечера|утра)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Clock();
}
