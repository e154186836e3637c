using MtEval.Core.NBest;

namespace MtEval;

/// <summary>The candidate that agrees best with the rest of its list.</summary>
public sealed class ConsensusChoice : IInLanguage
{
    private readonly AgreedEntry _choice;

    internal ConsensusChoice(AgreedEntry choice) => _choice = choice;

    /// <summary>The segment's number, from 1.</summary>
    public int Segment => _choice.Id + 1;

    /// <summary>The place in the list, from 1.</summary>
    public int Rank => _choice.Rank;

    /// <summary>The score, on the metric's own scale.</summary>
    public double Score => _choice.Score;

    /// <summary>The translation.</summary>
    public string Candidate => _choice.Text;

    /// <summary>The metric's name.</summary>
    public string Metric => _choice.Metric.Name;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _choice.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _choice.Pair.Source;

    LanguagePair IInLanguage.Pair => _choice.Pair;

    /// <summary>The metric with all its settings.</summary>
    public string Signature => Core.Metrics.Naming.Signature.Of(_choice.Metric, "1");
}
