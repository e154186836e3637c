namespace MtEval.Core;

/// <summary>Where the parts of a test set are, and what the files do not say for themselves.</summary>
public sealed record TestSetInput
{
    /// <summary>Files whose translations are candidates. Any references in them serve only where no others are given.</summary>
    public ImmutableArray<InputFile> Systems { get; init; } = [];

    /// <summary>As <see cref="Systems"/>, for the system that others are compared with.</summary>
    public ImmutableArray<InputFile> Baselines { get; init; } = [];

    /// <summary>Files whose texts are on the side that their format suggests: without other references, a translation memory holds references. Their own references stay beside any others.</summary>
    public ImmutableArray<InputFile> Files { get; init; } = [];

    /// <summary>Files whose translations are references.</summary>
    public ImmutableArray<InputFile> References { get; init; } = [];

    /// <summary>For each segment, its references. A single element serves all candidates.</summary>
    public ImmutableArray<ImmutableArray<string>> ReferenceTexts { get; init; } = [];

    /// <summary>References as dependency trees, one file for each translator.</summary>
    public ImmutableArray<InputFile> ReferenceTrees { get; init; } = [];

    /// <summary>The texts that were translated.</summary>
    public InputFile? Source { get; init; }

    /// <summary>Further files of sources: one for each document or language pair.</summary>
    public ImmutableArray<InputFile> Sources { get; init; } = [];

    /// <summary>Wildcards for the files and folders to pass over, such as test or *.yml.</summary>
    public ImmutableArray<string> Exclude { get; init; } = [];

    /// <summary>Each segment's document id, as the last tab-separated field of each line.</summary>
    public InputFile? Documents { get; init; }

    /// <summary>A target language or a pair. It picks among those that the inputs declare, and names it where they declare none.</summary>
    public string? Language { get; init; }

    /// <summary>As <see cref="Language"/>, for the source language alone.</summary>
    public string? SourceLanguage { get; init; }

    /// <summary>Takes every file as plain lines, whatever it looks like.</summary>
    public bool AsText { get; init; }

    /// <summary>The format of the candidates' files, and of any others whose names end alike. Without it, each file's content tells.</summary>
    public string? Format { get; init; }

    /// <summary>The key that joins the files. Without it, the strongest that both sides have.</summary>
    public JoinKey? JoinBy { get; init; }

    /// <summary>What becomes of a segment that only one side has.</summary>
    public MissingRule Missing { get; init; }

    /// <summary>Keeps references that their files mark as drafts, if they have text.</summary>
    public bool KeepDrafts { get; init; }

    /// <summary>Cuts each system's text anew, document by document, into the pieces that fit the first reference best.</summary>
    public bool Resegment { get; init; }

    /// <summary>Joins each document's segments into one, on both sides. A system may then give one line for each document.</summary>
    public bool WholeDocuments { get; init; }

    /// <summary>Makes a segment of each paragraph, where a text is a whole document with blank lines between its paragraphs.</summary>
    public bool SplitParagraphs { get; init; }

    /// <summary>Takes each file as one text, for a <see cref="MetricSet"/> that <see cref="MetricSet.ReadsWholeFiles"/>.</summary>
    public bool WholeFiles { get; init; }

    /// <summary>The names of a table's columns and sheet, where the usual ones will not do.</summary>
    public TableLayout Layout { get; init; } = new();

    /// <summary>The columns of CoNLL-U that are rgbF's units: Form, Lemma, Tag, XTag, Features or Relation. With none, a sentence is its words.</summary>
    public ImmutableArray<string> UnitColumns { get; init; } = [];

    /// <summary>True where blank translations are what the job looks for, and so are no cause for a warning.</summary>
    public bool ExpectsBlanks { get; init; }

    /// <summary>
    /// Reads a program's files for checking, unless there are references. The source is found among them, every key of it is a segment in every
    /// language, and so is a key that it no longer has.
    /// </summary>
    public bool StartsFromSource { get; init; }

    /// <summary>True where rows need nothing from here that has a length of its own.</summary>
    internal bool IsSelfContained =>
        Systems.Length + Baselines.Length + Files.Length + References.Length + ReferenceTrees.Length + Sources.Length + Exclude.Length == 0
        && ReferenceTexts.Length <= 1
        && Source is null
        && Documents is null
        && Missing == MissingRule.Skip
        && Recutting == Recutting.None;

    internal Recutting Recutting =>
        (Resegment ? Recutting.Resegmented : 0)
        | (WholeDocuments ? Recutting.WholeDocuments : 0)
        | (SplitParagraphs ? Recutting.Paragraphs : 0);

    internal LanguagePair Wanted => new LanguagePair(Languages.Tag(SourceLanguage), null).Or(Languages.TagOrPair(Language));

    internal bool HasReferences => References.Length + ReferenceTexts.Length + ReferenceTrees.Length > 0;
}

/// <summary>The names of a table's columns and sheet. What is left out is found by its usual names.</summary>
public sealed record TableLayout
{
    /// <summary>The columns of translations. With several, each is a system.</summary>
    public ImmutableArray<string> Candidates { get; init; } = [];

    /// <summary>The columns of references.</summary>
    public ImmutableArray<string> References { get; init; } = [];

    /// <summary>The column of sources.</summary>
    public string? Source { get; init; }

    /// <summary>The column of system names.</summary>
    public string? System { get; init; }

    /// <summary>The column of document ids.</summary>
    public string? Document { get; init; }

    /// <summary>The column of segment ids.</summary>
    public string? Id { get; init; }

    /// <summary>The column of target languages, or of pairs.</summary>
    public string? Language { get; init; }

    /// <summary>What stands between the cells, in each file that has it.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The sheet of a workbook.</summary>
    public string? Sheet { get; init; }

    internal bool NamesColumns => Candidates.Length + References.Length > 0 || (Source ?? System ?? Document ?? Id ?? Language) is not null;
}
