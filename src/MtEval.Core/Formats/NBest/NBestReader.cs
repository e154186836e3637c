using MtEval.Core.NBest;
using MtEval.Core.Runtime;
using MtEval.Core.Text;

namespace MtEval.Core.Formats.NBest;

internal static class NBestReader
{
    // A fairseq log opens with its settings and loading messages.
    private const int LinesToRecognize = 1000;

    /// <summary>The lists, one at a time. The format is told by the content.</summary>
    public static IEnumerable<FSharpResult<NBestList, EvalError>> Read(InputFile file) =>
        Results.Stream(() =>
        {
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
            if (file.FirstCharacter() == '{')
                return JsonListFormat.Read(file);
            throw file.At(first)
                .Fault(
                    ErrorKind.InvalidNBestList,
                    first == 0
                        ? "The file is empty."
                        : "This is not an n-best list. Expected lines of 'id ||| text ||| features ||| total', a fairseq-generate log, or JSON Lines."
                );
        });
}
