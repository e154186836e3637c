using System.Text;

namespace MtEval.Core.Formats.NBest;

/// <summary>
/// The log of fairseq-generate: for each sentence S- and T- lines, then for each hypothesis an H- line, usually a detokenized D- line, and others.
/// A candidate's <c>Before</c> holds the H- line where the D- line gave the text, and <c>After</c> its other lines.
/// </summary>
internal static class FairseqFormat
{
    public static bool IsRecord(string line) => TryReadId(line, out _);

    /// <summary>fairseq sorts sentences by length. The lists come out by id, by way of a temporary file, so memory still follows one list.</summary>
    public static IEnumerable<CandidateList> Read(InputFile file)
    {
        using var spool = TemporaryFile.Create(1 << 16);
        var blocks = Spool(file, spool);
        using var reader = new BinaryReader(spool, Encoding.UTF8);
        foreach (var (id, (offset, count)) in blocks.OrderBy(block => block.Key))
        {
            spool.Position = offset;
            yield return Parse(id, [.. Enumerable.Range(0, count).Select(_ => (file.At(reader.ReadInt32()), reader.ReadString()))]);
        }
    }

    public static IEnumerable<string> Write(CandidateList list) =>
        list
            .Candidates.Select(candidate =>
                $"{candidate.Before}{(candidate.Before == "" ? 'H' : 'D')}-{list.Id}\t{Numbers.FormatScore(candidate.Total ?? 0)}\t{candidate.Text}{candidate.After}"
            )
            .Select((lines, index) => index == 0 ? list.Preamble + lines : lines);

    private static Dictionary<int, (long Offset, int Count)> Spool(InputFile file, FileStream spool)
    {
        using var writer = new BinaryWriter(spool, Encoding.UTF8, leaveOpen: true);
        var blocks = new Dictionary<int, (long Offset, int Count)>();
        var current = -1;
        foreach (var (index, line) in file.Lines().Index())
        {
            if (!TryReadId(line, out var id))
            {
                if (line is [>= '0' and <= '9', ..] && line.Contains(ColumnFormat.Separator))
                {
                    throw file.At(index + 1)
                        .Fault(ErrorKind.InvalidNBestList, "The dialect changes: this line of a fairseq log is in Moses' format.");
                }

                continue;
            }
            if (id != current && !blocks.TryAdd(current = id, (spool.Position, 0)))
            {
                throw file.At(index + 1)
                    .Fault(ErrorKind.InvalidNBestList, $"Sentence {id} ended earlier in the log. Were two logs joined?");
            }

            blocks[id] = blocks[id] with { Count = blocks[id].Count + 1 };
            writer.Write(index + 1);
            writer.Write(line);
        }
        return blocks;
    }

    private static CandidateList Parse(int id, (Location At, string Line)[] records)
    {
        var candidates = new List<ListEntry>();
        var preamble = "";
        var previous = "";
        foreach (var (at, line) in records)
        {
            if (line[0] is 'H' or 'D')
            {
                var fields = line.Split('\t', 3);
                if (!Numbers.TryParseScore(fields[1], out var score))
                    throw at.Fault(ErrorKind.InvalidNBestList, $"The score {Location.Quote(fields[1])} is not a number.");
                var detokenizes = line[0] == 'D' && previous is ['H', ..];
                if (detokenizes)
                    candidates.RemoveAt(candidates.Count - 1);
                candidates.Add(
                    new ListEntry(fields.ElementAtOrDefault(2) ?? "", Features.None, score, at)
                    {
                        Before = detokenizes ? previous + "\n" : "",
                    }
                );
            }
            else if (candidates.Count == 0)
            {
                preamble += line + "\n";
            }
            else
            {
                candidates[^1] = candidates[^1] with { After = $"{candidates[^1].After}\n{line}" };
            }
            previous = line;
        }
        return candidates.Count > 0
            ? new CandidateList(id, [.. candidates], NBestFormat.Fairseq) { Preamble = preamble }
            : throw records[0].At.Fault(ErrorKind.InvalidNBestList, $"Sentence {id} has no H- or D- line. Is the log cut off?");
    }

    private static bool TryReadId(string line, out int id)
    {
        id = 0;
        return line is [>= 'A' and <= 'Z', '-', ..]
            && line.IndexOf('\t') is > 2 and var tab
            && Numbers.TryParseCount(line.AsSpan(2..tab), out id);
    }
}
