namespace MtEval.Core;

/// <summary>A result as it comes back from a file, a job or another machine.</summary>
public sealed record StoredScore
{
    /// <summary>The system's name.</summary>
    public required string System { get; init; }

    /// <summary>The target language, if the result has one.</summary>
    public string? Language { get; init; }

    /// <summary>The source language, if the result has one.</summary>
    public string? SourceLanguage { get; init; }

    /// <summary>The metric with all its options.</summary>
    public required string Signature { get; init; }

    /// <summary>The counts, as the result spells them.</summary>
    public required string Counts { get; init; }

    /// <summary>The number of segments.</summary>
    public required int Segments { get; init; }

    /// <summary>Whatever tells it from other parts with the same counts, such as its document or segment.</summary>
    public string? Part { get; init; }

    internal static string Spell(ImmutableArray<double> counts) => string.Join(' ', counts.Select(count => Numbers.Format(count)));
}
