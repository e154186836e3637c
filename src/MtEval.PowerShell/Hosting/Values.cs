using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MtEval.PowerShell.Hosting;

/// <summary>Reads what scripts hand over, which may be wrapped, deserialized, or text from a CSV file.</summary>
internal static class Values
{
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;

    /// <summary>Text or a number as text, and null as a blank. Anything else would be scored as its type's name, so it is refused.</summary>
    public static string Text(object? value) =>
        Unwrap(value) switch
        {
            null => "",
            string text => text,
            IConvertible scalar => scalar.ToString(CultureInfo.InvariantCulture),
            var other => throw Errors.Invalid(
                $"Expected text, but got a {other.GetType().Name}."
                    + (other is FileSystemInfo ? " Give files with -Path or -ReferencePath." : "")
            ),
        };

    /// <summary>One text or a list of them, also as Export-Csv writes a list of ours.</summary>
    public static string[] Texts(object? value) =>
        Unwrap(value) switch
        {
            string text => text.Split(TestRow.ListSeparator),
            IEnumerable list and not IDictionary => [.. list.Cast<object?>().Select(Text)],
            var single => [Text(single)],
        };

    public static double? Number(object? value) =>
        Unwrap(value) switch
        {
            null or "" => null,
            var other => double.TryParse(Text(other).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
                ? number
                : throw Errors.Invalid($"Expected a number, but got '{other}'."),
        };

    /// <summary>The value of a parameter whose set PowerShell has checked.</summary>
    public static T? Choice<T>(string? name)
        where T : struct, Enum => name is null ? null : Enum.Parse<T>(name, ignoreCase: true);

    /// <summary>A text that names something; null where it is blank.</summary>
    public static string? Name(object? value) => Text(value) is { Length: > 0 } name ? name : null;

    /// <summary>As the built-in cmdlets have them, ansi and oem are the current culture's code pages.</summary>
    public static System.Text.Encoding? Encoding(object? value) =>
        Unwrap(value) switch
        {
            null => null,
            System.Text.Encoding given => given,
            var name => InputFile
                .FindEncoding(
                    Text(name).ToLowerInvariant() switch
                    {
                        "ansi" => Text(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
                        "oem" => Text(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
                        "default" => "utf8",
                        var other => other,
                    }
                )
                .OrStop(),
        };

    /// <summary>An object's properties or a hashtable's entries.</summary>
    public static IEnumerable<(string Name, object? Value)> Members(PSObject value) =>
        value.BaseObject is IDictionary table
            ? table.Keys.Cast<object>().Select(key => (Text(key), table[key]))
            : value.Properties.Select(property => (property.Name, (object?)property.Value));

    /// <summary>A result, fresh or read back.</summary>
    public static StoredResult Result(PSObject value, RunContext context) =>
        StoredResult.Of(value.BaseObject, name => OfResult(value, name, context));

    /// <summary>A date in a CSV file is spelled in the culture of whoever wrote it.</summary>
    public static object? OfResult(PSObject value, string name, RunContext context)
    {
        var member = Unwrap(Member(value, name));
        if (name != "Date" || member is not string text || !DateTime.TryParse(text, CultureInfo.CurrentCulture, out var date))
            return member;
        if (date.Day <= 12 && date.Day != date.Month && Regex.IsMatch(text, @"^\s*\d\d?[/-]\d\d?[/-]"))
        {
            context.Warn(
                FormattableString.Invariant(
                    $"The date {text} reads in two ways, and is taken for {date:yyyy-MM-dd}. Write dates in that form, as Add-ScoreHistory does."
                )
            );
        }
        return date;
    }

    public static object? Member(PSObject value, string name) =>
        value.BaseObject is IDictionary table ? table[name] : value.Properties[name]?.Value;
}
