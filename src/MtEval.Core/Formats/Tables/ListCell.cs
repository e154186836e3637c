using System.Globalization;
using System.Text;

namespace MtEval.Core.Formats.Tables;

/// <summary>A cell that holds several texts: as MtEval writes them, or as a Python or JSON list of strings.</summary>
internal static class ListCell
{
    public static string[] Split(string cell) =>
        cell.AsSpan().Trim() is ['[', .. var inner, ']'] && Items(inner) is { } items ? items : cell.Split(TestRow.ListSeparator);

    // NumPy prints its arrays without commas, so those are optional.
    private static string[]? Items(ReadOnlySpan<char> text)
    {
        var items = new List<string>();
        for (text = text.Trim(); !text.IsEmpty; text = text.TrimStart().TrimStart(',').TrimStart())
        {
            if (text.StartsWith("None") || text.StartsWith("null"))
            {
                items.Add("");
                text = text[4..];
            }
            else if (text[0] is '\'' or '"' && Quoted(ref text) is { } item)
            {
                items.Add(item);
            }
            else
            {
                return null;
            }
        }
        return items.Count > 0 ? [.. items] : [""];
    }

    private static string? Quoted(ref ReadOnlySpan<char> text)
    {
        var item = new StringBuilder();
        for (var i = 1; i < text.Length; i++)
        {
            if (text[i] == text[0])
            {
                text = text[(i + 1)..];
                return item.ToString();
            }
            if (text[i] != '\\' || ++i == text.Length)
            {
                item.Append(text[i - (i == text.Length ? 1 : 0)]);
                continue;
            }

            var digits = text[i] switch
            {
                'x' => 2,
                'u' => 4,
                'U' => 8,
                _ => 0,
            };
            if (
                digits > 0
                && i + digits < text.Length
                && int.TryParse(text.Slice(i + 1, digits), NumberStyles.AllowHexSpecifier, null, out var code)
                && code is >= 0 and <= 0x10ffff
            )
            {
                (_, i) = (code > 0xffff ? item.Append(char.ConvertFromUtf32(code)) : item.Append((char)code), i + digits);
            }
            else
            {
                item.Append(
                    text[i] switch
                    {
                        'n' => '\n',
                        't' => '\t',
                        'r' => '\r',
                        var other => other,
                    }
                );
            }
        }
        return null;
    }
}
