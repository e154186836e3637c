using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>Chinese, Japanese and Korean numbers, which count in ten thousands and may mix digits with words, as 3万5000 does.</summary>
internal static partial class EasternNumerals
{
    private const string Digits = "〇一二三四五六七八九";

    private static readonly Dictionary<char, double> Units = new()
    {
        ['十'] = 10,
        ['百'] = 100,
        ['千'] = 1e3,
        ['천'] = 1e3,
        ['万'] = 1e4,
        ['萬'] = 1e4,
        ['만'] = 1e4,
        ['亿'] = 1e8,
        ['億'] = 1e8,
        ['억'] = 1e8,
        ['兆'] = 1e12,
        ['조'] = 1e12,
    };

    public static List<Numeral> Of(string text) =>
        !text.AsSpan().ContainsAnyInRange('\u3007', '\ud7a3')
            ? []
            :
            [
                .. from match in Number().Matches(text)
                where match.Value.Any(c => c > '9')
                let value = ValueOf(match.Value)
                select new Numeral(match.Value, match.Index, [value], [value])
                {
                    IsScaled = value >= 1000,
                    IsTime = Numerals.IsBeforeClock(text, match.Index + match.Length),
                },
            ];

    public static IEnumerable<double> Magnitude(string word) => Units.TryGetValue(word[0], out var unit) ? [unit] : [];

    private static double ValueOf(string written)
    {
        var parts = new List<double>();
        var digits = 0.0;
        var place = 0.0;
        foreach (var c in written.Where(c => c is not (',' or ' ' or '多' or '余')))
        {
            if (Units.TryGetValue(c, out var unit))
            {
                // A unit multiplies all before it that is smaller.
                var smaller = digits + parts.Where(part => part < unit).Sum();
                parts = [.. parts.Where(part => part >= unit), (smaller == 0 ? 1 : smaller) * unit];
                digits = 0;
                place = 0;
            }
            else if (c == '.')
            {
                place = 1;
            }
            else
            {
                digits = place == 0 ? 10 * digits + DigitOf(c) : digits + DigitOf(c) * (place /= 10);
            }
        }
        return parts.Sum() + digits;
    }

    private static int DigitOf(char c) =>
        c switch
        {
            <= '9' => c - '0',
            '两' or '兩' => 2,
            _ => Math.Max(0, Digits.IndexOf(c)),
        };

    [GeneratedRegex(
        "[0-9〇零一二两兩三四五六七八九十百千万萬](?:[0-9〇零一二两兩三四五六七八九十百千万萬億亿兆]|(?<=[0-9]) ?[多余]? ?[千百万萬億亿兆천만억조]|[.,](?=[0-9]))*"
    )]
    private static partial Regex Number();
}
