namespace MtEval.Core;

/// <summary>A kind of fault that a score hides.</summary>
public enum IssueKind
{
    /// <summary>No translation of a source that has text.</summary>
    Empty,

    /// <summary>A copy of a source that is more than a name, an address or a few words.</summary>
    Untranslated,

    /// <summary>An inline code, tag or placeholder that is lost, added or unbalanced.</summary>
    Placeholder,

    /// <summary>A number that is changed or lost.</summary>
    Number,

    /// <summary>A phrase that loops.</summary>
    Repetition,

    /// <summary>Text in a script that the language does not use.</summary>
    Script,

    /// <summary>A length far from what the source predicts.</summary>
    Length,

    /// <summary>A glossary's source term without its target term.</summary>
    Term,

    /// <summary>A preamble, a note, a refusal, a code fence or a thinking block that the source lacks.</summary>
    Chatter,

    /// <summary>A text that breaks off in mid-sentence.</summary>
    Truncated,

    /// <summary>A sentence in another language of the same script.</summary>
    Language,

    /// <summary>A key of the source that a translation lacks.</summary>
    Missing,

    /// <summary>A key that the source no longer has.</summary>
    Obsolete,

    /// <summary>A plural form or a branch that the language or the source needs.</summary>
    Plural,

    /// <summary>White space at a text's ends that differs from the source's.</summary>
    Whitespace,

    /// <summary>UTF-8 that was read as a legacy code page, or bytes that could not be decoded.</summary>
    Encoding,
}

/// <summary>How much a finding matters.</summary>
public enum IssueSeverity
{
    /// <summary>It is worth knowing.</summary>
    Note,

    /// <summary>A reader would notice.</summary>
    Warning,

    /// <summary>The program fails, or shows something else.</summary>
    Error,
}

/// <summary>What translations are checked for.</summary>
public sealed record IssueOptions
{
    /// <summary>The kinds to look for. With none, all.</summary>
    public ImmutableArray<IssueKind> Kinds { get; init; } = [];

    /// <summary>A table of terms, with a column of sources and one of targets, or columns named after languages.</summary>
    public InputFile? Glossary { get; init; }

    /// <summary>An earlier version with its own sources. Only the findings that it lacks are given.</summary>
    public TestSet? Baseline { get; init; }

    /// <summary>A table of findings to pass over, by any of the columns Language, Document, Id and Kind, with wildcards.</summary>
    public InputFile? Accepted { get; init; }
}
