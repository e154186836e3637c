namespace MtEval.Core.Checks;

/// <summary>Finds letters of scripts that a language does not use.</summary>
internal static class Scripts
{
    private const string Latin = "Latn";

    private static readonly (char First, char Last, string Code, string Name)[] Blocks =
    [
        ('A', '\u024f', Latin, "Latin"),
        ('\u0370', '\u03ff', "Grek", "Greek"),
        ('\u0400', '\u052f', "Cyrl", "Cyrillic"),
        ('\u0530', '\u058f', "Armn", "Armenian"),
        ('\u0590', '\u05ff', "Hebr", "Hebrew"),
        ('\u0600', '\u077f', "Arab", "Arabic"),
        ('\u0900', '\u097f', "Deva", "Devanagari"),
        ('\u0980', '\u09ff', "Beng", "Bengali"),
        ('\u0a00', '\u0a7f', "Guru", "Gurmukhi"),
        ('\u0a80', '\u0aff', "Gujr", "Gujarati"),
        ('\u0b80', '\u0bff', "Taml", "Tamil"),
        ('\u0c00', '\u0c7f', "Telu", "Telugu"),
        ('\u0c80', '\u0cff', "Knda", "Kannada"),
        ('\u0d00', '\u0d7f', "Mlym", "Malayalam"),
        ('\u0d80', '\u0dff', "Sinh", "Sinhala"),
        ('\u0e00', '\u0e7f', "Thai", "Thai"),
        ('\u0e80', '\u0eff', "Laoo", "Lao"),
        ('\u1000', '\u109f', "Mymr", "Myanmar"),
        ('\u10a0', '\u10ff', "Geor", "Georgian"),
        ('\u1200', '\u139f', "Ethi", "Ethiopic"),
        ('\u1780', '\u17ff', "Khmr", "Khmer"),
        ('\u1800', '\u18af', "Mong", "Mongolian"),
        ('\u1e00', '\u1eff', Latin, "Latin"),
        ('\u3041', '\u30ff', "Kana", "Japanese kana"),
        ('\u3400', '\u9fff', "Hani", "Chinese"),
        ('\uac00', '\ud7a3', "Hang", "Korean"),
    ];

    /// <summary>Whether a character is of a script that sets no spaces between words.</summary>
    public static bool IsUnspaced(char c) => c >= '\u0e00' && Of(c) is "Hani" or "Kana" or "Thai" or "Laoo" or "Khmr" or "Mymr";

    /// <summary>The script of most letters. A few kana among Chinese characters make it Japanese.</summary>
    public static string? Main(string text)
    {
        var counts = text.Select(Of).OfType<string>().CountBy(script => script).ToList();
        return counts.Count == 0 ? null : counts.MaxBy(count => Weight(count.Key) * count.Value).Key;

        static int Weight(string script) =>
            script switch
            {
                "Kana" => 10,
                "Hani" or "Hang" => 3,
                _ => 1,
            };
    }

    public static List<string> Faults(CheckedText subject, ImmutableHashSet<string> allowed)
    {
        var source = subject.Source;
        var text = subject.TextProse;
        if (
            allowed.IsEmpty
            || (
                allowed.Contains(Latin)
                && !text.AsSpan().ContainsAnyInRange('\u0370', '\u1fff')
                && !text.AsSpan().ContainsAnyInRange('\u3041', '\ud7a3')
            )
        )
        {
            return [];
        }

        var foreign = new Dictionary<string, int>();
        foreach (var c in text)
        {
            if (Of(c) is { } script && !allowed.Contains(script))
                foreign[script] = foreign.GetValueOrDefault(script) + 1;
        }
        return
        [
            .. foreign
                .Where(entry => IsStray(entry.Key, entry.Value))
                .Select(entry => $"It has {Array.Find(Blocks, block => block.Code == entry.Key).Name} text."),
        ];

        // Any language writes names in Latin letters, and may keep a symbol or a quotation that the source has.
        bool IsStray(string script, int letters) =>
            script == Latin
                ? letters > 0.8 * text.Count(char.IsLetter)
                    && (Prose.CommonWords(text) >= 8 || Prose.CommonWords(Prose.Without(text, source)) >= 3)
                : (script != "Grek" || letters > 2)
                    && (
                        Main(source) is var main && (main == script || (main, script) is ("Kana", "Hani"))
                        || text.Any(c => Of(c) == script && !source.Contains(c))
                    );
    }

    private static string? Of(char c)
    {
        if (!char.IsLetter(c) || char.GetUnicodeCategory(c) == System.Globalization.UnicodeCategory.ModifierLetter)
            return null;
        foreach (var block in Blocks)
        {
            if (c <= block.Last)
                return c >= block.First ? block.Code : null;
        }
        return null;
    }
}
