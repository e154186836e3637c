namespace MtEval.Core.Model;

/// <summary>rgbF's line format: a free-standing <c>++</c> separates units, and in a reference a free-standing <c>#</c> separates alternatives.</summary>
internal static class UnitLine
{
    public const string UnitSeparator = "++";
    public const string AlternativeSeparator = "#";

    public static List<string> Split(string text, string separator)
    {
        var parts = new List<string>();
        var start = 0;
        for (var at = Find(0); at >= 0; at = Find(at + 1))
        {
            var end = at + separator.Length;
            if ((at > 0 && !Characters.IsSpace(text[at - 1])) || (end < text.Length && !Characters.IsSpace(text[end])))
                continue;
            parts.Add(text[start..at]);
            start = end;
        }
        parts.Add(text[start..]);
        return parts;

        int Find(int from) => text.IndexOf(separator, from, StringComparison.Ordinal);
    }

    /// <summary>The words of a line: its first unit, and in a reference the first alternative of that.</summary>
    public static string Words(string line, bool isReference)
    {
        var unit = Split(line, UnitSeparator)[0];
        return (isReference ? Split(unit, AlternativeSeparator)[0] : unit)
            .Replace("\ue000", UnitSeparator)
            .Replace("\ue001", AlternativeSeparator)
            .Trim();
    }

    /// <summary>One line from units that came separately. There <c>++</c> and <c>#</c> are words, so private-use characters stand in for them.</summary>
    public static string Merge(IEnumerable<string> units)
    {
        string[] escaped =
        [
            .. units.Select(unit => string.Join('\ue001', Split(string.Join('\ue000', Split(unit, UnitSeparator)), AlternativeSeparator))),
        ];
        return escaped.All(unit => Characters.IsBlank(unit)) ? "" : string.Join($" {UnitSeparator} ", escaped);
    }
}
