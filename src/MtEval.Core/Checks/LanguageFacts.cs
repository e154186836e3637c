namespace MtEval.Core.Checks;

/// <summary>All that the checks know of a language.</summary>
/// <param name="Translation">How its word for a translation begins.</param>
/// <param name="Magnitudes">Powers of ten, each with the words for it. A word that ends in * may have any ending.</param>
/// <param name="Neighbours">The languages that systems slip into from it.</param>
/// <param name="SmallNumbers">How the words for 0 to 12 begin.</param>
internal sealed record LanguageFacts(string Translation, string Magnitudes = "", string Neighbours = "", string SmallNumbers = "")
{
    /// <summary>How the words begin that stand for a minus sign, in any language.</summary>
    public const string Minus =
        "minus mínus moins menos meno negat négat below bajo unter sous sotto frost mraz mráz минус мінус мороз ниже нижче 零下 负 負 マイナス 氷点下 영하 माइनस down fell drop loss";

    /// <summary>The syllables of laughter and of cries.</summary>
    public const string Laughter = "ha he hi ho ja je xa ха хе хи ах हा 哈 呵 嘿 嘻 啊 呜 哦 笑 草 は ハ ふ あ ア ー ㅋ ㅎ 하 w";

    /// <summary>These set no mark at the end of a sentence.</summary>
    public static readonly ImmutableArray<string> WordsForDollar =
    [
        "dollar",
        "dolar",
        "dólar",
        "долар",
        "доллар",
        "美元",
        "ドル",
        "달러",
        "डॉलर",
        "USD",
        " $ ",
        " $.",
        " $,",
    ];

    public const string WithoutFullStops = "th lo";

    private const string English = "3 thousand* k grand|5 lakh*|6 million* m mn mil mln mm|7 crore*|9 billion* b bn|12 trillion* t tn";

    private static readonly Dictionary<string, LanguageFacts> ByCode = new()
    {
        ["en"] = new(
            "translat",
            English,
            "",
            "zero no nil|one a an first once single jan|two second twice both double coup feb pair|three third thri tri mar|four quart apr|five fift may|six jun|seven week jul|eight aug|nin sep|ten decade oct|eleven nov|twel dozen noon midn dec"
        ),
        ["de"] = new(
            "übersetz",
            "3 tausend* tsd k|6 million* mio mill m|9 milliarde* mrd|12 billion* bio",
            "",
            "null kein|ein erst|zwei beid doppel|drei dritt|vier|fünf|sechs|sieb|acht|neun|zehn jahrzehnt|elf|zwölf dutzend mitt"
        ),
        ["nl"] = new("vertal", "3 duizend k|6 miljoen* mln|9 miljard* mld|12 biljoen*", "de"),
        ["fr"] = new(
            "traduction",
            "3 mille millier* k|6 million* m|9 milliard* md mds mrd|12 billion*",
            "it",
            "zéro aucun|un premi|deux second|trois|quatr|cinq|six|sept|huit|neu|dix|onz|douz mi"
        ),
        ["es"] = new(
            "traducci",
            "3 mil k|6 millón millon* m|9 millardo*|12 billón billon*",
            "pt it",
            "cero ning|un prim|dos segund amb doble|tres terc|cua|cinco quint|seis sext|siete sépt|oc|nueve noven|diez déc|once|doce medi"
        ),
        ["pt"] = new("traduç", "3 mil k|6 milhão milhõ* mi m|9 bilhão bilhõ* bi|12 trilh* bilião biliõ*", "it"),
        ["it"] = new("traduzion", "3 mila k|6 milion* mln|9 miliard* mld|12 trilion*", "pt"),
        ["cs"] = new("překlad", "3 tis tisíc* k|6 mil milion* milión*|9 mld miliard*|12 bilion*", "sk pl"),
        ["sk"] = new("preklad", "3 tis tisíc*|6 mil milión*|9 mld miliard* miliárd|12 bilión*", "cs pl"),
        ["pl"] = new("tłumaczeni", "3 tys tysi*|6 mln milion*|9 mld miliard*|12 bln bilion*", "cs"),
        ["sv"] = new("översättning", "3 tusen|6 miljon* mn|9 miljard* md mdr|12 biljon*", "da"),
        ["da"] = new("oversættelse", "3 tusind*|6 million* mio|9 milliard* mia|12 billion*", "sv"),
        ["is"] = new("þýðing", "3 þús*|6 milljón* m|9 milljarð* milljörð* ma|12 billjón*", "da sv"),
        ["tr"] = new("çeviri", "3 bin*|6 milyon*|9 milyar*|12 trilyon*"),
        ["ru"] = new(
            "перевод",
            "3 тыс* к k|6 млн миллион*|9 млрд миллиард*|12 трлн триллион*",
            "uk bg",
            "нол нул|од перв|дв втор об|тр|четв четыр|пят|шест|сем седь|вос|девят|десят|одиннад|двенад пол"
        ),
        ["uk"] = new("переклад", "3 тис* к k|6 млн мільйон*|9 млрд мільярд*|12 трлн трильйон*", "ru"),
        ["be"] = new("пераклад", "", "ru uk"),
        ["bg"] = new("превод", "", "ru"),
        ["hi"] = new("अनुवाद", "3 हजार* हज़ार* हज़ार* k|5 लाख*|6 मिलियन*|7 करोड*|9 अरब* बिलियन*|11 खरब*|12 ट्रिलियन*", "mr"),
        ["ar"] = new("ترجمة", "3 ألف* آلاف|6 مليون* ملايين|9 مليار*|12 تريليون*", "fa"),
        ["zh"] = new("翻译 译文 翻譯 譯文", English),
        ["ja"] = new("翻訳 和訳 日本語訳", English),
        ["ko"] = new("번역", English),
    };

