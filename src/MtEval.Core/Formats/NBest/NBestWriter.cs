using MtEval.Core.NBest;

namespace MtEval.Core.Formats.NBest;

/// <summary>Writes lists in the format that they were read from, with everything that was read.</summary>
internal sealed class NBestWriter(OutputFile output)
{
    private readonly HashSet<int> _written = [];
    private NBestFormat? _format;

    public void Write(NBestList list)
    {
        if ((_format ??= list.Format) != list.Format)
        {
            throw list.Origin.Fault(
                ErrorKind.InvalidInput,
                "This list is in another format than those before it, and one file holds one format."
            );
        }

        if (!_written.Add(list.Id))
        {
            throw list.Origin.Fault(
                ErrorKind.IdMismatch,
                $"A list with the id {list.Id} has been written already, and the two could not be told apart."
            );
        }

        if (list.Format == NBestFormat.Systems && list.Texts.Any(text => text.Contains('\n') || text.Contains(ColumnFormat.Separator)))
            throw list.Origin.Fault(ErrorKind.InvalidInput, "A candidate holds a line break or |||, which Moses' format cannot.");
        output.WriteLines(
            list.Format switch
            {
                NBestFormat.Fairseq => FairseqFormat.Write(list),
                NBestFormat.JsonLines => [JsonListFormat.Write(list)],
                _ => ColumnFormat.Write(list),
            }
        );
    }
}
