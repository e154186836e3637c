using MtEval.Core.NBest.Oracles;

namespace MtEval;

/// <summary>How the oracles moved when their lists were reordered.</summary>
public sealed class NBestComparison : IInLanguage
{
    private readonly OracleMovement _movement;

    internal NBestComparison(OracleMovement movement) => _movement = movement;

    /// <summary>The metric's name.</summary>
    public string Metric => _movement.Metric.Name;

    /// <summary>The number of lists.</summary>
    public int Lists => _movement.Ranks.Length;

    /// <summary>Oracles that rose.</summary>
    public int MovedUp => _movement.Gains.Count(gain => gain > 0);

    /// <summary>How far they rose on average.</summary>
    public double MeanPlacesUp => _movement.Gains.Where(gain => gain > 0).DefaultIfEmpty().Average();

    /// <summary>Oracles that entered the top places.</summary>
    public int IntoTop => _movement.IntoTop;

    /// <summary>Oracles that fell.</summary>
    public int MovedDown => _movement.Gains.Count(gain => gain < 0);

    /// <summary>How far they fell on average.</summary>
    public double MeanPlacesDown => _movement.Gains.Where(gain => gain < 0).DefaultIfEmpty().Average(gain => -gain);

    /// <summary>Oracles that left the top places.</summary>
    public int OutOfTop => _movement.OutOfTop;

    /// <summary>Oracles that rose to one of the top places, also from another of them: the paper's Table 5.</summary>
    public int MovedUpToTop => _movement.Ranks.Count(rank => rank.After < rank.Before && rank.After <= Top);

    /// <summary>Oracles that fell from one of the top places, also to another of them: the paper's Table 5.</summary>
    public int MovedDownFromTop => _movement.Ranks.Count(rank => rank.After > rank.Before && rank.Before <= Top);

    /// <summary>Oracles that kept their place.</summary>
    public int Unmoved => _movement.Gains.Count(gain => gain == 0);

    /// <summary>How many places count as the top.</summary>
    public int Top => _movement.Top;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _movement.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _movement.Pair.Source;

    LanguagePair IInLanguage.Pair => _movement.Pair;
}
