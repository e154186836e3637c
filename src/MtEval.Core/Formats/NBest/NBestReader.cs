namespace MtEval.Core.Formats.NBest;

internal static class NBestReader
{
    // A fairseq log opens with its settings and loading messages.
    private const int LinesToRecognize = 1000;

    /// <summary>The lists, one at a time. The format is told by the content, unless each <paramref name="listSize"/> plain lines are said to be a list.</summary>
    public static IEnumerable<FSharpResult<CandidateList, EvalError>> Read(InputFile file, int? listSize = null) =>
        Result.Stream(() =>
        {
            if (listSize is { } size)
                return ReadBlocks(file, size);
            var first = 0;
            foreach (var (index, line) in file.Lines().Take(LinesToRecognize).Index().Where(entry => !Characters.IsBlank(entry.Item)))
            {
                first = first == 0 ? index + 1 : first;
                if (FairseqFormat.IsRecord(line))
                    return FairseqFormat.Read(file);
                if (
                    first == index + 1
                    && line.TrimStart() is ['{' or '[', ..]
                    && line.TrimEnd() is [.., '}' or ']']
                    && line.Contains('"')
                    && !line.Contains("'_name'")
                )
                {
                    return JsonListFormat.Read(file);
                }

                if (line.Contains(ColumnFormat.Separator))
                    return ColumnFormat.Read(file);
            }
            if (new FileHead(file).First == '{')
                return JsonListFormat.Read(file);
            throw file.At(first)
                .Fault(
                    ErrorKind.InvalidNBestList,
                    first == 0
                        ? "The file is empty."
                        : "This is not an n-best list. Expected lines of 'id ||| text ||| features ||| total', a fairseq-generate log, or JSON Lines. For plain lines, give their number for each source with -ListSize of Import-NBestList."
                );
        });

    private static IEnumerable<CandidateList> ReadBlocks(InputFile file, int size) =>
        file.Lines()
            .Select((text, index) => new ListEntry(text, Features.None, null, file.At(index + 1)))
            .Chunk(size)
            .Index()
            .Where(block => block.Item.Length == size || !block.Item.All(entry => Characters.IsBlank(entry.Text)))
            .Select(block =>
                block.Item.Length < size
                    ? throw block
                        .Item[0]
                        .Origin.Fault(
                            ErrorKind.CountMismatch,
                            $"The last list has {block.Item.Length} lines, and the others {size}. Is the list size right, or the file cut off?"
                        )
                : block.Index == 0
                && block.Item.All(entry => entry.Text.Contains(ColumnFormat.Separator) || FairseqFormat.IsRecord(entry.Text))
                    ? throw file.At(1)
                        .Fault(
                            ErrorKind.InvalidNBestList,
                            "These are not plain lines: the file says itself which list each belongs to. Leave -ListSize out."
                        )
                : new CandidateList(block.Index, [.. block.Item], NBestFormat.Systems)
            );
}
