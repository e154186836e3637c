namespace MtEval.Core.Joining;

/// <summary>What a row has or is, as far as joining must know without reading it.</summary>
[Flags]
internal enum RowMarks
{
    None = 0,
    Source = 1,
    Times = 2,

    /// <summary>It is one sentence of a longer unit.</summary>
    SplitUnit = 4,

    /// <summary>A program looks its text up by its id.</summary>
    Resource = 8,

    /// <summary>It stands for a reference that is not translated yet.</summary>
    Draft = 16,
    NoReference = 32,

    /// <summary>Its translation is blank, and its source is not. A short row, a missing key and an error cell all arrive so.</summary>
    Untranslated = 64,

    /// <summary>It comes from a test set that was joined before, and so is a segment of its own whatever its id.</summary>
    Joined = 128,
}

/// <summary>A row in the store, with the keys that it can be joined by. <c>Order</c> is its place in its input.</summary>
internal readonly record struct Entry(RowPage Page, int Start, int Length, int Order, RowMarks Marks)
{
    /// <summary>The number that it came with, or 0.</summary>
    public int Number { get; init; }

    public string? Id { get; init; }

    public string? Document { get; init; }

    /// <summary>A <see cref="TextKey"/>, which finds texts that are alike but for white space.</summary>
    public ulong Source { get; init; }

    /// <inheritdoc cref="Source"/>
    public ulong References { get; init; }

    public Location At => new(Page.Origin, Row.Line);

    public TestRow Row
    {
        get
        {
            char[] buffer = [];
            return Read(ref buffer);
        }
    }

    /// <summary>What a list of segments calls it.</summary>
    public string Label =>
        this switch
        {
            { Id: not null } => Location.Quote(Id),
            { Source: not TextKey.None } => Location.Quote(Row.Source),
            { Document: not null } => Location.Quote(Document),
            _ => $"line {Row.Line}, which has no id",
        };

    public PackedRow Packed(ref char[] buffer) => new(Page.Read(Start, Length, ref buffer));

    public TestRow Read(ref char[] buffer) => Packed(ref buffer).Row();

    public bool HasKeysOf(Entry other) => Id == other.Id && Source == other.Source && Document == other.Document;

    /// <summary>Character for character. The keys only spare most rows the reading.</summary>
    public bool HasReferencesOf(Entry other) =>
        this == other || (References == other.References && Row.FilledReferences.SequenceEqual(other.Row.FilledReferences));

    public string Describe() => $"the segment {Label}" + (Document is null ? "" : $" of the document '{Document}'");
}
