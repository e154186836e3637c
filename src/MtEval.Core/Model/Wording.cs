namespace MtEval.Core.Model;

/// <summary>What is said alike of rows that are held and of rows that flow.</summary>
internal static class Wording
{
    public const string NoReference =
        "There is no reference. Give -ReferencePath, -Reference or -ReferenceTreePath, or pipe objects with a Reference property.";

    public static string OtherSegments(string system, int count, string other, int otherCount) =>
        $"{system} lacks segments that {other} has: it has {count}, and {other} {otherCount}. It is scored on its own, and cannot be compared with the others.";

    public static EvalError OtherLanguage(string origin, LanguagePair wanted, IEnumerable<LanguagePair> declared) =>
        new Location(origin).Error(
            ErrorKind.InvalidTestSet,
            $"The language {wanted} is asked for, but it has only {Pairs(declared, wanted.Source is not null)}."
        );

    public static EvalError CountsDiffer(string name, int count, string otherName, int otherCount) =>
        new(ErrorKind.CountMismatch, $"The numbers of segments differ: {count} in {name}, but {otherCount} in {otherName}.", name);

    public static string Pairs(IEnumerable<LanguagePair> pairs, bool showsSources) =>
        string.Join(", ", pairs.Select(pair => (pair with { ShowsSource = showsSources }).Label).OfType<string>().Distinct());
}
