namespace MtEval.Core.Formats.Trees;

/// <summary>The lattices of CaboCha, GiNZA and KNP: a line with a star opens a chunk, its words follow, and EOS ends the sentence.</summary>
internal static class LatticeReader
{
    public static IEnumerable<ChunkTree> Read(InputFile file)
    {
        var chunks = new List<(int Head, int Line, bool IsFixed, List<JapaneseWord> Words)>();
        var sentence = 1;
        var number = 0;
        foreach (var line in file.Lines())
        {
            number++;
            var fields = line.Replace("\\ ", "\u3000").Split(' ');
            var hasTab = line.Contains('\t');
            if (line.TrimEnd() == "EOS")
            {
                if (chunks.Find(chunk => chunk.Words.Count == 0) is { Words: not null } empty)
                    throw file.At(empty.Line).Fault(ErrorKind.InvalidTree, $"In sentence {sentence}, a chunk has no words.");
                var start = file.At(chunks.Count > 0 ? chunks[0].Line : number);
                yield return new ChunkTree(
                    sentence++,
                    start,
                    [.. chunks.Select(chunk => Chunk.OfJapanese(chunk.Words, chunk.Head, chunk.Line) with { IsFixed = chunk.IsFixed })]
                );
                chunks.Clear();
            }
            else if (!hasTab && fields is ["*", not "*", ..])
            {
                chunks.Add((ReadHead(fields), number, fields.Contains(LatticeWriter.FixedMark), []));
            }
            else if (hasTab || !(string.IsNullOrWhiteSpace(line) || IsRemark(fields)))
            {
                var word =
                    hasTab ? JapaneseWord.From(line.Split('\t')[0], line.Split('\t')[1])
                    : fields.Length > 5 ? new JapaneseWord(fields[0], [fields[3], fields[5]])
                    : throw Fault($"{Location.Quote(line)} is neither a chunk nor a word. Is the file cut off?");
                (
                    chunks.Count > 0
                        ? chunks[^1].Words
                        : throw Fault("a word stands before the first chunk. Is this a tagger's output and not a parser's?")
                ).Add(word);
            }
        }
        if (chunks.Count > 0)
            throw Fault("the file ends before EOS, so it is cut off.");

        // CaboCha writes "* 0 3D ...", and KNP "* 3D ...".
        int ReadHead(string[] fields)
        {
            var isNumbered = Numbers.TryParseCount(fields[1], out var id);
            if (isNumbered && id != chunks.Count)
                throw Fault($"chunk {id} stands where chunk {chunks.Count} is due. Is an EOS missing?");
            return TryReadLink(fields.ElementAtOrDefault(isNumbered ? 2 : 1) ?? "", out var head)
                ? head
                : throw Fault("a chunk has no head such as 3D or -1D.");
        }

        EvalException Fault(string cause) => file.At(number).Fault(ErrorKind.InvalidTree, $"In sentence {sentence}, {cause}");
    }

    // Comments, and KNP's basic phrases and alternative readings. A word that is itself such a sign repeats it as its reading.
    private static bool IsRemark(string[] fields) =>
        fields[0] is ['#', ..] or "+" or "@" or [';', ';', ..] && fields.ElementAtOrDefault(1) != fields[0];

    private static bool TryReadLink(string link, out int head) => Numbers.TryParseInteger(link.AsSpan().TrimEnd("DPAIOX"), out head);
}
