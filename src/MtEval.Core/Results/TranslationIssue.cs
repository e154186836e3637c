using MtEval.Core.Checks;

namespace MtEval;

/// <summary>A fault in one translation that a score would hide.</summary>
public sealed class TranslationIssue : IInLanguage
{
    private readonly Finding _finding;

    internal TranslationIssue(Finding finding) => _finding = finding;

    /// <summary>The system's name.</summary>
    public string System => _finding.System;

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _finding.Segment.Pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _finding.Segment.Pair.Source;

    LanguagePair IInLanguage.Pair => _finding.Segment.Pair;

    /// <summary>The segment's number, from 1.</summary>
    public int Segment => _finding.Segment.Number;

    /// <summary>The segment's id in its file, or else its number.</summary>
    public string Id => _finding.Segment.Label;

    /// <summary>The document's id, where there is one.</summary>
    public string? Document => _finding.Segment.Document;

    /// <summary>The name of its <see cref="Core.IssueKind"/>.</summary>
    public string Kind => _finding.Kind.ToString();

    /// <summary>What is wrong.</summary>
    public string Message => _finding.Message;

    /// <summary>The source text, where it is known.</summary>
    public string? Source => _finding.Segment.Source;

    /// <summary>The translation.</summary>
    public string Candidate => _finding.Candidate;

    /// <summary>Error, Warning or Note.</summary>
    public string Severity => _finding.Severity.ToString();

    /// <summary>The translation's file; for a missing key, the file that lacks it. Null for a text that is in no file.</summary>
    public string? Path => _finding.File;

    /// <summary>The line of its entry, where there is one.</summary>
    public int? Line => Path is not null && _finding.At.Line > 0 ? _finding.At.Line : null;
}
