using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>Compares inline codes, and what each grammar of placeholders finds.</summary>
internal static partial class Placeholders
{
    private static readonly System.Buffers.SearchValues<char> Signs = System.Buffers.SearchValues.Create("<{}%$@#\\");

    public static bool MayHave(string text) =>
        text.AsSpan().ContainsAny(Signs) || text.Contains("://") || text.Contains("www.") || text.Contains("--");

    /// <summary>A plural form may follow either of its sources.</summary>
    public static List<string> Faults(CheckedText subject)
    {
        if (subject.SourceCodes.IsEmpty && subject.Codes.IsEmpty && !MayHave(subject.Source) && !MayHave(subject.Text))
            return [];
        var faults = Against(subject.Source, subject);
        return faults.Count > 0 && subject.Entry?.OtherSource is { } other && Against(other, subject).Count == 0 ? [] : faults;
    }

    /// <summary>With <paramref name="counts"/>, each token must come as often as in the source.</summary>
    public static IEnumerable<string> Differences(List<string> wanted, List<string> given, bool counts) =>
        Surplus(wanted, given, counts)
            .Select(token => $"{token} is lost.")
            .Concat(Surplus(given, wanted, counts).Select(token => $"{token} is added."));

    private static List<string> Against(string source, CheckedText subject)
    {
        var (wanted, given) = (Icu.Parse(source), Icu.Parse(subject.Text));
        var hasForms = wanted.Selectors.Count > 0 || given.Selectors.Count > 0 || source.Contains('|');
        var (from, to) = (wanted.AllForms, given.AllForms);
        List<string> faults =
        [
            .. Icu.Faults(wanted, given),
            .. Tags.Faults(from, subject.SourceCodes, to, subject.Codes, counts: !hasForms),
            .. Variables.Faults(from, to, [.. wanted.Selectors.Keys]),
            .. Printf.Faults(
                CheckedText.LastForm(Variables.Without(from), source),
                CheckedText.LastForm(Variables.Without(to), source),
                subject.Entry?.Flags
            ),
        ];
        if (faults.Count == 0 && source.Contains('{') && Unclosed(source) != Unclosed(subject.Text))
            faults.Add(Tags.Unbalanced);

        // One of a few things needs no number, and a form for one may also serve 21.
        return faults is [var only] && FewForm().IsMatch(subject.Id ?? "") && OfTheNumber().IsMatch(only) ? [] : faults;
    }

    private static IEnumerable<string> Surplus(List<string> more, List<string> fewer, bool counts) =>
        counts
            ? more.CountBy(token => token).Where(entry => entry.Value > fewer.Count(token => token == entry.Key)).Select(entry => entry.Key)
            : more.Except(fewer);

    private static int Unclosed(string text) => text.AsSpan().Count('{') - text.AsSpan().Count('}');

    [GeneratedRegex(@"[\[._](zero|one|two)\]?$")]
    private static partial Regex FewForm();

    [GeneratedRegex(@"^(%[\d$l]*[diu]|\W+count\W+) is (lost|added)")]
    private static partial Regex OfTheNumber();
}
