using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;

namespace MtEval.Core.Metrics.RgbF;

/// <summary>Makes rgbF's units of raw text: words, and for Japanese MeCab's lemmas and tags.</summary>
internal sealed record RawUnits(TextOptions Text, ImmutableArray<string> Columns)
{
    public static RawUnits? From(OptionReader options, TextOptions text)
    {
        if (options.Take("columns")?.ToLowerInvariant() is not { } named)
            return null;
        options.Note("columns", named);
        return new RawUnits(text, [.. named.Split(',')]);
    }

    public EvalError? Obstacle =>
        Columns.FirstOrDefault(column => column != "form" && (Text.Tokenizer.Tag is null || column is not ("lemma" or "tag" or "xtag")))
            is { } lacking
            ? new EvalError(
                ErrorKind.InvalidOption,
                $"-Column asks for '{lacking}', which raw text does not have. Give CoNLL-U files; or for Japanese give -Language ja, and MeCab finds Lemma, Tag and XTag."
            )
            : null;

    public List<string> Of(string line)
    {
        var tagged = Text
            .Tokenizer.Tag?.Invoke(Characters.Trim(Text.Compose ? Characters.Compose(line) : line).ToString())
            .FindAll(word => !Characters.IsBlank(word[0]));
        return
        [
            .. Columns.Select(column =>
                UnitLine.Merge([
                    string.Join(
                        ' ',
                        column switch
                        {
                            "lemma" => tagged!.Select(word => word.ElementAtOrDefault(7) is null or "*" ? word[0] : word[7]),
                            "tag" => tagged!.Select(word => word[1]),
                            "xtag" => tagged!.Select(word => string.Join('-', word[1..5].Where(part => part != "*"))),
                            _ => Text.Words(line),
                        }
                    ),
                ])
            ),
        ];
    }
}
