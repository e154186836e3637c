using System.Xml.Linq;

namespace MtEval.Core.Formats.Trees;

internal static class CabochaXmlReader
{
    public static IEnumerable<ChunkTree> Read(InputFile file)
    {
        using var xml = new XmlInput(file, ErrorKind.InvalidTree);
        var number = 1;
        for (; NextSentence(xml, number) is { } sentence; number++)
        {
            yield return new ChunkTree(
                number,
                sentence.At(),
                [.. sentence.All("chunk").Select((chunk, id) => ReadChunk(chunk.At(), number, chunk, id))]
            );
        }

        if (number == 1)
            throw file.At(1).Fault(ErrorKind.InvalidTree, "The XML has no <sentence> elements, so it is not CaboCha's.");
    }

    private static XElement? NextSentence(XmlInput xml, int number)
    {
        try
        {
            while (xml.Next())
            {
                if (xml.Current.Is("sentence"))
                    return xml.Load();
            }
            return null;
        }
        catch (EvalException failure) when (failure.Error.Kind == ErrorKind.InvalidTree)
        {
            throw new EvalException(
                new EvalError(ErrorKind.InvalidTree, $"{failure.Message} This is in sentence {number}.", failure.Error.Source)
            );
        }
    }

    private static Chunk ReadChunk(Location at, int sentence, XElement chunk, int id)
    {
        JapaneseWord[] words = [.. chunk.All("tok").Select(word => JapaneseWord.From(word.Value, word.Get("feature") ?? ""))];
        if (!Numbers.TryParseInteger(chunk.Get("link"), out var head) || words.Length == 0 || chunk.Get("id") != Numbers.Format(id))
        {
            throw at.Fault(
                ErrorKind.InvalidTree,
                $"In sentence {sentence}, chunk {id} needs that id, a numeric link and at least one word."
            );
        }

        return Chunk.OfJapanese(words, head, at.Line);
    }
}
