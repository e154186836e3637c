using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets.Resources;

internal static class Plurals
{
    public static bool IsCategory(string name) => name is "zero" or "one" or "two" or "few" or "many" or "other";

    /// <summary>An id such as files[one], files_one, files.one or files[0], as its message and its form; null for any other.</summary>
    public static (string Stem, string Form)? Split(string id)
    {
        var isBracketed = id is [.., ']'];
        var start = isBracketed ? id.LastIndexOf('[') : id.AsSpan().LastIndexOfAny('_', '.');
        var form = start < 0 ? "" : id[(start + 1)..^(isBracketed ? 1 : 0)];
        return start > 0 && (IsCategory(form) || (isBracketed && Numbers.TryParseCount(form, out _))) ? (id[..start], form) : null;
    }

    /// <summary>The id of the form that stands in for this one, in a language with fewer plural forms.</summary>
    public static string General(string id) =>
        Regex.Replace(id, @"(?<=\[)(zero|one|two|few|many)(?=\]$)|(?<=[._])(zero|one|two|few|many)$", "other");
}
