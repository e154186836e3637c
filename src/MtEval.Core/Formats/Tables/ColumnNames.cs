namespace MtEval.Core.Formats.Tables;

/// <summary>The usual names of columns, likeliest first. Case, spaces and punctuation do not matter.</summary>
internal static class ColumnNames
{
    public static readonly string[] System = Words("system systemname systemid sys sysid engine model vendor");

    public static readonly string[] Id = Words("segmentid globalsegid segid sentenceid sentid stringid unitid id key keys");

    /// <summary>In the results of a batch, this is the user's own id, and the column id is the provider's.</summary>
    public static readonly string[] RequestId = Words("customid");

    /// <summary>These count lines, and are the id only where there is no other.</summary>
    public static readonly string[] Line = Words("segment seg line lineid");

    public static readonly string[] Document = Words("document doc documentid docid");

    /// <summary>These hold one tag each.</summary>
    public static readonly string[] TargetLanguage = Words("targetlanguage targetlang tgtlang trglang targetlocale locale");

    public static readonly string[] SourceLanguage = Words("sourcelanguage sourcelang srclang sourcelocale");

    /// <summary>These hold a tag or a pair.</summary>
    public static readonly string[] Language = Words("language lang");

    public static readonly string[] Pair = Words("languagepair langpair lp langs pair");

    public static readonly string[] Source = Words("source src sourcetext srctext original");

    public static readonly string[] Machine = Words("candidate hypothesis hyp mt machinetranslation mtoutput output prediction");

    public static readonly string[] Candidate = [.. Machine, "translation"];

    /// <summary>A reference beside a candidate column, and otherwise the candidate.</summary>
    public static readonly string[] Target = Words("target tgt targettext tgttext");

    /// <summary>Beside a key and no other text, these make a resource table.</summary>
    public static readonly string[] Value = Words("value text string message");

    public static readonly string[] Judge = Words("annotator annotatorid judge rater raterid worker workerid user");

    private static readonly string[] Reference = Words("reference references ref refs referencetranslation humantranslation gold postedit");

    // What a data set says about a reference, beside its text.
    private static readonly string[] Credits = Words(
        "id no number author translator annotator by name date time timestamp year created updated lang language locale source origin url comment note notes score quality status type version"
    );

    private static readonly HashSet<string> Others =
    [
        .. System,
        .. Id,
        .. RequestId,
        .. Line,
        .. Document,
        .. TargetLanguage,
        .. SourceLanguage,
        .. Language,
        .. Pair,
        .. Source,
    ];

    /// <summary>A column's name as it is compared: in lower case, without spaces or punctuation.</summary>
    public static string Key(string name)
    {
        Span<char> kept = name.Length <= 256 ? stackalloc char[name.Length] : new char[name.Length];
        var length = 0;
        foreach (var c in name)
        {
            if (char.IsLetterOrDigit(c))
                kept[length++] = char.ToLowerInvariant(c);
        }
        return kept[..length].ToString();
    }

    /// <summary>Also with a number or a letter after the name, as in Reference2 or ref-B, and as nested JSON has them: refs.refA.ref.</summary>
    public static bool IsReference(string name)
    {
        if (name.Split('.') is [var first, .. var inner, [_, ..] last] && IsReference(first))
            return IsText(last) || (inner.Length == 0 && !Credits.Contains(Key(last)));
        if (name.TrimEnd() is [.., '#' or '№' or '°'])
            return false;
        var key = Key(name);
        return Reference.Contains(key.TrimEnd("0123456789".ToCharArray())) || (key.Length > 1 && key[..^1] is "ref" or "reference");
    }

    /// <summary>Whether a member of a nested object is named as its text.</summary>
    public static bool IsText(string member) => Value.Contains(Key(member)) || IsTranslation(member);

    public static bool IsTranslation(string name) =>
        Key(name) is var key && (Candidate.Contains(key) || Target.Contains(key) || IsReference(name));

    public static bool IsKnown(string name) => IsTranslation(name) || Others.Contains(Key(name));

    /// <summary>The language that a column of translations is named after: de, German, or in JSON translation.de.</summary>
    public static string? LanguageOf(string name)
    {
        if (name.StartsWith("translation.", StringComparison.OrdinalIgnoreCase))
            return Languages.Recognize(name["translation.".Length..]);
        return name.Length >= 40 || IsKnown(name) ? null : Languages.Recognize(name);
    }

    private static string[] Words(string text) => text.Split(' ');
}
