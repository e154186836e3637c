using System.Collections.Concurrent;
using MtEval.Core.Formats.TestSets.Resources;

namespace MtEval.Core.Checks;

/// <summary>A language's plural forms, and which of them each whole number up to 1,000 takes.</summary>
internal sealed record PluralRule(ImmutableArray<string> Forms, ImmutableArray<string> FormOfNumber)
{
    private const string Slavic = "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2";

    /// <summary>CLDR's rules for whole numbers: the languages, their categories, and which of those a number has.</summary>
    private static readonly (string Languages, string Categories, string Expression)[] Cldr =
    [
        ("bm bo dz id ig ii ja jv km ko lo ms my sah sg su th to vi wo yo yue zh", "other", "0"),
        (
            "af an ast az bg ca ce chr ckb da de dv ee el en eo es et eu fi fo fur fy gl ha haw hu ia io it ka kk kl ks ku ky lb lg lij ml mn mr nb nd ne nl "
                + "nn no nr ny om or os ps pt-PT rm sc scn sd sn so sq ss st sv sw ta te tk tn tr ts ug ur uz ve vo xh yi",
            "one other",
            "n!=1"
        ),
        ("ak am as bho bn fa ff fr gu hi hy kab kn ln mg pa pt si ti wa zu", "one other", "n>1"),
        ("is mk", "one other", "n%10!=1 || n%100==11"),
        ("ceb fil tl", "one other", "n%10==4 || n%10==6 || n%10==9"),
        ("lv", "zero one other", "n%10==0 || (n%100>=11 && n%100<=19) ? 0 : n%10==1 ? 1 : 2"),
        ("he iu sat se", "one two other", "n==1 ? 0 : n==2 ? 1 : 2"),
        ("ro", "one few other", "n==1 ? 0 : n==0 || (n%100>=1 && n%100<=19) ? 1 : 2"),
        ("cs sk", "one few other", "n==1 ? 0 : n>=2 && n<=4 ? 1 : 2"),
        ("bs hr sr", "one few other", Slavic),
        ("be ru uk", "one few many", Slavic),
        ("pl", "one few many", "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2"),
        ("lt", "one few other", "n%10==0 || (n%100>=11 && n%100<=19) ? 2 : n%10==1 ? 0 : 1"),
        ("dsb hsb sl", "one two few other", "n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3"),
        ("gd", "one two few other", "n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>=3 && n<=19 ? 2 : 3"),
        ("ga", "one two few many other", "n==1 ? 0 : n==2 ? 1 : n>=3 && n<=6 ? 2 : n>=7 && n<=10 ? 3 : 4"),
        ("mt", "one two few many other", "n==1 ? 0 : n==2 ? 1 : n==0 || (n%100>=3 && n%100<=10) ? 2 : n%100>=11 && n%100<=19 ? 3 : 4"),
        ("ar", "zero one two few many other", "n<=2 ? n : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5"),
        ("cy", "zero one two few many other", "n<=3 ? n : n==6 ? 4 : 5"),
    ];

    private static readonly ConcurrentDictionary<string, PluralRule?> Known = [];

    public static IEnumerable<string> ListedLanguages => Cldr.SelectMany(rule => rule.Languages.Split(' '));

    /// <summary>Null for a language that is not listed.</summary>
    public static PluralRule? Of(string? language) =>
        language is null ? null : Known.GetOrAdd(language, tag => Listed(tag) ?? Listed(Languages.Primary(tag)));

    /// <summary>From a PO file's header, such as "nplurals=2; plural=(n != 1);". Its forms are numbers.</summary>
    public static PluralRule? OfHeader(string header) =>
        Known.GetOrAdd(header, _ =>
            header.Split(';').Select(setting => setting.Split('=', 2, StringSplitOptions.TrimEntries)).ToList()
                is [["nplurals", var stated], ["plural", var expression], ..]
            && Numbers.TryParseCount(stated, out var count)
            && count is > 0 and < 100
                ? Of([.. Enumerable.Range(0, count).Select(form => Numbers.Format(form))], expression)
                : null
        );

    /// <summary>Whether a form stands for two numbers at most. In a <paramref name="choice"/>, exact forms such as =0 come first.</summary>
    public static bool StandsForFew(PluralRule? rule, string form, Choice? choice = null)
    {
        if (form is ['=', ..] || rule is null)
            return form is ['=', ..] or "zero" or "one" or "two" or "0";

        // Where only fractions reach the general form, it still is the one that a program falls back on.
        return form != "other" && rule.NumbersOf(form, choice).Take(3).Count() <= 2;
    }

    /// <summary>Qt numbers a language's forms in the order of their categories.</summary>
    public string CategoryOf(string form) =>
        Plurals.IsCategory(Forms[0]) && Numbers.TryParseCount(form, out var index) ? Forms[Math.Min(index, Forms.Length - 1)] : form;

    public IEnumerable<int> NumbersOf(string form, Choice? choice = null) =>
        Enumerable
            .Range(0, FormOfNumber.Length)
            .Where(n => FormOfNumber[n] == form && choice?.Branches.Any(branch => branch.Key == $"={n}") != true);

    private static PluralRule? Listed(string tag) =>
        Array.Find(Cldr, rule => rule.Languages.Split(' ').Contains(tag)) is (not null, var categories, var expression)
            ? Of([.. categories.Split(' ')], expression)
            : null;

    private static PluralRule? Of(ImmutableArray<string> forms, string expression) =>
        PluralExpression.Parse(expression) is { } indexOf
            ? new PluralRule(forms, [.. Enumerable.Range(0, 1001).Select(n => forms[(int)Math.Clamp(indexOf(n), 0, forms.Length - 1)])])
            : null;
}
