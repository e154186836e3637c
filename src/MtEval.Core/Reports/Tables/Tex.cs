namespace MtEval.Core.Reports.Tables;

/// <summary>A user's text as LaTeX.</summary>
internal static class Tex
{
    // What pdflatex of TeX Live 2022 makes of the characters up to U+017F, and of the commonest beyond.
    private const string NeedT1 = "«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„";
    private const string Lacking = "ĦħĸĿŀŉŦŧſ";
    private const string Further = "ȘșȚț‐‑–—‘’“”†‡•…€™→";

    // After \\, a row that began with [ or * would be read as an argument.
    public static string Escaped(string text) =>
        (text is ['[' or '*', ..] ? "{}" : "") + string.Concat(TextTables.OneLine(text).Select(Escaped));

    /// <summary>What the document needs for these texts' letters; null where pdflatex sets them all as it is.</summary>
    public static string? Needs(IEnumerable<string> texts)
    {
        if (texts.FirstOrDefault(text => text.Any(IsLacking)) is { } foreign)
            return $"pdflatex lacks letters of {Location.Quote(foreign)}. Use xelatex or lualatex, with a font that has them.";
        return texts.FirstOrDefault(text => text.Any(NeedT1.Contains)) is { } latin
            ? $"For the letters of {Location.Quote(latin)}, pdflatex needs \\usepackage[T1]{{fontenc}}."
            : null;
    }

    private static bool IsLacking(char c) =>
        c > '\u017f' ? !Further.Contains(c) && !NeedT1.Contains(c) : Lacking.Contains(c) || c is >= '\u007f' and < '\u00a0';

    private static string Escaped(char c) =>
        c switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
            '\\' => "\\textbackslash{}",
            '~' => "\\textasciitilde{}",
            '^' => "\\textasciicircum{}",
            '|' => "\\textbar{}",
            '<' => "\\textless{}",
            '>' => "\\textgreater{}",
            _ => $"{c}",
        };
}
