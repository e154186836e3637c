namespace MtEval.Core.Model;

/// <summary>What is said alike of rows that are held and of rows that are streamed.</summary>
internal static class Wording
{
    public const string NoReference =
        "There is no reference. Give -ReferencePath, -Reference or -ReferenceTreePath, or pipe objects with a Reference property.";

    public static string OtherSegments(string system, int count, string other, int otherCount) =>
        $"{system} lacks segments that {other} has: it has {count}, and {other} {otherCount}. It is scored on its own.";

    public static EvalError OtherLanguage(string origin, LanguagePair wanted, IEnumerable<LanguagePair> declared) =>
        new Location(origin).Error(
            ErrorKind.InvalidTestSet,
            $"The language {wanted} is asked for, but it has only {Pairs(declared, wanted.Source is not null)}."
        );

    public static EvalError CountsDiffer(string name, int count, string otherName, int otherCount) =>
        new(ErrorKind.CountMismatch, $"The numbers of segments differ: {count} in {name}, but {otherCount} in {otherName}.", name);

    /// <summary>A number with its noun, as in "1 segment" and "2 segments".</summary>
    public static string Count(int count, string one, string? several = null) =>
        count == 1 ? $"1 {one}" : $"{count} {several ?? one + "s"}";

    public static string Origins(IEnumerable<string> files) =>
        files.Distinct().ToList() is { Count: > 4 } many
            ? $"{many[0]} and {many.Count - 1} more files"
            : string.Join(", ", files.Distinct());

    /// <summary>The first few of a list, which may be long.</summary>
    public static string Firsts(IEnumerable<string> labels) =>
        string.Join(", ", labels.Take(4).Select((label, i) => i < 3 ? label : "..."));

    public static string Pairs(IEnumerable<LanguagePair> pairs, bool showsSources) =>
        string.Join(", ", pairs.Select(pair => (pair with { ShowsSource = showsSources }).Label).OfType<string>().Distinct());
}
