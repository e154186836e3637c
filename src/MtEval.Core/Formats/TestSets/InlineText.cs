using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MtEval.Core.Formats.TestSets;

/// <summary>What a file says about its inline codes, apart from the segments.</summary>
/// <param name="PreservesSpace">Whether white space is kept as it is.</param>
/// <param name="NativeCode">The original format's code that a placeholder stands for, where the file has it elsewhere.</param>
/// <param name="HasBracedCodes">True for Phrase, which writes codes into the text.</param>
internal sealed record InlineRules(bool PreservesSpace, Func<XElement, string?>? NativeCode = null, bool HasBracedCodes = false);

/// <summary>Takes a TMX or XLIFF segment apart into its words and its inline codes.</summary>
internal sealed class InlineText
{
    private static readonly Regex Layout = new(@"[ \t]*[\r\n][ \t\r\n]*", RegexOptions.NonBacktracking);
    private static readonly Regex Braced = new(
        @"\{(?:\d+|j)\}|\{(?:\d+|[biu_^]{1,4})>|<(?:\d+|[biu_^]{1,4})\}",
        RegexOptions.NonBacktracking
    );

    // How the original formats break a line or set words apart: HTML, Word, RTF, C, and memoQ's spelled-out characters.
    private static readonly Regex Break = new(
        """^(?:\s+|<(?:\w+:)?(?:br|cr|tab|lb|line-?break|soft-?return|softbreakhyphen)\b[^>]*>|</?(?:p|li|div|td|tr)\b[^>]*>|\\(?:[nrt]|line|par|tab)\s*|\\r\\n|&(?:nbsp|#160|#x?0*(?:9|10|13|a|d|a0));|<mq:ch val="(?:\s+|\\[nt]|&#x?0*(?:9|10|13|a|d);)"\s*/>|<mq:rxt displaytext="(?:&lt;br\b|\\n).*)$""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline
    );

    private readonly StringBuilder _text = new();
    private readonly List<string> _codes = [];
    private readonly InlineRules _rules;
    private bool _isBroken;

    private InlineText(InlineRules rules) => _rules = rules;

    public static (string Text, ImmutableArray<string> Codes) Of(XElement? element, InlineRules rules)
    {
        if (element is null)
            return ("", []);
        // Most segments are one line of plain text, which no rule changes.
        if (
            !rules.HasBracedCodes
            && !element.HasElements
            && element.Value is [> ' ', .., > ' '] plain
            && !plain.AsSpan().ContainsAny('\n', '\r')
        )
        {
            return (plain, []);
        }

        var stated = element.AncestorsAndSelf().Select(other => other.GetXml("space")).FirstOrDefault(space => space is not null);
        var preserves = stated is null ? rules.PreservesSpace : stated == "preserve";
        var inline = new InlineText(rules);
        inline.AddContent(element, preserves);
        var text = inline._text.ToString();
        return (preserves ? text : text.Trim(' ', '\t'), [.. inline._codes]);
    }

    /// <summary>Whether an element holds a tracked deletion, as Trados and memoQ mark them.</summary>
    public static bool IsDeleted(XElement element) =>
        element.Is("mrk")
        && (
            element.Get("mtype") is "x-sdl-deleted" or "x-sdl-feedback-deleted"
            || element.Attributes().Any(attribute => attribute is { Name.LocalName: "tctype", Value: "del" })
        );

    private void AddContent(XElement element, bool preserves)
    {
        foreach (var node in element.Nodes())
        {
            if (node is XText text)
                AddText(text.Value, preserves);
            else if (node is XElement inner && !IsDeleted(inner))
                AddElement(inner, inner.GetXml("space") is { } space ? space == "preserve" : preserves);
        }
    }

    private void AddText(string text, bool preserves)
    {
        if (_rules.HasBracedCodes)
        {
            _codes.AddRange(Braced.Matches(text).Select(code => code.Value).Where(code => code != "{j}"));
            text = Braced.Replace(text, code => code.Value == "{j}" ? " " : "");
        }
        if (!preserves && text.AsSpan().ContainsAny('\n', '\r'))
        {
            text = Layout.Replace(text, " ");
            text = _text is [.., ' '] ? text.TrimStart(' ') : text;
        }
        if (_isBroken && text != "" && _text.Length > 0 && !Characters.IsSpace(_text[^1]) && !Characters.IsSpace(text[0]))
            _text.Append(' ');
        _isBroken &= text == "";
        _text.Append(text);
    }

    private void AddElement(XElement element, bool preserves)
    {
        var name = element.Name.LocalName;
        switch (name)
        {
            case "cp"
                when int.TryParse(element.Get("hex"), NumberStyles.HexNumber, null, out var value) && Rune.IsValid(value) && value > 0:
                AddText(new Rune(value).ToString(), preserves: true);
                break;
            case "g" or "pc":
                _codes.Add($"<{element.Get("id")}>");
                _isBroken |= IsSpace(element.Get("equivStart"));
                AddContent(element, preserves);
                _codes.Add($"</{element.Get("id")}>");
                _isBroken |= IsSpace(element.Get("equivEnd"));
                break;
            case "x" or "ph" or "it" or "ut" or "bx" or "bpt" or "sc" or "ex" or "ept" or "ec":
                // What a code holds is the original format's; a subflow in it, such as a tooltip, is no part of this sentence.
                var native = string.Concat(element.Nodes().OfType<XText>().Select(text => text.Value));
                native = native == "" ? _rules.NativeCode?.Invoke(element) ?? "" : native;
                var id = element.Get("startRef") ?? element.Get("rid") ?? element.Get("id");
                _codes.Add(
                    id is null && native != "" ? native
                    : name is "bx" or "bpt" or "sc" ? $"<{id ?? element.Get("i")}>"
                    : name is "ex" or "ept" or "ec" ? $"</{id ?? element.Get("i")}>"
                    : $"<{id ?? element.Get("x")}/>"
                );
                _isBroken |= Separates(element, native);
                break;
            default:
                AddContent(element, preserves);
                break;
        }
    }

    private static bool Separates(XElement code, string native) =>
        (code.Get("equiv-text") ?? code.Get("equiv")) is { } equivalent && (IsSpace(equivalent) || Break.IsMatch(equivalent))
        || (code.Get("subType") ?? code.Get("ctype") ?? code.Get("type"))?.ToLowerInvariant().Split(':', '-')[^1]
            is "lb"
                or "pb"
                or "cb"
                or "br"
                or "tab"
                or "linebreak"
        || Break.IsMatch(native);

    private static bool IsSpace(string? text) => text is { Length: > 0 } && Characters.IsBlank(text);
}
