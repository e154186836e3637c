using System.Buffers;
using System.Text.RegularExpressions;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats.NBest;

/// <summary>
/// Lines of <c>id ||| text ||| features ||| total</c>. The total may be missing, and alignments may stand before or after the rest.
/// A candidate's <c>Before</c> holds the columns between its text and its total, and <c>After</c> those that follow.
/// </summary>
internal static class ColumnFormat
{
    public const string Separator = "|||";

    // Moses can say after each phrase which source words it covers, and with more options how they align.
    private static Regex PhraseMark => field ??= new(@"\s*\|\d+-\d+(?:,[^|]*)?\|", RegexOptions.NonBacktracking);

    private static readonly SearchValues<char> AlignmentCharacters = SearchValues.Create("0123456789-=,.e");

    public static IEnumerable<CandidateList> Read(InputFile file)
    {
        var parser = new FeatureParser();
        var finished = new HashSet<int>();
        var candidates = new List<ListEntry>();
        var current = 0;
        var number = 0;
        bool? hasTotals = null;
        using var lines = new LineSplitter(file);
        while (lines.TryRead(out var line))
        {
            var at = file.At(++number);
            if (Characters.IsBlank(line))
                continue;
            var (id, candidate) = Parse(line, at, parser);
            if ((hasTotals ??= candidate.Total is not null) != candidate.Total is not null)
            {
                throw at.Fault(
                    ErrorKind.InvalidNBestList,
                    $"The dialect changes: earlier lines have {(hasTotals.Value ? "a" : "no")} total, unlike this one. Is it cut off, or from another file?"
                );
            }

            if (id != current && candidates.Count > 0)
            {
                finished.Add(current);
                if (finished.Contains(id))
                {
                    throw at.Fault(
                        ErrorKind.InvalidNBestList,
                        $"List {id} ended earlier in the file. A list's lines must stand together; were two files joined?"
                    );
                }

                yield return new CandidateList(current, [.. candidates], NBestFormat.Columns);
                candidates.Clear();
            }
            current = id;
            candidates.Add(candidate);
        }
        if (candidates.Count > 0)
            yield return new CandidateList(current, [.. candidates], NBestFormat.Columns);
    }

    public static IEnumerable<string> Write(CandidateList list) =>
        list.Candidates.Select(candidate =>
            $"{list.Id} {Separator} {candidate.Marked ?? candidate.Text} {candidate.Before}{(candidate.Total is { } total ? $"{Separator} {Numbers.FormatScore(total)} " : "")}{candidate.After}".TrimEnd()
        );

    private static (int Id, ListEntry Candidate) Parse(ReadOnlySpan<char> line, Location at, FeatureParser parser)
    {
        var textStart = line.IndexOf(Separator) + Separator.Length;
        if (textStart < Separator.Length || !Numbers.TryParseCount(line[..(textStart - Separator.Length)].Trim(), out var id))
        {
            throw at.Fault(
                ErrorKind.InvalidNBestList,
                $"Expected 'id ||| text ||| features ||| total' with a whole number as id, but found {Location.Quote(line)}."
            );
        }

        // The first two columns that are neither empty nor an alignment, each from its separator to its end.
        var textEnd = EndOfColumn(line, textStart);
        Span<Range> columns = stackalloc Range[2];
        var found = 0;
        for (int start = textEnd, end; start < line.Length && found < 2; start = end)
        {
            end = EndOfColumn(line, start + Separator.Length);
            if (!IsAside(Content(line, start..end)))
                columns[found++] = start..end;
        }

        var hasTotal = Numbers.TryParseScore(found == 0 ? "" : Content(line, columns[found - 1]), out var total);
        if (found == 2 && !hasTotal)
            throw at.Fault(ErrorKind.InvalidNBestList, $"The total {Location.Quote(Content(line, columns[1]))} is not a number.");
        var features = parser.Parse(found - (hasTotal ? 1 : 0) > 0 ? Content(line, columns[0]) : "", at);
        var (totalStart, totalEnd) = hasTotal ? (columns[found - 1].Start.Value, columns[found - 1].End.Value) : (line.Length, line.Length);
        var written = line[textStart..textEnd].Trim().ToString();
        var text = written.Contains('|') ? PhraseMark.Replace(written, "").Trim() : written;
        return (
            id,
            new ListEntry(text, features, hasTotal ? total : null, at)
            {
                Marked = text == written ? null : written,
                Before = line[textEnd..totalStart] is var before && before is "" or [.., ' '] ? before.ToString() : $"{before} ",
                After = line[totalEnd..].ToString(),
            }
        );
    }

    private static int EndOfColumn(ReadOnlySpan<char> line, int start) =>
        line[start..].IndexOf(Separator) is >= 0 and var length ? start + length : line.Length;

    private static ReadOnlySpan<char> Content(ReadOnlySpan<char> line, Range column) => line[column][Separator.Length..].Trim();

    /// <summary>Empty, Marian's word scores, or an alignment: hard (0-0), by phrase (0-1=0-2 or 0=0) or soft (0.1,0.9).</summary>
    private static bool IsAside(ReadOnlySpan<char> column)
    {
        var first = column.IndexOf(' ') is >= 0 and var end ? column[..end] : column;
        return first is "" or "WordScores="
            || (
                char.IsAsciiDigit(first[0])
                && !first.ContainsAnyExcept(AlignmentCharacters)
                && !Numbers.TryParse(first, out _)
                && first.ContainsAny("-=,")
            );
    }
}
