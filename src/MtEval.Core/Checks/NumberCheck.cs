using MtEval.Core.Formats;

namespace MtEval.Core.Checks;

/// <summary>Finds the source's numbers that a translation has changed or lost.</summary>
internal static class NumberCheck
{
    // How the words for 0 to 12 begin, cardinal or ordinal.
    private static readonly Dictionary<string, string[]> SmallNumbers = new()
    {
        ["en"] =
            "zero no nil|one a first once single|two second twice both double coup|three third thri tri|four quart|five fift|six|seven week|eight|nin|ten decade|eleven|twel dozen noon midn".Split(
                '|'
            ),
        ["de"] =
            "null kein|ein erst|zwei beid doppel|drei dritt|vier|fünf|sechs|sieb|acht|neun|zehn jahrzehnt|elf|zwölf dutzend mitt".Split(
                '|'
            ),
        ["fr"] = "zéro aucun|un premi|deux second|trois|quatr|cinq|six|sept|huit|neu|dix|onz|douz mi".Split('|'),
        ["es"] =
            "cero ning|un prim|dos segund amb|tres terc|cua|cinco quint|seis sext|siete sépt|oc|nueve noven|diez déc|once|doce medi".Split(
                '|'
            ),
        ["ru"] = "нол нул|од перв|дв втор об|тр|четв четыр|пят|шест|сем седь|вос|девят|десят|одиннад|двенад пол".Split('|'),
    };

    public static List<string> Faults(string source, string text, string? language)
    {
        if (!source.Any(char.IsDigit))
            return [];
        var (wanted, given) = (Numerals.Of(Placeholders.Without(source)), Numerals.Of(Placeholders.Without(text), withChinese: true));
        foreach (var (written, value) in Numerals.Compounds(source))
        {
            if (given.Exists(other => other.Values.Any(own => AreEqual(own, value) || (other.HasUnit && AreScaled(own, value)))))
                wanted.RemoveAll(numeral => written.Contains(numeral.Text, StringComparison.Ordinal));
        }

        var missing = wanted.FindAll(numeral => !given.Exists(other => Matches(numeral, other)) && !HasParts(numeral, given));
        var hasStranger =
            missing.Count > 0
            && given.Exists(other =>
                other.Parts.Length > 0 && !wanted.Exists(numeral => Matches(numeral, other)) && !HasParts(other, wanted)
            );
        return
        [
            .. missing
                .Where(numeral => !MayBeAWord(numeral, source, text, language, hasStranger))
                .Select(numeral => $"{numeral.Text} is changed or lost.")
                .Distinct(),
        ];
    }

    private static bool Matches(Numeral a, Numeral b) =>
        a.Values.Any(x => b.Values.Any(y => AreEqual(x, y) || ((a.HasUnit || b.HasUnit) && AreScaled(x, y))));

    // Dates, times, scores and versions are rewritten part by part: 5.30 pm as 17:30, and 1990s as 90er.
    private static bool HasParts(Numeral numeral, List<Numeral> others)
    {
        var isTime = numeral.IsTime || others.Exists(other => other.IsTime);
        var isQuantity = numeral.Parts.Length > 1 && !numeral.Values.IsEmpty && !isTime;
        return numeral
            .Parts.Index()
            .All(part =>
                (part.Item == 0 && isTime && part.Index > 0)
                || others.Exists(other =>
                    (!isQuantity || other.Values.IsEmpty || other.Parts.Length == 1)
                    && other
                        .Parts.Concat(other.Parts.IsEmpty ? other.Values : [])
                        .Any(own =>
                            (
                                own == part.Item
                                && (
                                    numeral.Parts.Length > 1
                                    || other.Values.IsEmpty
                                    || isTime
                                    || other.Parts.Length == 1
                                    || IsPartOfAList(other)
                                )
                            )
                            || ((numeral.IsTime || other.IsTime) && part.Index == 0 && Math.Abs(own - part.Item) == 12)
                            || IsShortYear(own, part.Item)
                            || IsShortYear(part.Item, own)
                        )
                )
                || (
                    numeral.Parts.Length == 3
                    && numeral.Values.IsEmpty
                    && !isTime
                    && part.Index < 2
                    && part.Item <= 12
                    && numeral.Parts.Max() > 999
                )
            );
    }

    // As in "in 2019 300 people", or a day and a month with a full stop between them.
    private static bool IsPartOfAList(Numeral numeral) =>
        numeral.Text.Contains(' ') || (numeral.Parts is [<= 31, <= 12] && numeral.Text.Length == 5);

    private static bool IsShortYear(double year, double digits) => year is >= 1900 and < 2100 && digits >= 10 && year % 100 == digits;

    private static bool MayBeAWord(Numeral numeral, string source, string text, string? language, bool hasStranger)
    {
        if (numeral.Parts is not [var value, ..] || numeral.Parts.Skip(1).Any(part => part != 0 || !numeral.IsTime))
            return false;

        // A number in a name, such as Covid-19, goes when the name is translated.
        if (
            !hasStranger
            && source.IndexOf($"-{numeral.Text}", StringComparison.Ordinal) is > 0 and var hyphen
            && char.IsLetter(source[hyphen - 1])
        )
        {
            return true;
        }

        if (value <= 12 && source.Contains($"{numeral.Text}月", StringComparison.Ordinal))
            return true;
        if (value <= 12 && language is not null && SmallNumbers.TryGetValue(Languages.Primary(language), out var beginnings))
        {
            return text.Split([' ', '-', '„', '"', '“', '«', '(', '\''], StringSplitOptions.RemoveEmptyEntries)
                .Any(word =>
                    beginnings[(int)value]
                        .Split(' ')
                        .Any(start => start == "a" ? word is "a" or "an" : word.StartsWith(start, StringComparison.OrdinalIgnoreCase))
                );
        }

        // Without the language's words, a small number counts only where another stands in its place. Chinese numerals have been read.
        return !hasStranger && value <= 12 && !text.Any(Scripts.IsUnspaced);
    }

    private static bool AreEqual(double a, double b) => Math.Abs(a - b) <= 1e-13 * Math.Abs(a);

    private static bool AreScaled(double a, double b) =>
        a > 0 && b > 0 && Math.Log10(a / b) is var powers && Math.Abs(powers - Math.Round(powers)) < 1e-11;
}
