using System.Text;
using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>An ICU message with its plurals and selections taken apart. A plural's # has become its argument.</summary>
internal sealed partial class Icu
{
    private static readonly string[] Categories = ["zero", "one", "two", "few", "many", "other"];

    private readonly string _text;
    private int _at;

    private Icu(string text)
    {
        _text = text;
        (AllForms, LastForms) = text.Contains('{') && text.Contains(',') ? Message(null, 0) : (text, text);
    }

    /// <summary>The text with every form, one after another.</summary>
    public string AllForms { get; }

    /// <summary>The text with only the last form of each choice.</summary>
    public string LastForms { get; }

    /// <summary>By argument: whether it is a plural, and the keywords of its forms.</summary>
    public Dictionary<string, (bool IsPlural, List<string> Keywords)> Selectors { get; } = [];

    public static Icu Parse(string text) => new(text);

    /// <summary>A translation needs no plural of its own, since some languages have none, and any can do without.</summary>
    public static IEnumerable<string> Faults(Icu source, Icu text)
    {
        foreach (var (name, (isPlural, keywords)) in text.Selectors)
        {
            var known = isPlural ? [.. Categories] : source.Selectors.GetValueOrDefault(name).Keywords ?? keywords;
            if (!source.Selectors.ContainsKey(name) && !source.AllForms.Contains(name) && source.AllForms.Contains('{'))
                yield return $"{{{name}}} is added.";
            foreach (var keyword in keywords.Except(known).Where(keyword => keyword[0] != '='))
                yield return $"'{keyword}' is no keyword of {{{name}}}.";
            if (!keywords.Contains("other"))
                yield return $"{{{name}}} has no form 'other'.";
        }
    }

    private (string All, string Last) Message(string? number, int depth)
    {
        var (all, last, open) = (new StringBuilder(), new StringBuilder(), 0);
        while (_at < _text.Length && !(depth > 0 && open == 0 && _text[_at] == '}'))
        {
            if (_text[_at] == '{' && depth < Limits.XmlDepth && Choice().Match(_text, _at) is { Success: true } choice)
            {
                var forms = Forms(choice, number, depth);
                all.AppendJoin(' ', forms.Select(form => form.All));
                last.Append(forms.LastOrDefault().Last);
                continue;
            }
            var letter = _text[_at++];
            open += (letter == '{' ? 1 : 0) - (letter == '}' ? 1 : 0);
            var piece = letter == '#' && number is not null ? $"{{{number}}}" : $"{letter}";
            all.Append(piece);
            last.Append(piece);
        }
        return (all.ToString(), last.ToString());
    }

    private List<(string All, string Last)> Forms(Match choice, string? number, int depth)
    {
        var (name, isPlural, forms) = (choice.Groups[1].Value, choice.Groups[2].Value != "select", new List<(string, string)>());
        Selectors.TryAdd(name, (isPlural, []));
        for (_at += choice.Length; Keyword().Match(_text, _at) is { Success: true } keyword; _at = Math.Min(_at + 1, _text.Length))
        {
            Selectors[name].Keywords.Add(keyword.Groups[1].Value);
            _at += keyword.Length;
            forms.Add(Message(isPlural ? name : number, depth + 1));
        }
        _at += End().Match(_text, _at).Length;
        return forms;
    }

    [GeneratedRegex(@"\G\{\s*(\w+)\s*,\s*(plural|selectordinal|select)\s*,(?:\s*offset:\s*\d+)?")]
    private static partial Regex Choice();

    [GeneratedRegex(@"\G\s*([^\s{}]+)\s*\{")]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\G\s*\}")]
    private static partial Regex End();
}
