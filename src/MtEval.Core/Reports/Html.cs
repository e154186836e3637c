using System.Net;

namespace MtEval.Core.Reports;

/// <summary>Markup. A string becomes one only by being escaped, so a user's text cannot reach the page in any other way.</summary>
internal sealed class Html
{
    private readonly Func<IEnumerable<string>> _write;

    private Html(params IEnumerable<string> pieces) => _write = () => pieces;

    /// <summary>The markup in order. It is never made one string, which every tag around it would copy.</summary>
    public IEnumerable<string> Pieces => _write();

    public static implicit operator Html(string? text) => new(WebUtility.HtmlEncode(Printable(text ?? "")));

    /// <summary>For markup that the program or the chart library made. The pieces are asked for only as the page is written.</summary>
    public static Html Trusted(params IEnumerable<string> markup) => new(markup);

    /// <summary>The opening is a tag name with any attributes, written by the program.</summary>
    public static Html Tag(string opening, params IEnumerable<Html> content) =>
        Join([Trusted($"<{opening}>"), .. content, Trusted($"</{opening.Split(' ')[0]}>")]);

    public static Html Join(params IEnumerable<Html> parts) => new(parts.ToArray().SelectMany(part => part.Pieces));

    public static Html Number(double? value, int decimals) => value is { } number ? Numbers.Format(number, $"F{decimals}") : "\u2013";

    /// <summary>A table that scrolls sideways on a narrow screen. Its first <paramref name="textColumns"/> columns are text, and the rest numbers.</summary>
    public static Html Table(IEnumerable<string> headings, IEnumerable<IEnumerable<Html>> rows, int textColumns = 1) =>
        Tag(
            "div class=\"scroll\"",
            Tag(
                "table",
                Tag("thead", Row("th", headings.Select(heading => (Html)heading), textColumns)),
                Tag("tbody", rows.Select(row => Row("td", row, textColumns)))
            )
        );

    /// <summary>Content that opens at a click, and is not printed.</summary>
    public static Html Folded(string summary, params IEnumerable<Html> content) => Tag("details", Tag("summary", summary), Join(content));

    /// <summary>A user's text, which runs in the direction of its language, even where it begins with a word of another.</summary>
    public static Html Text(string tag, string? language, Html text) =>
        Tag($"{tag} dir=\"{Direction(language)}\" lang=\"{(Html)language}\"", text);

    public static string Direction(string? language) =>
        Languages.IsRightToLeft(language) switch
        {
            true => "rtl",
            false => "ltr",
            null => "auto",
        };

    /// <summary>The text with U+FFFD for whatever neither HTML nor XML may hold.</summary>
    public static string Printable(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '\ud7ff')
            ? text
            : string.Concat(
                text.EnumerateRunes()
                    .Select(rune => rune.Value is (< 0x20 and not ('\t' or '\n' or '\r')) or 0xfffe or 0xffff ? "\ufffd" : rune.ToString())
            );

    public override string ToString() => string.Concat(Pieces);

    private static Html Row(string cell, IEnumerable<Html> cells, int textColumns) =>
        Join(
            Tag("tr", cells.Select((content, column) => Tag(column < textColumns ? $"{cell} class=\"text\"" : cell, content))),
            Trusted("\n")
        );
}
