using System.Text.RegularExpressions;
using MtEval.Core.Formats.Tables;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.TestSets;

internal static class TestSetReader
{
    /// <summary>The format is told by the content.</summary>
    public static FSharpResult<TestRow[], EvalError> Read(InputFile file, TestSetOptions options) => Results.Of(() =>
    {
        TestRow[] rows = [.. Workbook.IsOne(file) || file.FirstCharacter() != '<' ? TableRows.Read(file, options) : ReadMarkup(file, options)];
        return rows.Length > 0 ? rows : throw file.At(0).Fault(ErrorKind.InvalidTestSet, "It holds no segments.");
    });

    private static IEnumerable<TestRow> ReadMarkup(InputFile file, TestSetOptions options)
    {
        var text = file.ReadAll();
        var root = Regex.Match(text, @"<(?:\w+:)?([A-Za-z]+)", RegexOptions.NonBacktracking).Groups[1].Value.ToLowerInvariant();
        if (root is "srcset" or "refset" or "tstset" or "doc")
            return SgmlRows.Read(file, text, options);
        return XmlInput.Roots(file, text, ErrorKind.InvalidTestSet).SelectMany(element => element.Name.LocalName.ToLowerInvariant() switch
        {
            "dataset" => CampaignRows.ReadWmt(file, element),
            "mteval" => CampaignRows.ReadNist(file, element, options),
            "tmx" => TmxRows.Read(file, element, options),
            "xliff" => XliffRows.Read(file, element, options),
            var other => throw file.At(element).Fault(ErrorKind.InvalidTestSet, $"XML with the root <{other}> is not WMT's, NIST's, TMX or XLIFF."),
        });
    }
}
