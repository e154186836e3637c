namespace MtEval.Core.Model;

/// <summary>Names variants of one metric by the options in which their signatures differ.</summary>
internal static class MetricNames
{
    private static readonly string[] OfTheRun = ["bs:", "ar:", "seed:", "version:"];

    // These say which figure or part of a metric a score is, so they belong to its name.
    private static readonly string[] OfThePart = ["figure:", "unit:", "gram:"];

    /// <summary>The same for results that can be compared: the signature without what only records the run.</summary>
    public static string Variant(string signature) => string.Join('|', signature.Split('|').Where(part => !StartsWithAny(part, OfTheRun)));

    /// <summary>The name, with those of the variant's options that some namesake lacks.</summary>
    public static string Among(string name, string variant, IEnumerable<string> namesakes)
    {
        var others = namesakes.Select(other => other.Split('|')).ToList();
        var telling = variant
            .Split('|')
            .Where(option => StartsWithAny(option, OfThePart) || others.Exists(other => !other.Contains(option)));
        return string.Join(' ', telling.Where(option => option != name).Prepend(name));
    }

    private static bool StartsWithAny(string option, string[] keys) => keys.Any(key => option.StartsWith(key, StringComparison.Ordinal));
}
