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

    /// <summary>True where it lacks segments, which has been warned of.</summary>
    public bool IsPartial { get; init; }

    /// <summary>All that its input said of the candidate at a place; null for plain text, which says nothing more.</summary>
    public Func<int, TestRow?>? Row { get; init; }

    public IEnumerable<string> Texts(int count)
    {
        using var cursor = Open();
        for (var place = 0; place < count; place++)
            yield return cursor.Next().ToString();
    }

    public SystemOutput Only(ImmutableArray<int> places) =>
        this with
        {
            Open = () =>
                places.SequenceEqual(places.Order()) ? new Skipping(Open(), places) : new Listed([.. Texts(places.Max() + 1)], places),
            At = place => At(places[place]),
            Row = Row is null ? null : place => Row(places[place]),
        };

    private sealed class Listed(string[] all, ImmutableArray<int> places) : ITextCursor
    {
        private int _given;

        public ReadOnlySpan<char> Next() => all[places[_given++]];

        public void Dispose() { }
    }

    private sealed class Skipping(ITextCursor all, ImmutableArray<int> places) : ITextCursor
    {
        private int _read;
        private int _given;

        public ReadOnlySpan<char> Next()
        {
            for (var wanted = places[_given++]; _read++ < wanted; )
                all.Next();
            return all.Next();
        }

        public void Dispose() => all.Dispose();
    }
}