    private readonly ImmutableArray<(string Word, double Power)> _magnitudes =
    [
        .. Magnitudes
            .Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => entry.Split(' '))
            .SelectMany(
                words => words[1..],
                (words, word) => (word, Math.Pow(10, int.Parse(words[0], System.Globalization.CultureInfo.InvariantCulture)))
            )
            .OrderByDescending(entry => entry.word.Length),
    ];

    /// <summary>By how its name begins, what a unit may be multiplied by in a conversion.</summary>
    public static ImmutableArray<(string Names, ImmutableArray<double> Factors)> Measures { get; } =
    [
        ("inch zoll pouce pulgada \" ”", [2.54, 25.4, 0.0254]),
        ("foot feet ft ' ’", [0.3048, 30.48, 0.0003048, 0.0929]),
        ("yard yd", [0.9144]),
        ("mile mph meile", [1.609, 1609, 2.59, 1.852]),
        ("pound lb", [0.4536, 453.6, 0.9072]),
        ("ounce oz", [28.35, 29.57]),
        ("gallon pint quart cup", [3.785, 4.546, 0.473, 0.568, 473, 568, 0.946, 240]),
        ("acre", [0.4047, 4047, 6.07]),
        ("km kilomet", [0.6214, 1000]),
        ("kg kilogr", [2.205, 2, 1000]),
        ("cm centimet", [0.3937, 0.01, 10]),
        ("meter metre", [3.281, 1.094, 0.001, 100]),
    ];

    public static IEnumerable<string> WordsForTranslation => ByCode.Values.SelectMany(facts => facts.Translation.Split(' '));

    public static LanguageFacts? Of(string? language) => language is null ? null : ByCode.GetValueOrDefault(Languages.Primary(language));

    /// <summary>Each power of ten that a word may stand for. In a language that is not known, those of any language.</summary>
    public static IEnumerable<double> MagnitudesOf(string word, LanguageFacts? facts) =>
        (facts is { Magnitudes: not "" } ? [facts] : ByCode.Values.AsEnumerable())
            .Select(known => known.MagnitudeOf(word))
            .Where(power => power > 0)
            .Distinct();

    public bool Spells(int number, string text)
    {
        var beginnings = SmallNumbers.Split('|')[number].Split(' ');
        return Prose
            .Words(text)
            .Any(word =>
                beginnings.Any(start => start is "a" or "an" ? word == start : word.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            );
    }

    public double MagnitudeOf(ReadOnlySpan<char> word)
    {
        foreach (var (name, power) in _magnitudes)
        {
            if (
                name is [.., '*']
                    ? word.StartsWith(name.AsSpan(..^1), StringComparison.OrdinalIgnoreCase)
                    : word.Equals(name, StringComparison.OrdinalIgnoreCase)
            )
            {
                return power;
            }
        }
        return 0;
    }
}
