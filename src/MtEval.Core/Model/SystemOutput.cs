namespace MtEval.Core.Model;

/// <summary>Gives texts one at a time, each valid until the next is asked for, so that none needs a string.</summary>
internal interface ITextCursor : IDisposable
{
    ReadOnlySpan<char> Next();
}

/// <summary>One system's candidates, one for each segment of its panel.</summary>
/// <param name="Name">The system's name.</param>
/// <param name="Open">Reads the candidates afresh.</param>
/// <param name="At">Where the candidate at a place, from 0, stands in its input.</param>
internal sealed record SystemOutput(string Name, Func<ITextCursor> Open, Func<int, Location> At)
{
    /// <summary>Its place among all the systems of the test set.</summary>
    public int Order { get; init; }

    public bool IsBaseline { get; init; }

    /// <summary>True where its text is one stream, which does not say where its documents part.</summary>
    public bool SpansDocuments { get; init; }

    /// <summary>True where it lacks segments, which has been warned of.</summary>
    public bool IsPartial { get; init; }

    /// <summary>True where each key of the source is a segment, and has no row if the translation lacks it.</summary>
    public bool ListsGaps { get; init; }

    /// <summary>All that its input said of the candidate at a place; null for plain text, which says nothing more.</summary>
    public Func<int, TestRow?>? Row { get; init; }

    public static SystemOutput Of(string name, string[] texts, Func<int, Location> at) => new(name, () => new Listed(texts), at);

    public IEnumerable<string> Texts(int count)
    {
        using var cursor = Open();
        for (var place = 0; place < count; place++)
            yield return cursor.Next().ToString();
    }

    public SystemOutput Only(ImmutableArray<int> places) =>
        this with
        {
            Open = () => places.SequenceEqual(places.Order()) ? new Skipping(Open(), places) : Picked([.. Texts(places.Max() + 1)], places),
            At = place => At(places[place]),
            Row = Row is null ? null : place => Row(places[place]),
        };

    /// <summary>The system with other texts in place of its own.</summary>
    public SystemOutput With(string[] texts) =>
        this with
        {
            Open = () => new Listed(texts),
            At = _ => new Location(At(0).Source),
            Row = null,
        };

    private static Listed Picked(string[] all, ImmutableArray<int> places) => new([.. places.Select(place => all[place])]);

    private sealed class Listed(string[] texts) : ITextCursor
    {
        private int _given;

        public ReadOnlySpan<char> Next() => texts[_given++];

        public void Dispose() { }
    }

    private sealed class Skipping(ITextCursor all, ImmutableArray<int> places) : ITextCursor
    {
        private int _read;
        private int _given;

        public ReadOnlySpan<char> Next()
        {
            for (var wanted = places[_given++]; _read++ < wanted;)
                all.Next();
            return all.Next();
        }

        public void Dispose() => all.Dispose();
    }
}
