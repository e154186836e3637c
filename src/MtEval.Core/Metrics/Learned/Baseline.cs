using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;

namespace MtEval.Core.Metrics.Learned;

/// <summary>BERTScore's scores for unrelated sentences, which rescaling makes 0. A signature has the three numbers, and needs no file.</summary>
internal sealed record Baseline(double Precision, double Recall, double Score)
{
    private static readonly Baseline None = new(0, 0, 0);

    /// <summary>From <c>baseline</c>, or from the layer's row in the file that <c>rescale</c> names.</summary>
    public static Baseline From(OptionReader options, string? layer)
    {
        var stated = options.Take("baseline");
        var path = options.Take("rescale");
        if (path is not null && layer is not null)
            stated = options.Require(RowOf(InputFile.At(Path.Combine(options.Defaults.Folder ?? "", path)), layer), null!);
        if (stated is null)
            return None;
        if (Parse(stated) is not { } baseline)
            return options.Refuse("baseline", "It takes three numbers below 1, for precision, recall and F.", None);
        options.Note(
            "baseline",
            string.Join(',', new[] { baseline.Precision, baseline.Recall, baseline.Score }.Select(value => Numbers.Format(value)))
        );
        return baseline;
    }

    public Judgement Rescale(Judgement raw) =>
        new((raw.Score - Score) / (1 - Score), (raw.Precision - Precision) / (1 - Precision), (raw.Recall - Recall) / (1 - Recall));

    private static Baseline? Parse(string text) =>
        Array.ConvertAll(text.Split(','), cell => Numbers.TryParse(cell.Trim(), out var value) ? value : 1)
            is [< 1 and var p, < 1 and var r, < 1 and var f]
            ? new(p, r, f)
            : null;

    private static FSharpResult<string, EvalError> RowOf(InputFile file, string layer) =>
        Result
            .Of(() =>
                file.Lines()
                    .Select(line => line.Split(',', 2))
                    .FirstOrDefault(cells => cells is [var first, var rest] && first.Trim() == layer && Parse(rest) is not null)
                    ?[1]
            )
            .Bind(row =>
                row.OrFail(
                    file.At(0)
                        .Error(
                            ErrorKind.InvalidTable,
                            $"It has no row for layer {layer}. A baseline file of bert_score's has the columns LAYER,P,R,F."
                        )
                )
            );
}
