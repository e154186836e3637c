using MtEval.Core.Formats;

namespace MtEval.Core;

/// <summary>ROUGE-W's weighting f of a run of k consecutive matches, which must favour one long run over two short ones.</summary>
public sealed class RunWeighting
{
    private const int CheckedLengths = 64;

    private readonly Func<double, double> _inverse;
    private readonly Lazy<ImmutableArray<double>> _weights;

    private RunWeighting(string name, Func<double, double> weight, Func<double, double> inverse)
    {
        Name = name;
        _inverse = inverse;
        _weights = new(() => [0, .. Enumerable.Range(1, Limits.QuadraticWords).Select(length => weight(length))]);
    }

    internal string Name { get; }

    /// <summary>f(k) = k^exponent, for an exponent from 1, which gives ROUGE-L, to 20.</summary>
    public static FSharpResult<RunWeighting, EvalError> Power(double exponent) => Power(exponent, Numbers.Format(exponent));

    /// <summary>f(k) = slope * k - gap, which charges <paramref name="gap"/> for each run.</summary>
    public static FSharpResult<RunWeighting, EvalError> Linear(double slope, double gap) =>
        From($"{Numbers.Format(slope)}k-{Numbers.Format(gap)}", length => slope * length - gap, weight => (weight + gap) / slope);

    /// <summary>Any weighting with an inverse. It is refused unless, for short runs, f is positive, f(x + y) > f(x) + f(y) and the inverse undoes f.</summary>
    public static FSharpResult<RunWeighting, EvalError> From(string name, Func<double, double> weight, Func<double, double> inverse)
    {
        ArgumentNullException.ThrowIfNull(weight);
        ArgumentNullException.ThrowIfNull(inverse);
        var lengths = Enumerable.Range(1, CheckedLengths);
        var fault =
            !lengths.All(x => lengths.All(y => weight(x + y) > weight(x) + weight(y))) ? "f(x+y) > f(x) + f(y) must hold"
            : !(weight(1) > 0 && double.IsFinite(weight(Limits.QuadraticWords))) ? "f must be positive and finite"
            : !lengths.All(x => Math.Abs(inverse(weight(x)) - x) < 1e-6) ? "the inverse must undo f"
            : null;
        return fault is null ? Result.Ok(new RunWeighting(name, weight, inverse)) : Refusal(name, fault);
    }

    internal static FSharpResult<RunWeighting, EvalError> Power(double exponent, string name) =>
        exponent is >= 1 and <= 20
            ? Result.Ok(new RunWeighting(name, length => Math.Pow(length, exponent), weight => Math.Pow(weight, 1 / exponent)))
            : Refusal(name, "the exponent must be from 1 to 20, since f(x+y) > f(x) + f(y) must hold");

    internal double Weight(int length) => _weights.Value[length];

    /// <summary>The length of the single run that has this weight. Rounding noise is removed, so that identical text scores exactly 1.</summary>
    internal double Length(double weight)
    {
        var length = weight > 0 ? _inverse(weight) : 0;
        return Math.Abs(length - Math.Round(length)) < 1e-11 * length ? Math.Round(length) : length;
    }

    private static FSharpResult<RunWeighting, EvalError> Refusal(string name, string cause) =>
        Result.Fail<RunWeighting>(ErrorKind.InvalidOption, $"ROUGE-W-{name} is refused: {cause}.");
}
