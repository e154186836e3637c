using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>Finds the source's numbers whose values a translation has changed or lost.</summary>
internal sealed partial class NumberCheck
{
    private static readonly (int Value, string Letters)[] Romans = [(40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")];

    private readonly string _source;
    private readonly string _text;
    private readonly LanguageFacts? _sourceFacts;
    private readonly LanguageFacts? _facts;
    private readonly List<Numeral> _wanted;
    private readonly List<Numeral> _given;

    private NumberCheck(CheckedText subject)
    {
        _source = subject.SourceProse;
        _text = subject.TextProse;
        _facts = LanguageFacts.Of(subject.Pair.Target);
        _sourceFacts = FactsOfSource(subject.Pair);

        _wanted = Numerals.Of(_source, _sourceFacts);
        _given = Numerals.Of(_text, _facts);
    }

    public static List<string> Faults(CheckedText subject) =>
        HasDigit(subject.Source) && !AreCopied(subject) ? new NumberCheck(subject).Faults() : [];

    private static LanguageFacts? FactsOfSource(LanguagePair pair) =>
        LanguageFacts.Of(pair.Source ?? (pair.Target is null || Languages.Primary(pair.Target) != "en" ? "en" : null));

    private static bool AreCopied(CheckedText subject) =>
        Numerals.Bare(subject.SourceProse, FactsOfSource(subject.Pair)) is { } wanted
        && Numerals.Bare(subject.TextProse, LanguageFacts.Of(subject.Pair.Target)) is { } given
        && wanted.TrueForAll(given.Contains);

    private List<string> Faults()
    {
        Func<Numeral, bool>[] excuses = [IsKept, HasItsParts, IsConverted, IsRoman, IsCentury, IsInAName, IsIdiom, MayBeAWord];
        var written = _wanted.FindAll(numeral => char.IsAsciiDigit(numeral.Text[0]));
        var lost = written
            .Where(numeral => !Array.Exists(excuses, excuse => excuse(numeral)))
            .Select(numeral => $"{numeral.Text} is changed or lost.");
        return [.. lost.Concat(written.Where(HasOtherSign).Select(numeral => $"The sign of {numeral.Text} is changed.")).Distinct()];
    }

    private bool IsKept(Numeral numeral) => _given.Exists(other => AreAlike(numeral, other));

    // Without a language's words for millions, only the digits can be compared.
    private bool AreAlike(Numeral wanted, Numeral given)
    {
        var scaleIsUnknown =
            (_facts?.Magnitudes is null or "" && (wanted.IsScaled || wanted.Values.Any(value => value >= 1e4)) && !given.IsScaled)
            || (_sourceFacts?.Magnitudes is null or "" && given.IsScaled && !wanted.IsScaled);
        return wanted.Values.Any(a =>
            given.Values.Any(b => AreEqual(a, b) || (scaleIsUnknown && AreEqual(a, b * Math.Pow(10, Math.Round(Math.Log10(a / b))))))
        );
    }

    /// <summary>Dates, times, scores and versions are rewritten part by part: 5.30 pm as 17 h 30, and 1990s as 90er.</summary>
    private bool HasItsParts(Numeral numeral) => HasParts(numeral, _given);

    private static bool HasParts(Numeral numeral, List<Numeral> others)
    {
        var isTime = numeral.IsTime || others.Exists(other => other.IsTime);
        var parts =
            isTime && numeral is { Text.Length: 3 or 4, Parts: [var clock] } ? [Math.Floor(clock / 100), clock % 100] : numeral.Parts;
        var known = others
            .Where(other => !other.IsScaled && (parts.Length > 1 || isTime || !IsQuantity(other)))
            .SelectMany(PartsOf)
            .ToList();
        var isDate = parts is [<= 31, <= 31, > 12] or [> 999, <= 12, <= 31] && numeral.Values.IsEmpty && !isTime;
        var lacking = parts
            .Where(
                (part, index) =>
                    !known.Exists(own =>
                        own == part
                        || IsShortYear(own, part)
                        || IsShortYear(part, own)
                        || (isTime && index == 0 && Math.Abs(own - part) == 12)
                    ) && !(isTime && index > 0 && part is 0 or 30)
            )
            .ToList();
        return !numeral.IsScaled && (lacking is [] || (isDate && lacking is [<= 12]));

        static IEnumerable<double> PartsOf(Numeral other) =>
            other is { Text.Length: 4, Parts: [< 2400 and var clock] } ? [clock, Math.Floor(clock / 100), clock % 100] : other.Parts;
    }

    // As opposed to "in 2019 300 people", or a day and a month with a full stop between them.
    private static bool IsQuantity(Numeral numeral) =>
        numeral.Parts.Length > 1
        && !numeral.Values.IsEmpty
        && !numeral.Text.Contains(' ')
        && !(numeral.Parts is [<= 31, <= 12] && numeral.Text.Length == 5);

    private bool IsConverted(Numeral numeral)
    {
        var after = After(numeral);
        var near = Prose
            .Words(after[..Math.Min(24, after.Length)].ToString())
            .Take(3)
            .Append(after.StartsWith("in") ? "inch" : $"{after[..Math.Min(1, after.Length)]}")
            .ToList();
        var factors = LanguageFacts
            .Measures.Where(measure =>
                measure.Names.Split(' ').Any(name => near.Exists(word => word.StartsWith(name, StringComparison.OrdinalIgnoreCase)))
            )
            .SelectMany(measure => measure.Factors)
            .ToList();
        var converted = numeral.Values.SelectMany(value =>
            factors
                .Select(factor => value * factor)
                .Concat(Degrees().IsMatch(_source) ? [Math.Abs(((numeral.IsNegative ? -value : value) - 32) / 1.8), value * 1.8 + 32] : [])
        );
        return converted.Any(value =>
                _given.Exists(other => other.Values.Any(own => Math.Abs(own - value) <= 0.11 * value || Math.Round(value) == own))
            ) || (FeetAndInches().IsMatch(_source) && factors.Count > 0 && HasStranger());
    }

    private bool IsRoman(Numeral numeral)
    {
        var (left, roman) = (numeral.Parts is [> 0 and < 50 and var value] ? (int)value : 0, "");
        foreach (var (worth, letters) in Romans)
            (roman, left) = (roman + string.Concat(Enumerable.Repeat(letters, left / worth)), left % worth);
        return roman != ""
            && Prose.Words(_text.Replace('Х', 'X').Replace('І', 'I')).Any(word => word.TrimEnd('e', 'è', 'm', 'r', 'ᵉ') == roman);
    }

    private bool IsCentury(Numeral numeral) =>
        numeral.Parts is [>= 1000 and < 2100 and var year]
        && year % 100 == 0
        && After(numeral) is ['s', ..]
        && new Numeral("", 0, [year / 100 + 1], [year / 100 + 1]) is var century
        && (IsKept(century) || IsRoman(century));

    private bool IsIdiom(Numeral numeral) => numeral.Text is "24" or "7" && _source.Contains("24/7");

    private ReadOnlySpan<char> After(Numeral numeral) => _source.AsSpan(numeral.Start + numeral.Text.Length);

    // The number of Covid-19 goes when the name is translated.
    private bool IsInAName(Numeral numeral) =>
        _source.AsSpan(0, numeral.Start).TrimEnd('-') is [.., var letter] && char.IsAsciiLetter(letter) && !HasStranger();

    /// <summary>A number that may be spelt out counts as lost only where the language's words are known, or another number has come instead.</summary>
    private bool MayBeAWord(Numeral numeral)
    {
        var value = numeral.Values.FirstOrDefault(numeral.Parts[0]);
        if (value is >= 2 and <= 12 && double.IsInteger(value) && After(numeral) is [' ', ..] && _facts is { SmallNumbers: not "" })
            return _facts.Spells((int)value, _text) || After(numeral) is [' ', '月', ..];
        // A version or a date has no words.
        if (numeral is { Values: [], IsTime: false })
            return false;

        var isSimple =
            value <= 100 || (double.IsInteger(value) && numeral.Text.Count(digit => digit is >= '1' and <= '9') <= 2 && value % 100 == 0);
        return isSimple && !HasStranger();
    }

    /// <summary>Whether the translation has a number in digits that nothing in the source explains.</summary>
    private bool HasStranger() =>
        _given.Exists(other =>
            char.IsAsciiDigit(other.Text[0])
            && !_wanted.Exists(numeral => AreAlike(numeral, other))
            && !HasParts(other, _wanted)
            && !(
                other is { Parts: [<= 12 and var small], IsScaled: false }
                && _sourceFacts is { SmallNumbers: not "" }
                && _sourceFacts.Spells((int)small, _source)
            )
        );

    private bool HasOtherSign(Numeral numeral)
    {
        var unsigned = numeral.IsNegative ? _text : _source;
        var same = _given.FindAll(other => AreAlike(numeral, other));
        return same.Count > 0
            && same.TrueForAll(other => other.IsNegative != numeral.IsNegative)
            && !Dashed().IsMatch(unsigned)
            && !LanguageFacts.Minus.Split(' ').Any(word => unsigned.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsShortYear(double year, double digits) => year is >= 1900 and < 2100 && year % 100 == digits && digits >= 10;

    private static bool AreEqual(double a, double b) => Math.Abs(a - b) <= 1e-12 * Math.Abs(a);

    private static bool HasDigit(string text) =>
        text.AsSpan().ContainsAnyInRange('0', '9') || (text.AsSpan().ContainsAnyInRange('\u0660', '\uffff') && text.Any(char.IsDigit));

    [GeneratedRegex(@"°|degree|[0-9]\s?F\b|ahrenheit")]
    private static partial Regex Degrees();

    [GeneratedRegex("""[0-9][\s-]?(?:'|’|ft|foot|feet)[\s,-]*[0-9]""")]
    private static partial Regex FeetAndInches();

    [GeneratedRegex(@"[-−–—－]\s?[$£€]?\d")]
    private static partial Regex Dashed();
}
