using MtEval.Core.NBest.Oracles;

namespace MtEval;

/// <summary>How the oracles moved when their lists were reordered.</summary>
public sealed class NBestComparison
{
    private readonly OracleMovement _movement;
    private readonly Metric _metric;

    internal NBestComparison(OracleMovement movement, Metric metric) => (_movement, _metric) = (movement, metric);

    public string Metric => _metric.Name;

    public int Lists => _movement.Ranks.Count;

    public int MovedUp => _movement.Gains.Count(gain => gain > 0);

    public double MeanPlacesUp => _movement.Gains.Where(gain => gain > 0).DefaultIfEmpty().Average();

    public int IntoTop => _movement.IntoTop;

    public int MovedDown => _movement.Gains.Count(gain => gain < 0);

    public double MeanPlacesDown => _movement.Gains.Where(gain => gain < 0).DefaultIfEmpty().Average(gain => -gain);

    public int OutOfTop => _movement.OutOfTop;

    public int Unmoved => _movement.Gains.Count(gain => gain == 0);

    public int Top => _movement.Top;
}
