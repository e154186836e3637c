using System.Collections.ObjectModel;
using System.Globalization;

namespace MtEval;

internal static class ResultList
{
    /// <summary>One text as itself, several as a list, and none as null.</summary>
    public static object? OfTexts(ImmutableArray<string> texts) =>
        texts.Length > 1 ? new ResultList<string>([.. texts]) : texts.FirstOrDefault();

    /// <summary>A segment's references as a list that survives a CSV cell.</summary>
    public static object? OfReferences(Segment segment) =>
        segment.IsBlank ? null : OfTexts([.. segment.References.Select(reference => reference.Text)]);
}

/// <summary>A read-only list that Export-Csv writes as its items, where an array would give its type's name.</summary>
public sealed class ResultList<T> : ReadOnlyCollection<T>
{
    private readonly string _separator;

    internal ResultList(T[] items, string separator = TestRow.ListSeparator)
        : base(items) => _separator = separator;

    /// <summary>The items, with a separator between them.</summary>
    public override string ToString() => string.Join(_separator, this.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
}
