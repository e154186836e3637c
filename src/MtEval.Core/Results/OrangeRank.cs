using MtEval.Core.NBest.Orange;

namespace MtEval;

/// <summary>Where one metric ranks the references of one segment.</summary>
public sealed class OrangeRank : IInLanguage
{
    private readonly SegmentRank _rank;

    internal OrangeRank(SegmentRank rank) => _rank = rank;

    /// <summary>The segment's number, from 1.</summary>
    public int Segment => _rank.Segment.Number;

    /// <summary>The metric's name.</summary>
    public string Metric => _rank.Metric.Name;

    /// <summary>The place in the list, from 1.</summary>
    public double Rank => _rank.Rank;

    /// <summary>The number of candidates in a list.</summary>
    public int ListLength => _rank.ListLength;

    /// <summary>The references' mean score against each other.</summary>
    public double ReferenceScore => _rank.OracleScore;

    /// <summary>The number of candidates that beat the references.</summary>
    public int BetterCount => _rank.Better.Length;

    /// <summary>The candidates that beat the references, best first.</summary>
    public ResultList<string> BetterCandidates => new([.. _rank.Better]);

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _rank.Segment.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _rank.Segment.Pair.Source;

    LanguagePair IInLanguage.Pair => _rank.Segment.Pair;

    /// <summary>The segment's id in its input, or else its number.</summary>
    public string Id => _rank.Segment.Label;

    /// <summary>The source text, where it is known.</summary>
    public string? Source => _rank.Segment.Source;

    /// <summary>The references that were ranked.</summary>
    public object? Reference => ResultList.OfReferences(_rank.Segment);

    /// <summary>The metric with all its settings.</summary>
    public string Signature => _rank.Signature;
}
