using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets.Resources;

internal static class Plurals
{
    public static bool IsCategory(string name) => name is "zero" or "one" or "two" or "few" or "many" or "other";

    /// <summary>The id of the form that stands in for this one, in a language with fewer plural forms.</summary>
    public static string General(string id) =>
        Regex.Replace(id, @"(?<=\[)(zero|one|two|few|many)(?=\]$)|(?<=[._])(zero|one|two|few|many)$", "other");
}
