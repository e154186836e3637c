using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace MtEval.Core.Formats.TestSets;

/// <summary>SRT and WebVTT. A cue is a segment, without its times, and without notes and styling.</summary>
internal static class SubtitleRows
{
    private const string Time = @"(?:([0-9]{1,2}):)?([0-9]{1,2}):([0-9]{1,2})[.,]([0-9]{1,3})";

    private static readonly Regex Timing = new($@"^\s*{Time}\s*-->\s*{Time}(?:\s|$)", RegexOptions.NonBacktracking);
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
        var (isVtt, language) = (false, default(string));
        TestRow? cue = null;
        foreach (var (line, block) in Blocks(file))
        {
            var timing = block.FindIndex(text => text.Contains("-->"));
            if (cue is null && IsVtt(block[0]))
            {
                (isVtt, language) = (
                    true,
                    Languages.Tag(block.Find(text => text.StartsWith("Language:", StringComparison.Ordinal))?["Language:".Length..])
                );
            }
            else if (isVtt && timing < 0 && block[0].Split(' ', '\t')[0] is "NOTE" or "STYLE" or "REGION")
            {
                continue;
            }
            else if (timing is 0 or 1 && Timing.Match(block[timing]) is { Success: true } times)
            {
                if (cue is not null)
                    yield return cue;
                cue = new TestRow
                {
                    Line = line,
                    Language = language,
                    Times = (Milliseconds(times, 1), Milliseconds(times, 5)),
                    Candidate = Words(block.Skip(timing + 1), isVtt),
                };
            }
            else
            {
                // SRT has no rule against a blank line within a cue. But a number alone is the start of one that was cut off.
                cue =
                    cue is not null && !isVtt && timing < 0 && !Numbers.TryParseCount(block[0].Trim(), out _)
                        ? cue with
                        {
                            Candidate = $"{cue.Candidate} {Words(block, isVtt)}".Trim(),
                        }
                        : throw file.At(line + Math.Max(0, timing))
                            .Fault(
                                ErrorKind.InvalidTestSet,
                                $"Expected a cue with its times, but found {Location.Quote(block[Math.Max(0, timing)])}."
                            );
            }
        }
        if (cue is not null)
            yield return cue;
    }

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

    /// <summary>Runs of lines between blank ones. A second line of times starts a new block even where the blank line is missing.</summary>
    private static IEnumerable<(int Line, List<string> Lines)> Blocks(InputFile file)
    {
        var (block, number) = (new List<string>(), 0);
        foreach (var line in file.Lines().Append(""))
        {
            number++;
            var startsAnother =
                line.Contains("-->")
                && Timing.IsMatch(line)
                && block.Exists(text => IsVtt(text) || (text.Contains("-->") && Timing.IsMatch(text)));
            if (block.Count > 0 && (startsAnother || Characters.IsBlank(line)))
            {
                var kept = startsAnother && Numbers.TryParseCount(block[^1].Trim(), out _) ? 1 : 0;
                yield return (number - block.Count, block[..^kept]);
                block = block[^kept..];
            }
            if (!Characters.IsBlank(line))
                block.Add(line);
        }
    }
}
