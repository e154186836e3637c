namespace MtEval.Core.Formats.Tables;

/// <summary>The usual names of columns, likeliest first. Case, spaces and punctuation do not matter.</summary>
internal static class ColumnNames
{
    public static readonly string[] System = ["system", "systemname", "systemid", "sys", "sysid", "engine", "model", "vendor"];
    public static readonly string[] Segment = ["segment", "segmentid", "segid", "seg", "sentenceid", "sentid", "id", "line", "key"];
    public static readonly string[] Document = ["document", "documentid", "docid", "doc"];
    public static readonly string[] Source = ["source", "src", "sourcetext", "original"];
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
    public static readonly string[] Target = ["target", "tgt", "targettext"];

    public static readonly string[] Judge = ["annotator", "annotatorid", "judge", "rater", "raterid", "worker", "workerid", "user"];

    /// <summary>Also with a number or a letter after the name, as in Reference2 or ref-B.</summary>
    public static bool IsReference(string name) =>
        Table.Key(name) is var key
        && (
            Reference.Contains(key)
            || Reference.Contains(key.TrimEnd("0123456789".ToCharArray()))
            || (key.Length > 1 && key[..^1] is "ref" or "reference")
        );
}
