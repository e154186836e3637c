namespace MtEval.Core.Joining.Storage;

/// <summary>A stored row, with the evidence that it can be joined by.</summary>
/// <param name="Page">Where the row is.</param>
/// <param name="Start">Where on the page.</param>
/// <param name="Length">Its packed length.</param>
/// <param name="Order">Its place in its input.</param>
/// <param name="Number">The number that it came with, or 0.</param>
/// <param name="Id">Its id.</param>
/// <param name="Document">Its document.</param>
/// <param name="Source">The key of its source.</param>
/// <param name="References">The key of its references.</param>
internal readonly record struct Entry(
    RowPage Page,
    int Start,
    int Length,
    int Order,
    int Number,
    string? Id,
    string? Document,
    ulong Source,
    ulong References
)
{
    public Location At => new(Page.Origin, Row.Line);

    public TestRow Row
    {
        get
        {
            char[] buffer = [];
            return Read(ref buffer);
        }
    }

    public TestRow Read(ref char[] buffer) => new PackedRow(Page.Read(Start, Length, ref buffer)).Row();

    /// <summary>What a list of segments calls it.</summary>
    public string Label =>
        this switch
        {
            { Id: not null } => Location.Quote(Id),
            { Source: not TextKey.None } => Location.Quote(Row.Source),
            { Document: not null } => Location.Quote(Document),
            _ => $"line {Row.Line}, which has no id",
        };

    public string Describe() => $"the segment {Label}" + (Document is null ? "" : $" of the document '{Document}'");
}
