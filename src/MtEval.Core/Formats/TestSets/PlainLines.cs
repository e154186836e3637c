using System.Text.RegularExpressions;
using MtEval.Core.Formats.NBest;

namespace MtEval.Core.Formats.TestSets;

/// <summary>Warns of plain lines that look like something else, which would be scored with their ids, columns or scores.</summary>
internal static class PlainLines
{
    public static void Examine(FileHead head)
    {
        if ((LooksLike(head.Text, head.Lines()) ?? LooksLikeKeys(head) ?? HasStructure(head)) is var (kind, wayOut))
        {
            head.File.Context.Warn(
                $"{head.File.Name} {kind}, and each line is scored whole. {wayOut} If the lines are the text, -AsText says so."
            );
        }
    }

    private static (string Kind, string WayOut)? LooksLike(string head, IEnumerable<string> lines)
    {
        if (lines.FirstOrDefault() is not { } first)
            return null;
        if (Most(lines, line => line.Contains("|||", StringComparison.Ordinal)))
            return ("has ||| in its lines, as an n-best list does", "Read it with Import-NBestList, or keep only the text.");
        if (
            head.Contains("H-", StringComparison.Ordinal)
            && lines.Any(line => line.StartsWith("H-", StringComparison.Ordinal))
            && lines.Count(FairseqFormat.IsRecord) > lines.Count() / 3
        )
        {
            return ("looks like a log of fairseq-generate", "Read it with Import-NBestList.");
        }

        var tabs = Tabs(first);
        if (tabs > 0 && Most(lines, line => Tabs(line) == tabs))
        {
            return (
                $"has {tabs + 1} tab-separated columns in every line",
                "Put a header above them that names them, such as Id, Source, Candidate, Reference1 and Reference2."
            );
        }

        if (
            lines.Skip(1).Any()
            && (
                AreIds(lines, line => line.IndexOf(' ') is > 0 and var end ? line[..end] : line)
                || AreIds(lines, line => line is [.., ')'] && line.LastIndexOf('(') is >= 0 and var start ? line[(start + 1)..^1] : "")
            )
        )
        {
            return ("has an utterance id in every line", "Remove the ids, or make it a table with the columns Id and Candidate.");
        }

        return null;
    }

    private static (string Kind, string WayOut)? LooksLikeKeys(FileHead head)
    {
        var lines = head.Lines()
            .Where(line => line.TrimStart() is not (['#' or ';' or '[' or '{' or '}' or '/' or '*' or '!', ..] or "---"));
        var isNamedSo = head.File.Extension is ".ini" or ".toml" or ".php" or ".js" or ".ts" or ".lang" or ".lua" or ".rc" or ".dtd";
        var hasKeys =
            lines.Skip(1).Any() && Most(lines, line => KeyOf(line) is not null) && 2 * lines.DistinctBy(KeyOf).Count() > lines.Count() + 1;
        return isNamedSo || hasKeys
            ? (
                "looks like a program's keys and texts",
                "If it is YAML, properties, strings or Fluent, name that with Import-TestSet -Format."
            )
            : null;
    }

    private static (string Kind, string WayOut)? HasStructure(FileHead head)
    {
        var lines = head.Lines().ToList();
        return (head.File.Extension, lines) switch
        {
            (_, [['`', '`', '`', ..], ..]) => ("begins with a Markdown code fence", "Remove the fence, so that what is in it can be read."),
            (".md" or ".markdown" or ".mdx", _) => ("is Markdown", "Its marks count as words, and its lines must correspond."),
            (".html" or ".htm" or ".xhtml", _) => ("is HTML", "Its tags count as words, and its lines must correspond."),
            (".csv" or ".tsv", [_, ..]) when lines.Exists(HasCells) => (
                "seems to have columns but no header",
                "Put a header above them that names them, such as Source and Candidate."
            ),
            _ => null,
        };

        // In prose a space follows a comma, and no line begins with a quoted cell.
        static bool HasCells(string line) => Regex.IsMatch(line, "^\"[^\"]*\"($|[,;])|\t|[,;][^\\s\\d]");
    }

    // Before a colon, a capital letter shows a speaker and not a key.
    private static string? KeyOf(string line)
    {
        if (line.AsSpan().IndexOfAny('=', ':') is not (> 0 and var end) || line.AsSpan(end).StartsWith("://"))
            return null;
        var key = line[..end].Trim(' ', '\t', '"', '\'');
        return
            key != ""
            && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.' or '-')
            && (line[end] == '=' ? char.IsLetter(key[0]) : char.IsLower(key[0]))
            ? key
            : null;
    }

    // A tab at either end of a line sets nothing apart.
    private static int Tabs(string line) => line.AsSpan().Trim().Count('\t');

    private static bool Most(IEnumerable<string> lines, Func<string, bool> holds) =>
        holds(lines.First()) && 10 * lines.Count(holds) >= 9 * lines.Count();

    /// <summary>Names with a digit in them, each once; or rising bare numbers, in too many lines for chance.</summary>
    private static bool AreIds(IEnumerable<string> lines, Func<string, string> idOf)
    {
        if (!idOf(lines.First()).Any(char.IsAsciiDigit))
            return false;
        var ids = lines.Select(idOf).ToArray();
        return ids.Distinct().Count() == ids.Length
            && (
                ids.All(id => id.Length >= 4 && Regex.IsMatch(id, @"^(?=.*[0-9])(?=.*[A-Za-z_-])[A-Za-z0-9][\w.:/-]*\w$"))
                || (
                    ids.Length > 2
                    && Numbers.TryParseCount(ids[0], out var first)
                    && ids.Index().All(id => Numbers.TryParseCount(id.Item, out var number) && number == first + id.Index)
                )
            );
    }
}
