namespace MtEval.Core.Formats.NBest;

/// <summary>Writes lists in the format that they were read from, with everything that was read.</summary>
internal sealed class NBestWriter(OutputFile output)
{
    private readonly HashSet<int> _written = [];
    private NBestFormat? _format;

    public void Write(CandidateList list)
    {
        var format = list.Format == NBestFormat.Systems ? NBestFormat.Columns : list.Format;
        if ((_format ??= format) != format)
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
        output.WriteLines(Lines(list));
    }

    /// <summary>One list as text that reads back as the same list. Texts that Moses' format cannot hold go as JSON.</summary>
    public static string Spell(CandidateList list) =>
        list.Format == NBestFormat.Systems
        && list.Candidates.All(candidate => candidate is { Total: null, Features.Names: [] })
        && list.Texts.Any(text => text.AsSpan().ContainsAny("\n\r|") || text != text.Trim())
            ? JsonListFormat.Write(list with { Preamble = "{}" })
            : string.Join('\n', Lines(list));

    private static IEnumerable<string> Lines(CandidateList list) =>
        list.Format switch
        {
            NBestFormat.Fairseq => FairseqFormat.Write(list),
            NBestFormat.JsonLines => [JsonListFormat.Write(list)],
            _ => ColumnFormat.Write(list),
        };
}
