namespace MtEval.Core;

/// <summary>What a metric of your own is asked to judge.</summary>
public sealed record MetricInput
{
    internal MetricInput(string? source, string candidate, string? reference, string? language) =>
        (Source, Candidate, Reference, Language) = (source, candidate, reference, language);

    /// <summary>The text that was translated, if it is known.</summary>
    public string? Source { get; }

    /// <summary>The translation to judge.</summary>
    public string Candidate { get; }

    /// <summary>One reference; null if there is none and the metric needs none.</summary>
    public string? Reference { get; }

    /// <summary>The target language, if it is known.</summary>
    public string? Language { get; }

    internal string? SourceLanguage { get; init; }

    /// <summary>The sources just before it in its document, a line each.</summary>
    internal string? Context { get; init; }
}
