using MtEval.Core.Formats.TestSets;
using MtEval.Core.Formats.TestSets.Resources;
using MtEval.Core.Joining.Assignment;
using MtEval.Core.Joining.Keys;
using MtEval.Core.Joining.Reading;
using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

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

    public Column? Documents { get; init; }

    /// <summary>The lead, where it is a system whose rows bring the references for all.</summary>
    public Track? LeadWithReferences => Lead is { Role: Side.Candidates, Width: > 0 } ? Lead : null;

    public static Frame InOrder(Track? lead, int count, IEnumerable<Track> references) =>
        new(lead, count, [.. references.Select(track => new Column(track, RowMap.InOrder(count)))]);

    /// <summary>The segments of all the references that say which they are, in the order first met, with the other references beside them.</summary>
    public static FSharpResult<Frame, EvalError> OfKeyed(InputTracks input, RunContext context)
    {
        Track[] keyed = [.. input.Sources.Concat(input.References).Where(track => track.IsKeyed)];
        var lead = keyed[0];
        var places = new Dictionary<Track, RowMap>(ReferenceEqualityComparer.Instance) { [lead] = RowMap.InOrder(lead.Count) };
        foreach (var track in keyed.Skip(1))
        {
            var matching = Matcher.Match(track, lead, input.JoinBy);
            if (matching.IsError)
                return Result.Fail<Frame>(matching.ErrorValue);
            (lead, places[track]) = Extended(lead, track, matching.ResultValue.Voiced(context));
        }

        var origin = Track.Origins(input.References.IsEmpty ? input.Sources : input.References);
        var frame = new Frame(lead with { Origin = origin }, lead.Count, [.. input.References.Select(ColumnOf)])
        {
            Sources = [.. input.Sources.Where(track => track.IsKeyed).Select(ColumnOf)],
        };
        return PlainTracks.CommonLength([lead, .. input.References.Where(track => !track.IsKeyed)]).Bind(_ => frame.With(input, context));

        Column ColumnOf(Track track) => new(track, places.GetValueOrDefault(track)?.Inverse(lead.Count) ?? RowMap.InOrder(lead.Count));
    }

    /// <summary>The segments of references that have only their order, for a job without systems.</summary>
    public static FSharpResult<Frame, EvalError> OfPlain(InputTracks input, RunContext context)
    {
        var beside = (input.Documents ?? input.Source)?.Required;
        return PlainTracks.CommonLength(input.References).Bind(length => Of(length).With(input, context));

        Frame Of((int Count, int Required) length)
        {
            if (length.Count == int.MaxValue)
                return InOrder(null, input.References.IsEmpty ? beside ?? 0 : 1, input.References);
            return InOrder(null, Math.Clamp(beside ?? length.Count, length.Required, length.Count), input.References) with
            {
                Required = length.Required,
            };
        }
    }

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
    public FSharpResult<Frame, EvalError> With(InputTracks input, RunContext context) =>
        from documents in Beside(input.Documents, input, context)
        from source in Beside(input.Source, input, context)
        select this with
        {
            Documents = documents,
            GivenSource = source,
        };

    private FSharpResult<Column?, EvalError> Beside(Track? track, InputTracks input, RunContext context)
    {
        if (track is null)
            return Result.Ok<Column?>(null);
        if (track.IsKeyed && Lead is { IsKeyed: true })
        {
            return Matcher
                .MatchVersions(Lead, track, input.JoinBy)
                .Map<Matching, Column?>(matching => Sourced(track, matching.Voiced(context), context));
        }
        var origin = Track.Origins(input.References.IsEmpty ? input.Systems : input.References);
        return track.Count >= Count && track.Required <= Count
            ? Result.Ok<Column?>(new Column(track, RowMap.InOrder(Count)))
            : Result.Fail<Column?>(Wording.CountsDiffer(track.Origin, track.Required, origin, Count));
    }

    private Column Sourced(Track source, Matching matching, RunContext context)
    {
        // A language may have more plural forms than its source has.
        var forms = source.Entries.Index().Where(_ => source.Has(RowMarks.Resource)).ToLookup(row => row.Item.Id, row => (int?)row.Index);
        var places = RowMap.Of(Lead!.Entries.Select((entry, at) => matching.Places[at] ?? forms[Plurals.General(entry.Id ?? "")].FirstOrDefault()));
        var lacking = places.PlacesWithoutRow.Select(at => Lead.Entries[at]).ToList();
        if (lacking.Count > 0)
        {
            context.Warn(
                $"{source.Origin} has no source for {lacking.Count} segments ({Wording.Firsts(lacking.Select(entry => entry.Label))})."
            );
        }
        return new Column(source, places);
    }
}
