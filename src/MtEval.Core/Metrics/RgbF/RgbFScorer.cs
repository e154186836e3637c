using MtEval.Core.Metrics.Naming;
using MtEval.Core.Runtime;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.RgbF;

/// <summary>rgbF: a weighted mean of F-scores over units and n-gram orders. With <c>OnlyUnit</c> or <c>OnlyOrder</c>, that part of it.</summary>
internal sealed record RgbFScorer(TextOptions Text, int Order, double[]? UnitWeights, double[]? OrderWeights, int? OnlyUnit, int? OnlyOrder)
    : ICorpusScorer
{
    private const string EqualWeights = "equal";

    public string Name => "rgbF";

    /// <summary>Known once the first reference has been seen.</summary>
    public int Units { get; private init; } = 1;

    public int Width => Units * UnitWidth;

    public bool WeighsByCorpus => false;

    private int UnitWidth => Order * UnitMatcher.CountsPerOrder;

    public static RgbFScorer From(OptionReader options)
    {
        var text = options.Text(Tokenizer.None, lowerCase: false);
        var order = options.Count("order", 4);
        var (unitWeights, orderWeights) = (ReadWeights(options, "uw", "unit"), ReadWeights(options, "nw", "n-gram"));
        if (orderWeights is not null && orderWeights.Length != order)
        {
            throw new EvalException(
                ErrorKind.InvalidOption,
                $"rgbF has {orderWeights.Length} n-gram weights, but the order is {order}. Give one weight for each order."
            );
        }

        return new RgbFScorer(text, order, unitWeights, orderWeights, Part("unit", int.MaxValue), Part("gram", order));

        int? Part(string key, int most) => options.Take(key) is null ? null : options.Count(key, 1, 1, most);
    }

    public static int UnitsIn(IEnumerable<Segment> corpus) =>
        UnitText.Split(corpus.FirstOrDefault(segment => !segment.IsBlank)?.References[0].Text ?? "", UnitText.UnitSeparator).Count;

    public IScorer Fit(IEnumerable<Segment> corpus, RunContext context)
    {
        var units = UnitsIn(corpus);
        if (UnitWeights is not null && UnitWeights.Length != units)
        {
            throw new EvalException(
                ErrorKind.InvalidOption,
                $"rgbF has {UnitWeights.Length} unit weights, but the reference has {units} units. Give one weight for each unit."
            );
        }

        return OnlyUnit > units
            ? throw new EvalException(ErrorKind.InvalidOption, $"rgbF is asked for unit {OnlyUnit}, but the reference has {units} units.")
            : this with
            {
                Units = units,
            };
    }

    public Counter Prepare(Workspace workspace)
    {
        var references = workspace.Segment.References.Select(reference => SplitUnits(reference.Text)).ToArray();
        var matchers = Enumerable
            .Range(0, Units)
            .Where(unit => OnlyUnit is null || OnlyUnit == unit + 1)
            .Select(unit => (unit, new UnitMatcher(workspace, references.Select(units => units[unit]), Text, Order)))
            .ToArray();
        workspace.OnLoad(candidate =>
        {
            var units = SplitUnits(candidate);
            foreach (var (unit, matcher) in matchers)
                matcher.Load(units[unit]);
        });
        return (chosen, counts) =>
        {
            counts.Clear();
            foreach (var (unit, matcher) in matchers)
                matcher.Count(chosen, counts.Slice(unit * UnitWidth, UnitWidth));
        };
    }

    public double Score(ReadOnlySpan<double> counts) => Mean(counts, precision: 1, recall: 1);

    public Figures Describe(ReadOnlySpan<double> counts) =>
        new()
        {
            Precision = Mean(counts, precision: 1, recall: 0),
            Recall = Mean(counts, precision: 0, recall: 1),
            Unit = OnlyUnit,
            Order = OnlyOrder,
        };

    /// <summary>The weighted mean of matches over n-grams, counting the sides marked 1.</summary>
    private double Mean(ReadOnlySpan<double> counts, int precision, int recall)
    {
        double sum = 0,
            weights = 0;
        for (var unit = 0; unit < counts.Length / UnitWidth; unit++)
        {
            for (var order = 0; order < Order; order++)
            {
                var cell = counts[(unit * UnitWidth + order * UnitMatcher.CountsPerOrder)..];
                var weight = Weight(UnitWeights, OnlyUnit, unit) * Weight(OrderWeights, OnlyOrder, order);
                sum += weight * Numbers.Ratio(precision * cell[0] + recall * cell[2], precision * cell[1] + recall * cell[3]);
                weights += weight;
            }
        }
        return 100 * Numbers.Ratio(sum, weights);
    }

    private static double Weight(double[]? weights, int? only, int index) =>
        only is null ? weights?[index] ?? 1
        : only == index + 1 ? 1
        : 0;

    private List<string> SplitUnits(string line)
    {
        var units = Characters.IsBlank(line) ? [.. Enumerable.Repeat("", Units)] : UnitText.Split(line, UnitText.UnitSeparator);
        return units.Count == Units
            ? units
            : throw new EvalException(
                ErrorKind.UnitMismatch,
                $"The line has {units.Count} units, but the first reference line has {Units}. Units are separated by a free-standing ++."
            );
    }

    // Spelled 2,3,4,6, or 2-3-4-6 as rgbF.py has it.
    private static double[]? ReadWeights(OptionReader options, string key, string kind)
    {
        var text = options.Take(key) ?? EqualWeights;
        var weights =
            text == EqualWeights
                ? null
                : Array.ConvertAll(
                    text.Contains(',') || Numbers.TryParse(text, out _) ? text.Split(',') : text.Split('-'),
                    part =>
                        !Numbers.TryParse(part, out var weight) || weight > 1e100 ? throw Refusal("are not all positive numbers or 0")
                        : weight < 0 ? throw Refusal("include a negative one")
                        : weight
                );
        if (weights?.Sum() == 0)
            throw Refusal("are all zero");
        options.Note(key, weights is null ? EqualWeights : string.Join(',', weights.Select(weight => Numbers.Format(weight))));
        return weights;

        EvalException Refusal(string cause) => new(ErrorKind.InvalidOption, $"rgbF's {kind} weights '{text}' {cause}.");
    }
}
