namespace MtEval.Core.Statistics.Agreement;

/// <summary>A metric's best accuracy on pairs when its gaps up to <c>Threshold</c> are ties, and the accuracy of calling every pair a tie (Deutsch et al. 2023).</summary>
internal sealed record TieCalibration(double Accuracy, double Threshold, double Baseline)
{
    /// <summary>Pairs are within a unit, and each unit that has any counts as much. Null where none has.</summary>
    public static TieCalibration? Of(ImmutableArray<double> metric, ImmutableArray<double> human, int[][] units)
    {
        // Each pair's gap, and what it adds to the accuracy once that gap counts as a tie.
        var gaps = new List<double>();
        var gains = new List<double>();
        var paired = Array.FindAll(units, unit => unit.Length > 1);
        double accuracy = 0,
            baseline = 0;
        foreach (var unit in paired)
        {
            var share = 2.0 / unit.Length / (unit.Length - 1) / paired.Length;
            for (var a = 0; a < unit.Length; a++)
            {
                for (var b = 0; b < a; b++)
                {
                    var gap = metric[unit[a]] - metric[unit[b]];
                    var judged = human[unit[a]] - human[unit[b]];
                    var asTie = Math.Abs(judged) <= Numbers.Tie ? share : 0;
                    var asOrdered = asTie == 0 && gap * judged > 0 ? share : 0;
                    accuracy = accuracy + asOrdered;
                    baseline = baseline + asTie;
                    gaps.Add(Math.Abs(gap) <= Numbers.Tie ? 0 : Math.Abs(gap));
                    gains.Add(asTie - asOrdered);
                }
            }
        }

        var thresholds = (double[])[0, .. gaps];
        var changes = (double[])[0, .. gains];
        Array.Sort(thresholds, changes);
        TieCalibration? best = null;
        for (var i = 0; paired.Length > 0 && i < thresholds.Length; i++)
        {
            accuracy += changes[i];
            if (
                (i == thresholds.Length - 1 || thresholds[i + 1] - thresholds[i] > Numbers.Tie)
                && (best is null || accuracy > best.Accuracy + 1e-12)
            )
            {
                best = new TieCalibration(accuracy, thresholds[i], baseline);
            }
        }
        return best;
    }
}
