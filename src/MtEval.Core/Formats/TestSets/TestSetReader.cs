using System.Text;
using System.Text.RegularExpressions;
using MtEval.Core.Formats.Tables;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.TestSets;

internal static class TestSetReader
{
    /// <summary>The format is told by the content.</summary>
    public static FSharpResult<TestRow[], EvalError> Read(InputFile file, TestSetOptions options) =>
        Results.Of(() =>
        {
            TestRow[] rows =
            [
                .. Workbook.IsOne(file) || file.FirstCharacter() != '<' ? TableRows.Read(file, options) : ReadMarkup(file, options),
            ];
            WarnOfSlips(rows, file);
            return rows.Length > 0 ? rows : throw file.At(0).Fault(ErrorKind.InvalidTestSet, "It holds no segments.");
        });

    private static void WarnOfSlips(TestRow[] rows, InputFile file)
    {
        // A short row, a missing key, an error cell and an untranslated unit all arrive as a blank.
        if (Array.FindAll(rows, row => row.Candidate is not null && string.IsNullOrWhiteSpace(row.Candidate)) is [var first, ..] blank)
        {
            file.Context.Warn(
                $"{file.Name} has {blank.Length} blank or missing translations, the first at line {first.Origin.Line}. They are scored as empty."
            );
        }

        var names = rows.Select(row => row.System).OfType<string>().Distinct();
        if (
            names
                .GroupBy(name => Table.Key(Table.Key(name).Normalize(NormalizationForm.FormKD)))
                .FirstOrDefault(alike => alike.Key != "" && alike.Count() > 1) is
            { } spellings
        )
        {
            file.Context.Warn(
                $"{file.Name} has the systems '{string.Join("' and '", spellings)}', which are kept apart. If they are one, make the spellings agree."
            );
        }
    }

    private static IEnumerable<TestRow> ReadMarkup(InputFile file, TestSetOptions options)
    {
        var text = file.ReadAll();
        var root = Regex.Match(text, @"<(?:\w+:)?([A-Za-z]+)", RegexOptions.NonBacktracking).Groups[1].Value.ToLowerInvariant();
        if (root is "srcset" or "refset" or "tstset" or "doc")
            return SgmlRows.Read(file, text, options);
        return XmlInput
            .Roots(file, text, ErrorKind.InvalidTestSet)
            .SelectMany(element =>
                element.Name.LocalName.ToLowerInvariant() switch
                {
                    "dataset" => CampaignRows.ReadWmt(file, element),
                    "mteval" => CampaignRows.ReadNist(file, element, options),
                    "tmx" => TmxRows.Read(file, element, options),
                    "xliff" => XliffRows.Read(file, element, options),
                    var other => throw file.At(element)
                        .Fault(ErrorKind.InvalidTestSet, $"XML with the root <{other}> is not WMT's, NIST's, TMX or XLIFF."),
                }
            );
    }
}
