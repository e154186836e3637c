namespace MtEval.Core.Model;

/// <summary>What one author translated under one tag. Only the smallest keys are kept, which is enough to see that two overlap.</summary>
internal sealed class Coverage(string author, string tag)
{
    private const int Kept = 256;

    private readonly SortedSet<ulong> _keys = [];
    private ulong _largest = ulong.MaxValue;

    public string Author => author;

    public string Tag => tag;

    public void Add(string? id, string? document, ulong source)
    {
        var key = id is null ? source : TextKey.Of(id, TextKey.Of(document));
        if (key == TextKey.None || key >= _largest || !_keys.Add(key) || _keys.Count <= Kept)
            return;
        _keys.Remove(_keys.Max);
        _largest = _keys.Max;
    }

    /// <summary>Null where a side has neither ids nor sources to tell by.</summary>
    public bool? Overlaps(Coverage other) => _keys.Count == 0 || other._keys.Count == 0 ? null : _keys.Overlaps(other._keys);
}

/// <summary>Decides which tags are one language: de goes with de-CH, but pt-BR and pt-PT stay apart where both translate the same segment.</summary>
internal static class LanguageGroups
{
    /// <summary>The language that each tag is scored under.</summary>
    public static Dictionary<string, string> Of(IEnumerable<Coverage> coverages)
    {
        var names = new Dictionary<string, string>();
        foreach (var family in coverages.GroupBy(coverage => Languages.Family(coverage.Tag)))
        {
            var isOne = family.Any(other => other.Tag != family.First().Tag) && !family.Any(a => family.Any(b => StayApart(a, b)));
            foreach (var coverage in family)
                names[coverage.Tag] = isOne ? family.Key : coverage.Tag;
        }
        return names;
    }

    private static bool StayApart(Coverage a, Coverage b) =>
        a.Tag != b.Tag
        && (a.Tag.Contains('-') && b.Tag.Contains('-') ? a.Overlaps(b) != false : a.Author == b.Author && a.Overlaps(b) == true);
}
