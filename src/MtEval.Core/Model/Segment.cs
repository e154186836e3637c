namespace MtEval.Core.Model;

/// <summary>One reference translation of a segment.</summary>
/// <param name="Text">The translation.</param>
/// <param name="Translator">Which of the reference sets it comes from, from 0.</param>
/// <param name="Tree">Its dependency tree, if it came as one.</param>
internal sealed record Reference(string Text, int Translator = 0, ChunkTree? Tree = null)
{
    /// <summary>The inline codes that were taken out of the text.</summary>
    public ImmutableArray<string> Codes { get; init; } = [];
}

/// <summary>What a candidate is judged against. There is always at least one reference, if only an empty one.</summary>
internal sealed record Segment(int Number, ImmutableArray<Reference> References, string? Document = null)
{
    /// <summary>Its id in the input, if it has one.</summary>
    public string? Id { get; init; }

    public LanguagePair Pair { get; init; }

    public string? Source { get; init; }

    /// <inheritdoc cref="TestRow.Labels"/>
    public ImmutableArray<string> Labels { get; init; } = [];

    /// <summary>The inline codes that were taken out of the source.</summary>
    public ImmutableArray<string> SourceCodes { get; init; } = [];

    /// <summary>True for a key of a translation that its source file no longer has.</summary>
    public bool IsObsolete { get; init; }

    /// <summary>For a plural form in a program's file, the source of the most general form.</summary>
    public string? GeneralSource { get; init; }

    /// <summary>The sources just before it in its document, where a judge is to see them.</summary>
    public ImmutableArray<string> SourcesBefore { get; init; } = [];

    /// <summary>The id, or else the number.</summary>
    public string Label => Id ?? Numbers.Format(Number);

    public bool IsBlank => References is [{ Text: "" }];

    /// <summary>The segment without the units that only rgbF reads.</summary>
    public Segment WordsAlone() =>
        this with
        {
            References = [.. References.Select(reference => reference with { Text = UnitLine.Words(reference.Text, isReference: true) })],
        };

    /// <summary>A blank reference beside others is missing, not empty.</summary>
    public static Segment From(int number, IEnumerable<Reference> references, string? document = null)
    {
        var present = new List<Reference>();
        foreach (var reference in references)
        {
            if (!Characters.IsBlank(reference.Text))
                present.Add(reference);
        }
        if (present.Count == 0)
            present.Add(new Reference(""));
        return new Segment(number, [.. present], document);
    }

    public static Segment From(int number, IEnumerable<string> references, string? document = null) =>
        From(number, references.Select((text, translator) => new Reference(text, translator)), document);
}
