using MtEval.Core.Formats.TestSets;
using MtEval.Core.Formats.TestSets.Resources;

namespace MtEval.Core.Joining;

/// <summary>The segments that systems are lined up with, and all that is known of them apart from those systems.</summary>
/// <param name="Lead">The track that says which segments they are; null where only their order does.</param>
/// <param name="Count">The number of segments.</param>
/// <param name="References">The translators' columns.</param>
internal sealed record Frame(Track? Lead, int Count, ImmutableArray<Column> References)
{
    /// <summary>The segments up to the last that must be matched.</summary>
    public int Required { get; init; } = Count;

    /// <summary>The columns that have sources, the most trusted first.</summary>
    public ImmutableArray<Column> Sources { get; init; } = [];

    /// <summary>The sources that were given apart.</summary>
    public Column? GivenSource { get; init; }

    /// <summary>In a program's files, the source of each plural form's most general sibling. Null for any other frame.</summary>
    public Column? GeneralSource { get; init; }

    public Column? Documents { get; init; }

    /// <summary>The lead, where it is a system whose rows bring the references for all.</summary>
    public Track? LeadWithReferences => Lead is { Role: Side.Candidates, Width: > 0 } ? Lead : null;

    public static Frame InOrder(Track? lead, int count, IEnumerable<Track> references) =>
        new(lead, count, [.. references.Select(track => new Column(track, RowMap.InOrder(count)))]);

    /// <summary>The segments of the references and sources alone.</summary>
    public static Diagnosed<Frame> Of(InputTracks input) =>
        (input.IsKeyed ? OfKeyed(input) : OfPlain(input)).Bind(frame => frame.With(input));

    /// <summary>The lead with the rows of a track that it lacks, and the place of each of the track's rows in it.</summary>
    public static (Track Lead, RowMap Places) Extended(Track lead, Track track, Matching matching)
    {
        var added = track.With(matching.Places.PlacesWithoutRow.Select(row => track.Entries[row]));
        var next = lead.Count;
        var places = RowMap.Of(matching.Places.Places.Select(row => matching.Places[row] ?? next++));
        lead = added.Count == 0 ? lead : Track.Concat([lead, added]);
        if (lead.HasSources || !track.HasSources || track.Count < lead.Count)
            return (lead, places);

        // A lead without sources takes them from a track that has them all, so that they count as evidence.
        var sourced = places.Inverse(lead.Count).Rows.Select(row => track.Entries[row]);
        return (lead.With(sourced.Zip(lead.Entries, (entry, keys) => entry with { Id = keys.Id, Document = keys.Document })), places);
    }

    /// <summary>Adds the sources and documents that were given apart.</summary>
    public Diagnosed<Frame> With(InputTracks input) =>
        from documents in Beside(input.Documents, input)
        from source in Beside(input.Source, input)
        select this with
        {
            Documents = documents,
            GivenSource = source,
        };

    /// <summary>The places at which no translator has more than a draft.</summary>
    public HashSet<int> Drafts()
    {
        return References.Any(column => column.Track.Has(RowMarks.Draft))
            ? [.. Enumerable.Range(0, Count).Where(place => References.All(column => Lacks(column, place)))]
            : [];

        static bool Lacks(Column column, int place) =>
            column.Rows[place] is not { } row
            || (column.Track.Has(RowMarks.Draft) && column.Track.Entries[row].Marks.HasFlag(RowMarks.Draft));
    }

    /// <summary>The segments of all the references that say which they are, in the order first met, with the other references beside them.</summary>
    private static Diagnosed<Frame> OfKeyed(InputTracks input)
    {
        Track[] keyed = [.. input.Sources.Concat(input.References).Where(track => track.IsKeyed)];
        var places = new Dictionary<Track, RowMap>(ReferenceEqualityComparer.Instance) { [keyed[0]] = RowMap.InOrder(keyed[0].Count) };
        return from lead in keyed.Skip(1).Aggregate(Diagnosed.Of(keyed[0]), (known, track) => known.Bind(lead => WithRowsOf(track, lead)))
               from _ in PlainTracks.CommonLength([lead, .. input.References.Where(track => !track.IsKeyed)])
               let named = lead with
               {
                   Origin = Track.Origins(input.References.IsEmpty ? input.Sources : input.References),
               }
               select new Frame(named, lead.Count, Columns(input.References, lead.Count))
               {
                   Sources = Columns(input.Sources.Where(track => track.IsKeyed), lead.Count),
               };

        Diagnosed<Track> WithRowsOf(Track track, Track lead) =>
            Matcher
                .Match(track, lead, input.JoinBy)
                .Select(matching =>
                {
                    (var extended, places[track]) = Extended(lead, track, matching);
                    return extended;
                });

        ImmutableArray<Column> Columns(IEnumerable<Track> tracks, int count) =>
            [.. tracks.Select(track => new Column(track, places.GetValueOrDefault(track)?.Inverse(count) ?? RowMap.InOrder(count)))];
    }

    /// <summary>The segments of references that have only their order.</summary>
    private static Diagnosed<Frame> OfPlain(InputTracks input)
    {
        var beside = (input.Documents ?? input.Source)?.Required;
        return PlainTracks
            .CommonLength(input.References)
            .Select(length =>
                length == Length.Any
                    ? InOrder(null, input.References.IsEmpty ? beside ?? 0 : 1, input.References)
                    : InOrder(null, Math.Clamp(beside ?? length.Count, length.Required, length.Count), input.References) with
                    {
                        Required = length.Required,
                    }
            );
    }

    private Diagnosed<Column?> Beside(Track? track, InputTracks input)
    {
        if (track is null)
            return default(Column);
        if (track.IsKeyed && Lead is { IsKeyed: true })
            return Matcher.MatchVersions(Lead, track, input.JoinBy).Bind(matching => Sourced(track, matching));

        var origin = Track.Origins(input.References.IsEmpty ? input.Systems : input.References);
        return track.Count >= Count && track.Required <= Count
            ? new Column(track, RowMap.InOrder(Count))
            : Diagnostic.Of(Wording.CountsDiffer(track.Origin, track.Required, origin, Count));
    }

    private Diagnosed<Column?> Sourced(Track source, Matching matching)
    {
        // A language may have more plural forms than its source has.
        var forms = source.Entries.Index().Where(_ => source.Has(RowMarks.Resource)).ToLookup(row => row.Item.Id, row => (int?)row.Index);
        var places = RowMap.Of(
            Lead!.Entries.Select((entry, at) => matching.Places[at] ?? forms[Plurals.General(entry.Id ?? "")].FirstOrDefault())
        );
        var lacking = places.PlacesWithoutRow.Select(at => Lead.Entries[at]).ToList();
        return Diagnosed.Of<Column?>(new Column(source, places), lacking.Count > 0 ? AlignmentMessages.NoSource(source, lacking) : null);
    }
}
