namespace MtEval;

/// <summary>One system's translation of one segment of a test set.</summary>
public sealed class TestSegment : IInLanguage
{
    private readonly TestRow _row;
    private readonly LanguagePair _pair;

    internal TestSegment(TestRow row, LanguagePair pair) => (_row, _pair) = (row.In(pair), pair);

    /// <summary>The system's name.</summary>
    public string? System => _row.System;

    /// <summary>The segment's number, from 1.</summary>
    public int Segment => _row.Number!.Value;

    /// <summary>The segment's id in its input, or else its number.</summary>
    public string Id => _row.Id ?? Numbers.Format(Segment);

    /// <summary>The document's id, where there is one.</summary>
    public string? Document => _row.Document;

    /// <summary>The source text, where it is known.</summary>
    public string? Source => _row.Source;

    /// <summary>The translation.</summary>
    public string? Candidate => _row.Candidate;

    /// <summary>A string, or a list where there are several translators.</summary>
    public object? Reference => ResultList.OfTexts(_row.References);

    /// <summary>The target language, or null where it is unknown.</summary>
    public string? Language => _pair.Target;

    /// <summary>The source language, or null where it is unknown.</summary>
    public string? SourceLanguage => _pair.Source;

    LanguagePair IInLanguage.Pair => _pair;

    /// <summary>The segment as input again, with the inline codes and times that its properties do not show.</summary>
    public TestRow ToRow() => _row;
}
