using System.Text.RegularExpressions;
using MtEval.Core.Formats.NBest;

namespace MtEval.Core.Formats.TestSets;

/// <summary>Warns of plain lines that look like something else, which would be scored with their ids, columns or scores.</summary>
internal static class PlainLines
{
    public static void Examine(InputFile file, string[] lines)
    {
        if (LooksLike(lines) is var (kind, wayOut))
            file.Context.Warn($"{file.Name} {kind}, and each line is scored whole. {wayOut} If the lines are the text, -AsText says so.");
    }

    private static (string Kind, string WayOut)? LooksLike(string[] lines)
    {
        if (lines.Length == 0)
            return null;
        if (Most(lines, line => line.Contains("|||", StringComparison.Ordinal)))
            return ("has ||| in its lines, as an n-best list does", "Read it with Import-NBestList, or keep only the text.");
        if (lines.Count(FairseqFormat.IsRecord) > lines.Length / 3 && lines.Any(line => line.StartsWith("H-", StringComparison.Ordinal)))
            return ("looks like a log of fairseq-generate", "Read it with Import-NBestList.");

        var tabs = Tabs(lines[0]);
        if (tabs > 0 && Most(lines, line => Tabs(line) == tabs))
        {
            return (
                $"has {tabs + 1} tab-separated columns in every line",
                "Put a header above them that names them, such as Id, Source, Candidate, Reference1 and Reference2."
            );
        }

        if (
            lines.Length > 1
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

    // A tab at either end of a line sets nothing apart.
    private static int Tabs(string line) => line.AsSpan().Trim().Count('\t');

    private static bool Most(string[] lines, Func<string, bool> holds) => holds(lines[0]) && 10 * lines.Count(holds) >= 9 * lines.Length;

    /// <summary>Names with a digit in them, each once; or rising bare numbers, in too many lines for chance.</summary>
    private static bool AreIds(string[] lines, Func<string, string> idOf)
    {
        if (!idOf(lines[0]).Any(char.IsAsciiDigit))
            return false;
        var ids = Array.ConvertAll(lines, line => idOf(line));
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
