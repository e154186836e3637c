using System.Xml.Linq;
using MtEval.Core.Runtime;
using MtEval.Core.Scrambling;

namespace MtEval.Core.Formats.Trees;

internal static class CabochaXmlReader
{
    public static IEnumerable<DependencyTree> Read(InputFile file)
    {
        var text = file.ReadAll();
        var sentences = Parse(file, text).SelectMany(root => root.All("sentence")).ToList();
        if (sentences.Count == 0)
            throw file.At(1).Fault(ErrorKind.InvalidTree, "The XML has no <sentence> elements, so it is not CaboCha's.");
        return sentences.Select(
            (sentence, index) =>
                new DependencyTree(
                    index + 1,
                    file.At(sentence),
                    [.. sentence.All("chunk").Select((chunk, id) => ReadChunk(file.At(chunk), index + 1, chunk, id))]
                )
        );
    }

    private static List<XElement> Parse(InputFile file, string text)
    {
        try
        {
            return XmlInput.Roots(file, text, ErrorKind.InvalidTree);
        }
        catch (EvalException failure) when (failure.Error.Kind == ErrorKind.InvalidTree && !text.AsSpan().TrimEnd().EndsWith("</sentence>"))
        {
            var sentence = text.AsSpan().Count("</sentence>") + 1;
            throw new EvalException(
                new EvalError(ErrorKind.InvalidTree, $"{failure.Message} The file ends in sentence {sentence}.", file.Name)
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

        return JapaneseWord.ToChunk(words, head, at.Line);
    }
}
