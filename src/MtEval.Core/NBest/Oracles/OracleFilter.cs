using MathNet.Numerics.Statistics;

namespace MtEval.Core.NBest.Oracles;

/// <summary>The paper's two filters for oracles that can be trusted.</summary>
internal sealed record OracleFilter(double Difference, double Diversity)
{
    /// <summary>A threshold that is not given is the average of that figure's mean and median over all lists.</summary>
    public static OracleFilter For(IReadOnlyList<Oracle> oracles, double? difference, double? diversity) =>
        new(
            difference ?? Typical([.. oracles.Select(oracle => oracle.Difference)]),
            diversity ?? Typical([.. oracles.Select(oracle => oracle.Diversity)])
        );

    public bool IsDifferent(Oracle oracle) => oracle.Difference > Difference + Numbers.Tie;

    public bool IsDiverse(Oracle oracle) => oracle.Diversity > Diversity + Numbers.Tie;

    public bool Accepts(Oracle oracle) => IsDifferent(oracle) && IsDiverse(oracle);

    private static double Typical(double[] values) => (values.Mean() + values.Median()) / 2;
}
