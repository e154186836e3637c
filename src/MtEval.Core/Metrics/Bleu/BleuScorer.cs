using MtEval.Core.Kernels;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Bleu;

internal enum Smoothing
{
    None,
    Floor,
    AddK,
    Exp,
}

/// <summary>BLEU as sacreBLEU computes it, and BLEUS, which is BLEU with add-one smoothing.</summary>
internal sealed record BleuScorer(
    string Name,
    TextOptions Text,
    int MaxOrder,
    Smoothing Smoothing,
    double SmoothingValue,
    bool EffectiveOrder
) : IScorer
{
    public int Width => BleuCounts.Width(MaxOrder);

    public int Order => EffectiveOrder || Smoothing == Smoothing.AddK ? 1 : MaxOrder;

    public static BleuScorer From(OptionReader options)
    {
        var text = options.Text(Tokenizer.V13a, lowerCase: false);
        var effectiveOrder = options.Flag("eff", options.Defaults.SegmentLevel);
        var (smoothing, value) = ReadSmoothing(options);
        return new BleuScorer("BLEU", text, options.Count("order", 4), smoothing, value, effectiveOrder);
    }

    public static BleuScorer? AddOne(string ending, OptionReader options) =>
        Numbers.TryParseCount(ending == "" ? "4" : ending, out var order) && order is >= 1 and <= Limits.NgramOrder
            ? new BleuScorer(
                $"BLEUS{order}",
                options.Text(Tokenizer.V13a, lowerCase: false),
                order,
                Smoothing.AddK,
                1,
                EffectiveOrder: false
            )
            : null;

    public Counter Prepare(Workspace workspace) => BleuCounts.Prepare(workspace, Text, MaxOrder);

    public TurnScorer? PrepareTurns(Workspace workspace)
    {
        if (workspace.AllReferences.Length > NgramLevel.DenseReferences)
            return null;
        var counts = HeldOutCounts.Of(workspace.Words(Text), MaxOrder);
        var roots = new Memo(product => Root(product, MaxOrder));
        return (first, scores) =>
        {
            for (var turn = 0; turn < scores.Length; turn++)
                scores[turn] = Score(counts.Without(first + turn, out var penalty), penalty, roots);
        };
    }

    public double Score(ReadOnlySpan<double> counts) => Score(counts, BleuCounts.BrevityPenalty(counts), null);

    public Figures Describe(ReadOnlySpan<double> counts)
    {
        var precisions = new double[MaxOrder];
        Precisions(counts, precisions, out _);
        return BleuCounts.Describe(counts, precisions);
    }

    private static double Root(double product, int orders) => Math.Pow(product, 1.0 / orders);

    private double Score(ReadOnlySpan<double> counts, double penalty, Memo? roots)
    {
        var orders = Precisions(counts, [], out var product);
        return orders == 0 || (orders < MaxOrder && !EffectiveOrder)
            ? 0
            : 100 * penalty * (roots is not null && orders == MaxOrder ? roots.Of(product) : Root(product, orders));
    }

    /// <summary>Returns the number of orders that have any n-grams; 0 if no word matches. The precisions are written if there is room.</summary>
    private int Precisions(ReadOnlySpan<double> counts, Span<double> precisions, out double product)
    {
        product = 1;
        if (BleuCounts.Matches(counts, 1) == 0)
            return 0;
        var halved = 1.0;
        for (var order = 1; order <= MaxOrder; order++)
        {
            var added = Smoothing == Smoothing.AddK && order > 1 ? SmoothingValue : 0;
            double matches = BleuCounts.Matches(counts, order) + added,
                total = BleuCounts.Total(counts, order) + added;
            if (total == 0)
                return order - 1;
            if (matches == 0)
            {
                matches =
                    Smoothing == Smoothing.Exp ? halved /= 2
                    : Smoothing == Smoothing.Floor ? SmoothingValue
                    : 0;
            }

            product *= matches / total;
            if (!precisions.IsEmpty)
                precisions[order - 1] = matches / total;
        }
        return MaxOrder;
    }

    // Spelled exp, none, floor[0.10] or add-k[1.00].
    private static (Smoothing, double) ReadSmoothing(OptionReader options)
    {
        var text = options.Take("smooth") ?? "exp";
        var parts = text.ToLowerInvariant().TrimEnd(']').Split('[');
        var (smoothing, name, value) = parts switch
        {
            ["exp"] => (Smoothing.Exp, "exp", 0),
            ["none"] => (Smoothing.None, "none", 0),
            ["floor"] or ["floor", _] => (Smoothing.Floor, "floor", 0.1),
            ["add-k" or "addk"] or ["add-k" or "addk", _] => (Smoothing.AddK, "add-k", 1),
            _ => options.Refuse("smooth", "It takes exp, none, floor[value] or add-k[value].", (Smoothing.Exp, "exp", 0.0)),
        };
        if (parts.Length == 2 && !(Numbers.TryParse(parts[1], out value) && value is >= 0 and <= 1e6))
            value = options.Refuse("smooth", "The value must be a number from 0 to 1000000.", 0);

        var spelled = Numbers.Format(value, Math.Round(value, 2) == value ? "F2" : null);
        options.Note("smooth", smoothing is Smoothing.Floor or Smoothing.AddK ? $"{name}[{spelled}]" : name);
        return (smoothing, value);
    }
}
