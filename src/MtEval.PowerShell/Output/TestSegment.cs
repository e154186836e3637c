namespace MtEval;

/// <summary>One system's translation of one segment of a test set.</summary>
public sealed class TestSegment
{
    private readonly Core.Formats.TestSets.TestSegment _segment;

    internal TestSegment(Core.Formats.TestSets.TestSegment segment) => _segment = segment;

    public string? System => _segment.System;

    public int Segment => _segment.Number;

    /// <summary>The segment's id in the file.</summary>
    public string Id => _segment.Id;

    public string? Document => _segment.Document;

    public string? Source => _segment.Source;

    public string? Candidate => _segment.Candidate;

    /// <summary>A string, or a list where there are several translators.</summary>
    public object? Reference =>
        _segment.References.Count > 1 ? new ResultList<string>([.. _segment.References]) : _segment.References.SingleOrDefault();
}
