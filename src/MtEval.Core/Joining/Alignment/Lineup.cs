namespace MtEval.Core.Joining;

/// <summary>Lines the systems of one language and part up with their references. A fault in a system costs only that system.</summary>
internal static class Lineup
{
    public static Diagnosed<ImmutableList<Placement>> Of(InputTracks input) =>
        input.IsKeyed
            ? Frame.Of(input).Bind(frame => input.Systems.Select(system => OnKeyed(system, frame, input)).Successes())
            : PlainTracks.CommonLength(input.References).Bind(_ => new PositionalLineup(input).Place());

    /// <summary>How many segments a system has beside lines that it must match by position.</summary>
    public static Diagnosed<int> CountBeside(Track system, IReadOnlyList<Track> others, InputTracks input)
    {
        var lines = others.FirstOrDefault(other => !other.ServesAll);
        return input.JoinBy is JoinKey.Id or JoinKey.Source && lines is not null
            ? Matcher.Lacks(input.JoinBy.Value, system, lines)
            : PlainTracks.CommonLength(others).Bind(Count);

        Diagnosed<int> Count(Length length)
        {
            var sourced = others.Count == 0 ? Math.Min(system.Count, input.Source?.Required ?? 0) : 0;
            var count = Math.Max(Math.Max(system.Required, length.Required), sourced);

            // Candidates past the last reference are taken only where both sides have just as many lines.
            var isLonger = length != Length.Any && count > length.Required && system.Count != length.Count;
            if (system.Count >= count && !isLonger)
                return count > 0 ? count : AlignmentMessages.NothingToScore(system);

            var counts = Wording.CountsDiffer(system.Origin, isLonger ? system.Required : system.Count, Describe(others), length.Required);
            return JoinMessages.CountsDiffer(counts, system, lines!, mayResegment: true);
        }
    }

    /// <summary>Numbers that are out of order suggest another order than the one that plain lines are paired by.</summary>
    public static Diagnostic? NumbersOutOfOrder(Track track, InputTracks input)
    {
        if (input.JoinBy is not null || track.Keys.Ids != IdState.Unique)
            return null;

        var numbers = track.Entries.Select(entry =>
            Numbers.TryParseCount(entry.Id, out var number) && entry.Document == track.Entries[0].Document ? number : default(int?)
        );
        return !numbers.Contains(null) && !numbers.SequenceEqual(numbers.Order()) ? AlignmentMessages.NumbersOutOfOrder(track) : null;
    }

    private static Diagnosed<Placement> OnKeyed(Track system, Frame frame, InputTracks input)
    {
        var hasReferences = !input.References.IsEmpty;
        return system.IsKeyed
            ? Matcher
                .MatchVersions(system, frame.Lead!, input.JoinBy)
                .Select(matching => Placement.Of(frame, system, matching, hasReferences))
            : CountBeside(system, [frame.Lead!], input)
                .Select(_ => Placement.Of(frame, system, null, hasReferences))
                .With(NumbersOutOfOrder(frame.Lead!, input));
    }

    private static string Describe(IReadOnlyList<Track> tracks) =>
        tracks.Select(PlainTracks.WithoutEmptyTrees).OfType<Track>().FirstOrDefault() is { } filled
            ? $"{Track.Origins(tracks)} ({filled.Count} without its empty sentences)"
            : Track.Origins(tracks);
}
