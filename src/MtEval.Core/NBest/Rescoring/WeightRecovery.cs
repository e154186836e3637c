using MathNet.Numerics.LinearAlgebra;

namespace MtEval.Core.NBest.Rescoring;

/// <summary>
/// Recovers a decoder's weights from its totals by least squares. It uses differences within each list,
/// which cancel the terms that a decoder adds to every candidate without printing them.
/// </summary>
internal sealed class WeightRecovery
{
    // A weight within this many standard errors of 0, or with this small a share of the totals, cannot be told from 0.
    private const double StandardErrors = 4;
    private const double Precision = 1e-6;

    private readonly OrderedDictionary<string, int> _features = [];
    private readonly List<double[]> _products = [];
    private readonly List<double> _productsWithTotal = [];
    private readonly Dictionary<int, double> _differences = [];

    // A list's first total is in all its differences, so its rounding error counts with the square of their sum.
    private readonly Dictionary<(int, int), double> _productsOfSums = [];
    private double _squaredTotals;
    private int _observations;
    private int _mostDecimals;

    public void Add(CandidateList list)
    {
        var first = list.Candidates[0];
        var sums = new Dictionary<int, double>();
        foreach (var candidate in list.Candidates)
        {
            var total =
                candidate.Total - first.Total
                ?? throw candidate.Origin.Fault(
                    ErrorKind.InvalidWeights,
                    "The list has no totals from which to recover the decoder's weights. Give them with -WeightPath."
                );
            _differences.Clear();
            Accumulate(candidate, 1);
            Accumulate(first, -1);
            var differing = _differences.Where(entry => entry.Value != 0).ToArray();
            foreach (var (a, x) in differing)
            {
                sums[a] = sums.GetValueOrDefault(a) + x;
                _productsWithTotal[a] += x * total;
                foreach (var (b, y) in differing)
                    _products[a][b] += x * y;
            }
            _squaredTotals += total * total;
            _mostDecimals = Math.Max(_mostDecimals, DecimalsOf(candidate.Total!.Value));
        }

        _observations += list.Candidates.Length - 1;
        foreach (var (a, x) in sums)
        {
            foreach (var (b, y) in sums)
                _productsOfSums[(a, b)] = _productsOfSums.GetValueOrDefault((a, b)) + (x * y);
        }
    }

    /// <summary>The weights, and the share of the totals' variation that they explain.</summary>
    public (FeatureWeights Weights, double Fit) Solve(RunContext context)
    {
        // Scaled to unit length, so that what counts as singular does not depend on a feature's size.
        var count = _features.Count;
        var weights = new double[_features.Count];
        int[] varying = [.. Enumerable.Range(0, count).Where(a => _products[a][a] > 0)];
        var scales = Array.ConvertAll(varying, a => Math.Sqrt(_products[a][a]));
        if (varying.Length == 0)
        {
            throw new EvalException(
                ErrorKind.InvalidWeights,
                "No feature varies within a list, so the decoder's weights cannot be recovered. Give them with -WeightPath."
            );
        }

        var products = Matrix<double>.Build.Dense(varying.Length, varying.Length, (a, b) =>
            _products[varying[a]][varying[b]] / (scales[a] * scales[b])
        );
        var targets = Vector<double>.Build.Dense(varying.Length, a => _productsWithTotal[varying[a]] / scales[a]);
        var spectrum = products.Evd(Symmetricity.Symmetric);
        var projections = spectrum.EigenVectors.TransposeThisAndMultiply(targets);
        var determined = spectrum.EigenValues.Select(value => value.Real > 1e-9).ToArray();
        var solution =
            spectrum.EigenVectors
            * projections.MapIndexed((k, projection) => determined[k] ? projection / spectrum.EigenValues[k].Real : 0, Zeros.Include);
        var fit = _squaredTotals == 0 ? 1 : Math.Clamp(solution * targets / _squaredTotals, 0, 1);

        var inverses = spectrum.EigenValues.Select((value, k) => determined[k] ? 1 / value.Real : 0).ToArray();
        var inverse = spectrum.EigenVectors * Matrix<double>.Build.DenseOfDiagonalArray(inverses) * spectrum.EigenVectors.Transpose();
        var ofSums = products.MapIndexed(
            (a, b, _) => _productsOfSums.GetValueOrDefault((varying[a], varying[b])) / (scales[a] * scales[b]),
            Zeros.Include
        );
        var spreads = (inverse * (products + ofSums) * inverse).Diagonal().PointwiseAbs().PointwiseSqrt();
        var error = RoundingError(fit, determined.Count(isDetermined => isDetermined));
        foreach (var (a, feature) in varying.Index())
        {
            var noise = Math.Max(StandardErrors * error * spreads[a], Precision * Math.Sqrt(_squaredTotals));
            weights[feature] = Math.Abs(solution[a]) <= noise ? 0 : solution[a] / scales[a];
        }

        if (varying.Length < count)
        {
            context.Warn(
                $"These features never vary within a list, so their weights cannot be recovered and are given as 0: {string.Join(", ", _features.Keys.Where((_, a) => !varying.Contains(a)))}."
            );
        }

        if (determined.Contains(false))
        {
            context.Warn(
                "Some features are combinations of others, so the recovered weights are one of many sets that fit equally well. Give the real ones with -WeightPath."
            );
        }

        if (fit < 0.99)
        {
            context.Warn(
                $"The recovered weights explain only {Numbers.Format(100 * fit, "F1")}% of the variation in the totals, which may be normalized by length. Give the real ones with -WeightPath."
            );
        }

        return (new FeatureWeights("the recovered weights", [.. _features.Keys.Zip(weights)]), fit);
    }

    private static int DecimalsOf(double total) =>
        Enumerable.Range(0, 15).FirstOrDefault(decimals => Math.Round(total, decimals) == total, 15);

    /// <summary>How far a printed total is from the true one, as a standard deviation. Totals that the weights give exactly were not rounded.</summary>
    private double RoundingError(double fit, int weights)
    {
        if (1 - fit < Precision * Precision || _observations <= weights)
            return 0;

        // The features were rounded too, which the residuals show. Residuals far past the last digit are a misfit, and no rounding.
        var lastDigit = Math.Pow(10, -_mostDecimals);
        var residual = Math.Sqrt((1 - fit) * _squaredTotals / (_observations - weights) / 2);
        return Math.Clamp(residual, lastDigit / Math.Sqrt(12), lastDigit);
    }

    private void Accumulate(ListEntry candidate, int sign)
    {
        var (names, values) = candidate.Features;
        for (var f = 0; f < names.Length; f++)
        {
            if (_features.TryAdd(names[f], _features.Count, out var index))
            {
                if (_features.Count > Limits.RecoveredFeatures)
                {
                    throw candidate.Origin.Fault(
                        ErrorKind.LimitExceeded,
                        $"Weights can be recovered for at most {Limits.RecoveredFeatures} features. Give them with -WeightPath."
                    );
                }

                _products.Add(new double[Limits.RecoveredFeatures]);
                _productsWithTotal.Add(0);
            }
            _differences[index] = _differences.GetValueOrDefault(index) + sign * values[f];
        }
    }
}
