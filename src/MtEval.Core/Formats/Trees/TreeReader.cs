namespace MtEval.Core.Formats.Trees;

internal static class TreeReader
{
    /// <summary>A tree for each sentence, empty ones included. The format is told by the content.</summary>
    public static IEnumerable<FSharpResult<ChunkTree, EvalError>> Read(InputFile file) =>
        Result.Stream(() =>
        {
            if (new FileHead(file).First == '<')
                return CabochaXmlReader.Read(file);
            var (index, line) = file.Lines().Index().FirstOrDefault(entry => entry.Item.Trim() is not ("" or ['#', ..]));
            return line switch
            {
                null => throw file.At(0).Fault(ErrorKind.InvalidTree, "The file holds no sentences."),
                "EOS" or ['*', ' ', ..] or [';', ';', ..] => LatticeReader.Read(file),
                [>= '1' and <= '9', ..] or ['0', '.', ..] when line.Contains('\t') => Conllu
                    .Read(file, ErrorKind.InvalidTree)
                    .Select(ConlluTrees.From),
                _ => throw file.At(index + 1)
                    .Fault(
                        ErrorKind.InvalidTree,
                        $"{Location.Quote(line)} begins no dependency tree in CaboCha's, KNP's or the CoNLL-U format."
                    ),
            };
        });
}
