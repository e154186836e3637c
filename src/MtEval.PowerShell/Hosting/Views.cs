using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MtEval.PowerShell.Hosting;

/// <summary>What the default views need worked out. It is public only so that they can call it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Views
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<
        (string Signature, string? Language, bool InOrange),
        string
    > Variants = new();

    /// <summary>An outside metric may be out of 100, where four decimals would not fit a column.</summary>
    public static string Score(string metric, double score) =>
        score.ToString(score is <= -10 or >= 100 ? "F2" : $"F{MetricCatalogue.Decimals(metric)}", CultureInfo.CurrentCulture);

    /// <summary>Users' text, which must not steer the terminal.</summary>
    public static string Text(string? text) => Reporting.Printable(text);

    /// <summary>A name on one line of a column.</summary>
    public static string Fit(string? name, int width) => ShortNames.Of(Text(name), width);

    /// <summary>A label for a column that wraps at its spaces.</summary>
    public static string FitWords(string label, int width) => string.Join(' ', label.Split(' ').Select(word => Fit(word, width)));

    /// <summary>A path in lines that end after its separators.</summary>
    public static string FitPath(string path, int width)
    {
        List<string> lines = [""];
        var pieces = Regex.Split(path, @"(?<=[/\\])").SelectMany(name => name.Length <= width ? [name] : Regex.Split(name, "(?<=[._-])"));
        foreach (var piece in pieces.Select(piece => Fit(piece, width)))
        {
            if (lines[^1].Length + piece.Length > width)
                lines.Add("");
            lines[^1] += piece;
        }
        return string.Join('\n', lines);
    }

    /// <summary>The system, after its language if it has one.</summary>
    public static string SystemLabel(PSObject result) =>
        InLanguage(
            result,
            $"{Values.Text(Values.Member(result, nameof(SystemScore.System)))} {Values.Text(Values.Member(result, nameof(SystemScore.Slice)))}".TrimEnd()
        );

    /// <summary>A finding's system, and its file from a folder on.</summary>
    public static string Origin(PSObject issue, string folder) =>
        Values.Name(Values.Member(issue, nameof(TranslationIssue.Path))) is { } path
            ? $"{SystemLabel(issue)}, {(folder == "" ? path : Path.GetRelativePath(folder, path).Replace('\\', '/'))}"
            : SystemLabel(issue);

    /// <summary>The metric, with what sets it apart from its usual variant, as briefly as can be.</summary>
    public static string MetricLabel(PSObject result) =>
        string.Join(
            ' ',
            new[]
            {
                Values.Text(Values.Member(result, nameof(SystemScore.Metric))),
                Part(result),
                Variant(result).Replace("tok:", "").Replace("case:", ""),
            }.Where(part => part != "")
        );

    /// <summary>For results that have no system to show the language with.</summary>
    public static string InLanguage(PSObject result, string text) =>
        (Reporting.LanguageLabel(result.BaseObject) ?? Values.Name(Values.Member(result, nameof(SystemScore.Language)))) is { } language
            ? $"[{language}] {text}"
            : text;

    /// <summary>The interval if there is one, and otherwise the figures that people quote beside the score.</summary>
    public static string Details(PSObject result)
    {
        string[] parts = [Values.Text(Values.Member(result, nameof(SystemScore.Document))), Part(result), Variant(result), Figures(result)];
        return string.Join("  ", parts.Where(part => part != ""));
    }

    private static string Figures(PSObject result)
    {
        var metric = Values.Text(Values.Member(result, nameof(SystemScore.Metric)));
        var precision = Get(nameof(SystemScore.Precision));
        var penalty = Get(nameof(SystemScore.BrevityPenalty));
        if (Get(nameof(SystemScore.Lower)) is { } lower)
            return $"95%: {Score(metric, lower)} to {Score(metric, Get(nameof(SystemScore.Upper)) ?? 0)}";
        if (Values.Member(result, nameof(SystemScore.NgramPrecisions)) is { } precisions)
            return $"{string.Join('/', Values.Texts(precisions).Take(4).Select(one => $"{Values.Number(one):F1}"))}  BP {penalty:F3}";
        if (Get(nameof(SystemScore.Nkt)) is { } nkt)
            return $"NKT {nkt:F4}  P {precision:F4}  BP {penalty:F3}";
        if (Get(nameof(SystemScore.Recall)) is { } recall)
            return $"P {Score(metric, precision ?? 0)}  R {Score(metric, recall)}";
        if (Get(nameof(SystemScore.Edits)) is { } edits)
            return $"{edits} edits in {Get(nameof(SystemScore.ReferenceLength)):F0} words";
        return penalty is null ? "" : $"BP {penalty:F3}";

        double? Get(string name) => Values.Number(Values.Member(result, name));
    }

    private static string Variant(PSObject result) =>
        Variants.GetOrAdd(
            (
                Values.Text(Values.Member(result, nameof(SystemScore.Signature))),
                Values.Name(Values.Member(result, nameof(SystemScore.Language))),
                result.TypeNames.Any(name => name.Contains("MtEval.Orange"))
            ),
            key => MetricCatalogue.Variant(key.Signature, key.Language, key.InOrange)
        );

    private static string Part(PSObject result) =>
        (Values.Member(result, nameof(SystemScore.Unit)), Values.Member(result, nameof(SystemScore.Order))) switch
        {
            (null, _) => "",
            (var unit, null) => $"u{unit}",
            var (unit, order) => $"u{unit} n{order}",
        };
}
