namespace MtEval.Core.Formats.Tables;

/// <summary>The usual names of columns, likeliest first. Case, spaces and punctuation do not matter.</summary>
internal static class ColumnNames
{
    public static readonly string[] System = ["system", "systemname", "systemid", "sys", "sysid", "engine", "model", "vendor"];

    /// <summary>Import-TestSet writes both Id and Segment, and there Id is the id.</summary>
    public static readonly string[] Segment =
    [
        "segmentid",
        "globalsegid",
        "segid",
        "sentenceid",
        "sentid",
        "stringid",
        "unitid",
        "id",
        "segment",
        "seg",
        "line",
        "key",
    ];

    public static readonly string[] Document = ["document", "doc", "documentid", "docid"];

    public static readonly string[] Language =
    [
        "targetlanguage",
        "targetlang",
        "tgtlang",
        "trglang",
        "targetlocale",
        "language",
        "locale",
        "lang",
        "languagepair",
        "langpair",
        "lp",
    ];

    public static readonly string[] Source = ["source", "src", "sourcetext", "srctext", "original"];

    public static readonly string[] Candidate =
    [
        "candidate",
        "hypothesis",
        "hyp",
        "mt",
        "machinetranslation",
        "mtoutput",
        "output",
        "prediction",
        "translation",
    ];

    public static readonly string[] Reference =
    [
        "reference",
        "references",
        "ref",
        "refs",
        "referencetranslation",
        "humantranslation",
        "gold",
        "postedit",
    ];

    /// <summary>A reference beside a candidate column, and otherwise the candidate.</summary>
    public static readonly string[] Target = ["target", "tgt", "targettext", "tgttext"];

    public static readonly string[] Judge = ["annotator", "annotatorid", "judge", "rater", "raterid", "worker", "workerid", "user"];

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
    public static bool IsReference(string name) =>
        name.Split('.') is [var first, _, ..] path && Reference.Contains(Key(first))
            ? path.Length == 2 || IsReference(path[^1]) || Key(path[^1]) is "text" || Candidate.Contains(Key(path[^1]))
            : Key(name) is var key
                && (
                    Reference.Contains(key)
                    || Reference.Contains(key.TrimEnd("0123456789".ToCharArray()))
                    || (key.Length > 1 && key[..^1] is "ref" or "reference")
                );

    public static bool IsTranslation(string name) =>
        Key(name) is var key && (Candidate.Contains(key) || Target.Contains(key) || IsReference(name));

    public static bool IsKnown(string name) =>
        IsTranslation(name)
        || (
            Key(name) is var key
            && (System.Contains(key) || Segment.Contains(key) || Document.Contains(key) || Language.Contains(key) || Source.Contains(key))
        );

    /// <summary>The language that a column of translations is named after: de, German, or in JSON translation.de.</summary>
    public static string? LanguageOf(string name) =>
        name.StartsWith("translation.", StringComparison.OrdinalIgnoreCase) ? Languages.Recognize(name["translation.".Length..])
        : IsKnown(name) ? null
        : Languages.Recognize(name);
}
