using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Pieces;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.RgbF;

/// <summary>rgbF: a weighted mean of F-scores over units and n-gram orders. With <c>OnlyUnit</c> or <c>OnlyOrder</c>, that part of it.</summary>
internal sealed record RgbFScorer(
    TextOptions Text,
    int Order,
    ImmutableArray<double>? UnitWeights,
    ImmutableArray<double>? OrderWeights,
    int? OnlyUnit,
    int? OnlyOrder
) : ICorpusScorer
{
    private const string EqualWeights = "equal";

    public string Name => "rgbF";

    /// <summary>Known once the first reference has been seen.</summary>
    public int Units { get; private init; } = 1;

    /// <summary>Null where the lines hold their units already.</summary>
    public RawUnits? Raw { get; private init; }

    public int Width => Units * UnitWidth;

    public bool WeighsByCorpus => false;

    private int UnitWidth => Order * UnitMatcher.CountsPerOrder;

    public static RgbFScorer From(OptionReader options)
    {
        var text = options.Text(Tokenizer.None, lowerCase: false, takesPieces: !RawUnits.WantsPieces(options));
        var raw = RawUnits.From(options, text);
        var order = options.Count("order", 4);
        var unitWeights = ReadWeights(options, "uw", "unit");
        var orderWeights = ReadWeights(options, "nw", "n-gram");
        if (orderWeights is { Length: var given } && given != order)
        {
            options.Refuse(
                new EvalError(
                    ErrorKind.InvalidOption,
                    $"rgbF has {given} n-gram weights, but the order is {order}. Give one weight for each order."
                ),
                0
            );
        }

        return new RgbFScorer(
            raw is null ? text : text with { Tokenizer = Tokenizer.None },
            order,
            unitWeights,
            orderWeights,
            Part("unit", int.MaxValue),
            Part("gram", order)
        )
        {
            Raw = raw,
        };

        int? Part(string key, int most) => options.Take(key) is null ? null : options.Count(key, 1, 1, most);
    }

    public FSharpResult<IScorer, EvalError> Fit(IEnumerable<Segment> corpus, RunContext context)
    {
        if (Raw?.Obstacle is { } obstacle)
            return Result.Fail<IScorer>(obstacle);
        if (
            Raw is null
            && SentencePiece.IsNamed(Text.Tokenizer.Name)
            && corpus.Take(1).Any(segment => UnitLine.Split(segment.References[0].Text, UnitLine.UnitSeparator).Count > 1)
        )
        {
            context.Warn(
                "The model cuts every unit into pieces, tags too. For pieces as a unit of their own, give raw text and -Column Form, Piece."
            );
        }

        if (Raw is null)
            WarnOfStrayAlternatives(corpus, context);
        var units = Raw?.Columns.Length
            ?? UnitLine.Split(corpus.FirstOrDefault(segment => !segment.IsBlank)?.References[0].Text ?? "", UnitLine.UnitSeparator).Count;
        return UnitWeights is { Length: var given } && given != units
                ? Result.Fail<IScorer>(
                    ErrorKind.InvalidOption,
                    $"rgbF has {given} unit weights, but the reference has {units} units. Give one weight for each unit."
                )
            : OnlyUnit > units
                ? Result.Fail<IScorer>(ErrorKind.InvalidOption, $"rgbF is asked for unit {OnlyUnit}, but the reference has {units} units.")
            : Result.Ok<IScorer>(this with { Units = units });
    }

    /// <summary>A fitted rgbF's parts: one for each unit and order, one for each unit, or both. Any other metric stays whole.</summary>
    public static IEnumerable<Metric> Parts(Metric metric, bool perUnit, bool perOrder) =>
        metric.Scorer is not RgbFScorer { OnlyUnit: null, OnlyOrder: null } whole || !(perUnit || perOrder)
            ? [metric]
            : from unit in Enumerable.Range(1, whole.Units)
              from order in Enumerable.Range(1, perOrder ? whole.Order : 0).Select(order => (int?)order).Concat(perUnit ? [null] : [])
              let end = metric.Options.Split(["|scramble:", "|reseg:", "|doc:", "|figure:"], StringSplitOptions.None)[0].Length
              select new Metric(
                  whole with
                  {
                      OnlyUnit = unit,
                      OnlyOrder = order,
                  },
                  metric.Settings with
                  {
                      Options = metric.Options.Insert(end, $"|unit:{unit}{(order is null ? "" : $"|gram:{order}")}"),
                  }
              );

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
            var units = SplitUnits(candidate.ToString());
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

    private static double Weight(ImmutableArray<double>? weights, int? only, int index) =>
        only is null ? weights?[index] ?? 1
        : only == index + 1 ? 1
        : 0;

    // A file of alternatives has them on every line.
    private static void WarnOfStrayAlternatives(IEnumerable<Segment> corpus, RunContext context)
    {
        var split = 0;
        var whole = 0;
        var first = 0;
        foreach (var segment in corpus.Where(segment => !segment.IsBlank))
        {
            if (!segment.References.Any(reference => UnitLine.Split(reference.Text, UnitLine.AlternativeSeparator).Count > 1))
                whole++;
            else if (split++ == 0)
                first = segment.Number;
        }
        if (split > 0 && whole > 0)
        {
            context.Warn(
                $"A free-standing # splits {split} of the {split + whole} reference lines into alternatives, the first at line {first}. If it is a word there, give -Column Form."
            );
        }
    }

    private List<string> SplitUnits(string line)
    {
        if (Raw is not null)
            return Raw.Of(line);
        var units = Characters.IsBlank(line) ? [.. Enumerable.Repeat("", Units)] : UnitLine.Split(line, UnitLine.UnitSeparator);
        return units.Count == Units
            ? units
            : throw new EvalException(
                ErrorKind.UnitMismatch,
                $"The line has {units.Count} units, but the first reference line has {Units}. Units are separated by a free-standing ++."
            );
    }

    // Spelled 2,3,4,6, or 2-3-4-6 as rgbF.py has it.
    private static ImmutableArray<double>? ReadWeights(OptionReader options, string key, string kind)
    {
        var text = options.Take(key) ?? EqualWeights;
        if (text == EqualWeights)
        {
            options.Note(key, EqualWeights);
            return null;
        }

        var weights = (text.Contains(',') || Numbers.TryParse(text, out _) ? text.Split(',') : text.Split('-'))
            .Traverse(part =>
                Numbers.TryParse(part, out var weight) && weight <= 1e100
                    ? Result.Ok(weight)
                    : Result.Fail<double>(Refusal("are not all positive numbers or 0"))
            )
            .Unless(all =>
                all.Any(weight => weight < 0) ? Refusal("include a negative one")
                : all.Sum() == 0 ? Refusal("are all zero")
                : null
            );
        var read = options.Require(weights, []);
        options.Note(key, string.Join(',', read.Select(weight => Numbers.Format(weight))));
        return read;

        EvalError Refusal(string cause) => new(ErrorKind.InvalidOption, $"rgbF's {kind} weights '{text}' {cause}.");
    }
}
