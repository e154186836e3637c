namespace MtEval.Core.Model;

/// <summary>How the texts were cut anew after they were joined.</summary>
[Flags]
internal enum Recutting
{
    None = 0,
    Resegmented = 1,
    WholeDocuments = 2,
    Paragraphs = 4,
}

/// <summary>Segments of one language, and the systems that translate exactly those. Only systems of one panel can be compared.</summary>
/// <param name="Pair">Its languages, as far as they are known.</param>
/// <param name="Origin">What messages call the references.</param>
/// <param name="Count">The number of segments.</param>
/// <param name="Segments">Reads the segments afresh.</param>
/// <param name="Systems">Empty where only references were given.</param>
internal sealed record Panel(
    LanguagePair Pair,
    string Origin,
    int Count,
    Func<IEnumerable<Segment>> Segments,
    ImmutableArray<SystemOutput> Systems
)
{
    /// <summary>The segments up to the last that must be matched. Only a panel without systems has more: its files' last blank lines.</summary>
    public int Required { get; init; } = Count;

    /// <summary>The number of segments that there are, with those that its systems lack.</summary>
    public int Span { get; init; } = Count;

    /// <summary>The places for a reference in each segment; 0 where there are no references at all.</summary>
    public int Translators { get; init; }

    public bool HasTrees { get; init; }

    public Recutting Recutting { get; init; }

    /// <summary>What messages call each translator.</summary>
    public ImmutableArray<string> TranslatorOrigins { get; init; } = [];

    /// <summary>True where each file was taken as one text, whatever its lines.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The segments that a metric may learn from.</summary>
    public IEnumerable<Segment> Corpus => Segments().Take(Required);

    /// <summary>With its texts cut into other segments.</summary>
    public Panel With(ImmutableArray<Segment> segments, IEnumerable<SystemOutput> systems) =>
        this with
        {
            Count = segments.Length,
            Required = segments.Length,
            Span = segments.Length,
            Segments = () => segments,
            Systems = [.. systems],
        };

    /// <summary>Only the segments at these rising places.</summary>
    public Panel Only(ImmutableArray<int> places) =>
        this with
        {
            Count = places.Length,
            Required = places.Length,
            Segments = () => Segments().Where((_, place) => places.BinarySearch(place) >= 0),
            Systems = [.. Systems.Select(system => system.Only(places))],
        };
}
