using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets;

/// <summary>SRT and WebVTT. A cue is a segment, without its times, and without notes and styling.</summary>
internal static class SubtitleRows
{
    private const string Time = @"(?:0*([0-4]?[0-9]{1,2}):)?([0-9]{1,2}):([0-9]{1,2})[.,]([0-9]{1,3})";

    private static readonly Regex Timing = new($@"^\s*{Time}\s*-->\s*{Time}(?:\s|$)", RegexOptions.NonBacktracking);
    private static readonly Regex NearlyTiming = new(
        @"^\s*\d+:\d\S*\s*[-–—=]*>|^\s*\d+:\d+:\d+[.,]\d+\s*([-–—]+\s*)?(\d+:[\d:,.]*)?\s*$",
        RegexOptions.NonBacktracking
    );
    private static readonly Regex SrtStyling = new(
        @"</?(?:[biu]|font|span)(?:\s[^<>]*)?>|\{\\[^{}]*\}|\{/?[biu]\}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    );

    // A ruby text is a reading aid above the words, and not more words.
    private static readonly Regex VttStyling = new(@"<rt[^<>]*>[^<]*|</?[A-Za-z0-9][^<>]*>", RegexOptions.NonBacktracking);

    public static bool Fits(FileHead head)
    {
        var timing = Numbers.TryParseCount(head.FirstLine.Trim(), out _) ? head.Lines().ElementAtOrDefault(1) ?? "" : head.FirstLine;
        return head.File.Extension is ".srt" or ".vtt" || IsVtt(head.FirstLine) || (timing.Contains("-->") && Timing.IsMatch(timing));
    }

    public static IEnumerable<TestRow> Read(InputFile file)
    {
        var isVtt = false;
        var language = default(string);
        var cue = default(TestRow);
        var count = 0;
        foreach (var block in Blocks(file))
        {
            var lines = block.Lines;
            var timing = block.Lines.FindIndex(IsTiming);
            if (cue is null && IsVtt(lines[0]))
            {
                isVtt = true;
                language = Languages.Tag(lines.Find(text => text.StartsWith("Language:", StringComparison.Ordinal))?["Language:".Length..]);
                continue;
            }
            if (isVtt && timing < 0 && lines[0].Split(' ', '\t')[0] is "NOTE" or "STYLE" or "REGION")
                continue;
            if (Broken(block, timing, isVtt, count) is >= 0 and var at)
            {
                throw file.At(block.Line + at)
                    .Fault(ErrorKind.InvalidTestSet, $"Expected a cue with its times, but found {Location.Quote(lines[at])}.");
            }

            if (timing >= 0)
            {
                if (count++ > 0)
                    yield return cue!;
                var times = Timing.Match(lines[timing]);
                cue = new TestRow
                {
                    Line = block.Line,
                    Language = language,
                    Times = (Milliseconds(times, 1), Milliseconds(times, 5)),
                    Candidate = Words(lines.Skip(timing + 1), isVtt),
                };
            }
            else if (isVtt && (cue is null || block.FollowsEmptyLine))
            {
                file.Context.Warn(
                    $"{file.At(block.Line)}: {Location.Quote(lines[0])} belongs to no cue, so it is left out, as players do."
                );
            }
            else
            {
                cue = cue! with { Candidate = $"{cue.Candidate} {Words(lines, isVtt)}".Trim() };
            }
        }
        if (cue is not null)
            yield return cue;
    }

    /// <summary>The line of a block that can be neither times nor text, or -1.</summary>
    private static int Broken(Block block, int timing, bool isVtt, int cuesBefore)
    {
        var isCutOff = block is { IsLast: true, Lines: [var only] } && only.Trim() == Numbers.Format(cuesBefore + 1);
        var broken = block.Lines.FindIndex(line => !IsTiming(line) && ((timing < 0 && line.Contains("-->")) || NearlyTiming.IsMatch(line)));
        return broken < 0 && !isVtt && timing < 0 && (cuesBefore == 0 || isCutOff) ? 0 : broken;
    }

    private static bool IsTiming(string line) => line.Contains("-->") && Timing.IsMatch(line);

    private static bool IsVtt(string line) =>
        line == "WEBVTT" || line.StartsWith("WEBVTT ", StringComparison.Ordinal) || line.StartsWith("WEBVTT\t", StringComparison.Ordinal);

    private static string Words(IEnumerable<string> lines, bool isVtt) =>
        string.Join(
            ' ',
            lines
                .Select(line =>
                    (
                        isVtt
                            ? WebUtility.HtmlDecode(VttStyling.Replace(line, "").Replace("&lrm;", "").Replace("&rlm;", ""))
                            : SrtStyling.Replace(line, "").Replace("\\N", " ")
                    ).Trim()
                )
                .Where(line => line != "")
        );

    private static int Milliseconds(Match times, int first)
    {
        return 1000 * (60 * (60 * Part(0) + Part(1)) + Part(2))
            + int.Parse(times.Groups[first + 3].Value.PadRight(3, '0'), CultureInfo.InvariantCulture);

        int Part(int index) => Numbers.TryParseCount(times.Groups[first + index].ValueSpan, out var value) ? value : 0;
    }

    /// <summary>Runs of lines between blank ones. Times have one line before them at most, so they start a new block even where the blank line is missing.</summary>
    private static IEnumerable<Block> Blocks(InputFile file)
    {
        var block = new Block(1, [], true);
        var isClosed = false;
        var hasEmptyLine = false;
        foreach (var (index, line) in file.Lines().Index())
        {
            if (Characters.IsBlank(line))
            {
                isClosed = true;
                hasEmptyLine = hasEmptyLine || line == "";
                continue;
            }
            var startsAnother = IsTiming(line) && (block.Lines.Count > 1 || block.Lines.Exists(text => IsVtt(text) || IsTiming(text)));
            if (isClosed || startsAnother)
            {
                var kept = !isClosed && Numbers.TryParseCount(block.Lines[^1].Trim(), out _) ? 1 : 0;
                if (block.Lines.Count > 0)
                {
                    yield return block with
                    {
                        Lines = block.Lines.GetRange(0, block.Lines.Count - kept),
                    };
                }
                block = new Block(index + 1 - kept, kept == 1 ? [block.Lines[^1]] : [], hasEmptyLine);
            }
            block = block with { Lines = block.Lines.Add(line) };
            isClosed = false;
            hasEmptyLine = false;
        }
        if (block.Lines.Count > 0)
        {
            yield return block with
            {
                IsLast = true,
            };
        }
    }

    /// <summary>In WebVTT only a wholly empty line ends a cue.</summary>
    private sealed record Block(int Line, ImmutableList<string> Lines, bool FollowsEmptyLine, bool IsLast = false);
}
