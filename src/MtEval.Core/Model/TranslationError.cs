namespace MtEval;

/// <summary>An error that the judge found in a translation.</summary>
public sealed class TranslationError
{
    internal TranslationError(string span, int? start, string category, string severity) =>
        (Span, Start, Category, Severity) = (span, start, category, severity);

    /// <summary>The words that are wrong; for an omission, those of the source.</summary>
    public string Span { get; }

    /// <summary>Where they begin in the translation, from 0; null if they are not in it.</summary>
    public int? Start { get; }

    /// <summary>An MQM category, such as accuracy/mistranslation.</summary>
    public string Category { get; }

    /// <summary>minor, major or critical.</summary>
    public string Severity { get; }

    /// <summary>All of it on one line.</summary>
    public override string ToString() => $"{Severity} {Category}: {Span}";
}
