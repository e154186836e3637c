using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.RgbF;

/// <summary>Makes rgbF's units of raw text: words, a model's pieces, and for Japanese MeCab's lemmas and tags.</summary>
internal sealed record RawUnits(TextOptions Text, ImmutableArray<string> Columns, Tokenizer? Pieces)
{
    public static bool WantsPieces(OptionReader options) =>
        options.Take("columns")?.Split(',').Contains("piece", StringComparer.OrdinalIgnoreCase) == true;

    public static RawUnits? From(OptionReader options, TextOptions text)
    {
        if (options.Take("columns")?.ToLowerInvariant() is not { } named)
            return null;
        options.Note("columns", named);
        var pieces =
            !WantsPieces(options) ? null
            : (options.Take("pieces") ?? options.Defaults.Pieces?.Name) is { } model ? options.Pieces(model)
            : options.Refuse<Tokenizer?>(
                new EvalError(ErrorKind.MissingInput, "-Column Piece needs a model. Give -SentencePiecePath."),
                null
            );
        if (pieces is not null)
            options.Note("pieces", pieces.Name);
        return new RawUnits(text, [.. named.Split(',')], pieces);
    }

    public EvalError? Obstacle =>
        Columns.FirstOrDefault(column =>
            column is not ("form" or "piece") && (Text.Tokenizer.Tag is null || column is not ("lemma" or "tag" or "xtag"))
        )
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
            .Where(word => !Characters.IsBlank(word.Surface));
        return
        [
            .. Columns.Select(column =>
                UnitLine.Merge([
                    string.Join(
                        ' ',
                        column switch
                        {
                            "lemma" => tagged!.Select(word => word.Lemma),
                            "piece" => (Text with { Tokenizer = Pieces! }).Words(line),
                            "tag" => tagged!.Select(word => word.Class),
                            "xtag" => tagged!.Select(word => string.Join('-', word.Tags.Take(4).Where(part => part != "*"))),
                            _ => Text.Words(line),
                        }
                    ),
                ])
            ),
        ];
    }
}
