namespace MtEval.Core;

/// <summary>What one input says of one segment: any of its identity, its source, one system's candidate, and references.</summary>
public sealed record TestRow
{
    /// <summary>Stands between texts in one cell. It holds the symbol for a record separator, which no translation does.</summary>
    public const string ListSeparator = " \u241e ";

    /// <summary>The system of rows that name none.</summary>
    internal const string UnnamedSystem = "Candidate";

    /// <summary>The system that made the candidate.</summary>
    public string? System { get; init; }

    /// <summary>The target language.</summary>
    public string? Language { get; init; }

    /// <summary>The source language.</summary>
    public string? SourceLanguage { get; init; }

    /// <summary>The segment's id.</summary>
    public string? Id { get; init; }

    /// <summary>The segment's number, from 1. Rows numbered 1 to n, each once, take their number's place.</summary>
    public int? Number { get; init; }

    /// <summary>The document that the segment belongs to.</summary>
    public string? Document { get; init; }

    /// <summary>The text that was translated.</summary>
    public string? Source { get; init; }

    /// <summary>The system's translation.</summary>
    public string? Candidate { get; init; }

    /// <summary>A text for each translator; a blank one is missing.</summary>
    public ImmutableArray<string> References { get; init; } = [];

    internal int Line { get; init; }

    /// <summary>True where its system lacks segments, which has been warned of.</summary>
    internal bool IsOfPartialSystem { get; init; }

    /// <summary>True where it comes from a test set, whose rules it has passed.</summary>
    internal bool IsJoined { get; init; }

    /// <summary>True where a program looks the text up by its id.</summary>
    internal bool IsResource { get; init; }

    /// <summary>True where its file says that it is not translated yet.</summary>
    internal bool IsDraft { get; init; }

    internal LanguagePair Pair => new(SourceLanguage, Language);

    /// <summary>The id of the unit that this segment was split from, if it has siblings.</summary>
    internal string? Unit { get; init; }

    /// <summary>A subtitle's start and end, in milliseconds.</summary>
    internal (int Start, int End)? Times { get; init; }

    internal ImmutableArray<string> SourceCodes { get; init; } = [];

    /// <summary>The inline codes of the candidate, or without one, of the first reference.</summary>
    internal ImmutableArray<string> Codes { get; init; } = [];

    /// <summary>Its other columns, such as a domain: each name, and then its value.</summary>
    internal ImmutableArray<string> Labels { get; init; } = [];

    internal CatalogueEntry? Entry { get; init; }

    internal ChunkTree? Tree { get; init; }

    internal IEnumerable<string> FilledReferences => References.Where(text => !Characters.IsBlank(text));

    /// <summary>The row with a translation by an author, as a reference or else as a candidate.</summary>
    internal TestRow With(string text, string? author, bool isReference) =>
        isReference ? this with { References = [text], System = author } : this with { Candidate = text, System = author };

    internal TestRow In(LanguagePair pair) => pair == Pair ? this : this with { SourceLanguage = pair.Source, Language = pair.Target };

    internal Segment ToSegment(int position) =>
        Segment.From(Number ?? position, References, Document) with
        {
            Id = Id,
            Pair = Pair,
            Source = Source,
            SourceCodes = SourceCodes,
        };

    internal static string OriginOf(string system) => system == UnnamedSystem ? "the candidates" : $"the candidates of {system}";
}

/// <summary>What a program's file says of how an entry is read. <c>Format</c> is empty for any other row.</summary>
internal sealed record CatalogueEntry(string Format)
{
    public static CatalogueEntry None { get; } = new("");

    /// <summary>A PO entry's.</summary>
    public string Flags { get; init; } = "";

    /// <summary>For a PO plural form, the source of the other number.</summary>
    public string? OtherSource { get; init; }

    /// <summary>For a PO plural form, its file's rule.</summary>
    public string? PluralForms { get; init; }

    /// <summary>Why the format's own tools would refuse it.</summary>
    public string? Flaw { get; init; }

    /// <summary>Where it stood before it was piped.</summary>
    public Location? At { get; init; }

    public bool HasFlag(string flag) => Flags.Contains(flag) && Flags.Split(',', StringSplitOptions.TrimEntries).Contains(flag);
}
