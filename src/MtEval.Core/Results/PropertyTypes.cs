namespace MtEval.Core;

/// <summary>Gives results that were read back from CSV, where all is text, their numbers and truth values again.</summary>
internal static class PropertyTypes
{
    private static readonly Type[] NumberTypes = [typeof(int), typeof(long), typeof(double)];

    private static readonly ILookup<string, Type> ByName = typeof(SystemScore)
        .Assembly.GetExportedTypes()
        .Where(type => type.Namespace == typeof(SystemScore).Namespace)
        .SelectMany(type => type.GetProperties())
        .ToLookup(
            property => property.Name,
            property => Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType,
            StringComparer.OrdinalIgnoreCase
        );

    /// <summary>The text itself, unless results have a property of this name that is never text.</summary>
    public static object? Restore(string name, string text)
    {
        var types = ByName[name];
        if (text == "")
            return null;
        if (types.Contains(typeof(string)))
            return text;
        if (types.Contains(typeof(bool)) && bool.TryParse(text, out var truth))
            return truth;
        if (types.Any(NumberTypes.Contains))
            return NumberOrText(text);
        return types.Contains(typeof(ResultList<double>)) ? text.Split('/').Select(NumberOrText).ToList() : text;
    }

    private static object NumberOrText(string text) => Numbers.TryParseCell(text, out var number) ? number : text;
}
