using System.Xml.Linq;
using MtEval.Core.Runtime;

namespace MtEval.Core.Formats.TestSets;

/// <summary>A translation memory. Its translations are references, unless references come from another file.</summary>
internal static class TmxRows
{
    public static IEnumerable<TestRow> Read(InputFile file, XElement tmx, TestSetOptions options)
    {
        string[] languages = [.. tmx.All("tuv").Select(LanguageOf).Distinct()];
        var stated = tmx.Child("header")?.Get("srclang") ?? "";
        var source =
            Matching(languages, stated).FirstOrDefault()
            ?? languages.FirstOrDefault(language => options.Language is null || !Matching([language], options.Language).Any());
        string[] targets =
        [
            .. options.Language is null ? languages.Where(language => language != source) : Matching(languages, options.Language),
        ];
        if (targets.Length != 1)
        {
            throw file.At(tmx)
                .Fault(
                    ErrorKind.InvalidTestSet,
                    $"It must have one target language, and has these languages: {string.Join(", ", languages)}. Choose with -Language."
                );
        }

        return tmx.All("tu")
            .Select(
                (unit, index) =>
                {
                    var row = new TestRow(file.At(unit), unit.Get("tuid") ?? Numbers.Format(index + 1), null)
                    {
                        Source = TextIn(unit, source),
                        IsNumbered = unit.Get("tuid") is null,
                    };
                    return row.With(TextIn(unit, targets[0]) ?? "", options.Name, isReference: options.Side != Side.Candidates);
                }
            );
    }

    private static string LanguageOf(XElement variant) => (variant.Get("lang") ?? "").ToLowerInvariant().Replace('_', '-');

    /// <summary>The language itself if it is there, or else its regional variants.</summary>
    private static IEnumerable<string> Matching(string[] languages, string wanted)
    {
        wanted = wanted.ToLowerInvariant().Replace('_', '-');
        return languages.Contains(wanted)
            ? [wanted]
            : languages.Where(language => language.Split('-')[0] == wanted || wanted.Split('-')[0] == language);
    }

    private static string? TextIn(XElement unit, string? language) =>
        unit.All("tuv").FirstOrDefault(variant => LanguageOf(variant) == language)?.Child("seg") is { } segment
            ? InlineText.Of(segment)
            : null;
}
