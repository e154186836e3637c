using System.Text.RegularExpressions;
using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.Scores;

/// <summary>Scores that come in no usual table: as COMET prints them, as mt-metrics-eval keeps them, or in columns set apart by spaces.</summary>
internal static class ScoreListing
{
    public const string PlainName = "Score";

    /// <summary>The column of a segment's place in the test set, from 1. No user's column has this name.</summary>
    public const string Position = "#";

    private static readonly Regex Comet = new(@"^(?:(.*?)\s+)??(?:Segment ([0-9]{1,9})\s+)?score: (\S+)\s*$");

    /// <summary>Null where the file is none of these.</summary>
    public static Table? TryRead(InputFile file)
    {
        (int Line, string Text)[] lines =
        [
            .. file.Lines().Select((text, index) => (Line: index + 1, Text: text)).Where(line => !Characters.IsBlank(line.Text)),
        ];
        return lines.Length == 0 ? null : FromComet(file, lines) ?? FromBareScores(file, lines) ?? FromSpacedColumns(file, lines);
    }

    /// <summary>A file's name without its extensions: COMET-refA.seg.score gives COMET-refA.</summary>
    public static string NameOf(string path) => Regex.Replace(SystemNames.For([path])[0], @"\.(seg|sys|doc)$", "");

    // Its log may stand among the scores. It counts segments from 0, and ends with each system's mean.
    private static Table? FromComet(InputFile file, (int Line, string Text)[] lines)
    {
        var scores = lines
            .Where(line => line.Text.Contains("score: "))
            .Select(line => (line.Line, Comet.Match(line.Text).Groups))
            .Where(line => line.Groups[0].Success)
            .ToArray();
        if (scores.Length == 0)
            return null;
        var hasSegments = scores.Any(score => score.Groups[2].Success);
        scores = Array.FindAll(scores, score => score.Groups[2].Success == hasSegments);
        string[] paths = [.. scores.Select(score => score.Groups[1].Value.Trim()).Distinct()];
        var names = paths.Zip(SystemNames.For(paths)).ToDictionary();
        return Of(
            file,
            hasSegments,
            scores.Select(score =>
                (
                    score.Line,
                    names[score.Groups[1].Value.Trim()],
                    Numbers.TryParseCount(score.Groups[2].ValueSpan, out var segment) ? segment + 1 : 0,
                    score.Groups[3].Value
                )
            )
        );
    }

    // Lines of a system and a score, with no header. A system's lines are its segments in order.
    private static Table? FromBareScores(InputFile file, (int Line, string Text)[] lines)
    {
        var fields = Array.ConvertAll(lines, line =>
            line.Text.Trim() is var text && text.LastIndexOfAny([' ', '\t']) is > 0 and var gap
                ? (System: text[..gap].Trim(), Score: text[(gap + 1)..])
                : (System: "", Score: "?")
        );
        if (
            !fields.All(field =>
                !field.System.AsSpan().ContainsAny("\t;,") && (Numbers.TryParse(field.Score, out _) || RatingTable.IsMissing(field.Score))
            )
        )
        {
            return null;
        }

        if (file.Name.EndsWith(".doc.score", StringComparison.Ordinal) || file.Name.EndsWith(".domain.score", StringComparison.Ordinal))
        {
            throw file.At(0)
                .Fault(
                    ErrorKind.InvalidTable,
                    "Its scores are for documents or domains that it does not name. Give the .seg.score or the .sys.score file."
                );
        }

        var positions = new Dictionary<string, int>();
        var rows = fields
            .Select(
                (field, i) =>
                    (lines[i].Line, field.System, positions[field.System] = positions.GetValueOrDefault(field.System) + 1, field.Score)
            )
            .ToArray();
        return Of(file, positions.Values.Max() > 1, rows);
    }

    // Google's MQM averages mix tabs and spaces.
    private static Table? FromSpacedColumns(InputFile file, (int Line, string Text)[] lines)
    {
        var rows = Array.ConvertAll(lines, line => new Row(
            line.Line,
            [.. line.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)]
        ));
        var isSpaced =
            lines[0].Text.Contains(' ')
            && !lines[0].Text.AsSpan().ContainsAny(",;")
            && new ColumnRoles(rows[0]).System >= 0
            && (!lines[0].Text.Contains('\t') || rows.All(row => row.Cells.Length == rows[0].Cells.Length));
        return isSpaced ? new Table(file.Name, rows[0], () => rows) : null;
    }

    private static Table Of(InputFile file, bool hasSegments, IEnumerable<(int Line, string System, int Segment, string Score)> scores) =>
        new(file.Name, new Row(0, ["System", PlainName, Position]), () =>
            scores.Select(score => new Row(score.Line, [score.System, score.Score, hasSegments ? Numbers.Format(score.Segment) : ""]))
        );
}
