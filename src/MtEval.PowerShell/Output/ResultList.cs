using System.Collections.ObjectModel;
using System.Globalization;

namespace MtEval;

/// <summary>A read-only list that Export-Csv writes as its items, where an array would give its type's name.</summary>
public sealed class ResultList<T> : ReadOnlyCollection<T>
{
    private readonly string _separator;

    internal ResultList(T[] items, string separator = Core.Formats.TestSets.TestSegment.ListSeparator)
        : base(items) => _separator = separator;

    public override string ToString() => string.Join(_separator, this.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
}
