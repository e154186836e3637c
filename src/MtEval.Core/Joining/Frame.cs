namespace MtEval.Core.Joining;

/// <summary>The segments that systems are lined up with, and all that is known of them apart from those systems.</summary>
/// <param name="Spine">The track that says which segments they are; null where only their order does.</param>
/// <param name="Count">The number of segments.</param>
/// <param name="References">The translators' columns.</param>
internal sealed record Frame(Track? Spine, int Count, ImmutableArray<Column> References)
{
    /// <summary>The columns that have sources, the most trusted first.</summary>
    public ImmutableArray<Column> Sources { get; init; } = [];

    /// <summary>The first of <see cref="Sources"/>, where its texts themselves are the sources.</summary>
    public Column? GivenSource { get; init; }

    public Column? Documents { get; init; }

    /// <summary>The segments of all the references that say which they are, in the order first met, with the other references beside them.</summary>
    public static FSharpResult<Frame, EvalError> OfKeyed(IReadOnlyList<Track> sources, IReadOnlyList<Track> references, RunContext context)
    {
        Track[] keyed = [.. sources.Concat(references).Where(track => track.IsKeyed)];
        var (spine, places) = (keyed[0], new Dictionary<Track, ImmutableArray<int>>(ReferenceEqualityComparer.Instance));
        return keyed
            .Skip(1)
            .Traverse(track =>
                Matcher
                    .Match(track, spine)
                    .Map(matching =>
                    {
                        foreach (var warning in matching.Warnings)
                            context.Warn(warning);
                        var added = track.Entries.Where((_, row) => matching.Places[row] < 0).ToImmutableArray();
                        var next = spine.Count;
                        places[track] = [.. matching.Places.Select(place => place < 0 ? next++ : place)];
                        return spine = Enriched(added.IsEmpty ? spine : Track.Concat([spine, track.With(added)]), track, places[track]);
                    })
            )
            .Bind(_ => PlainTracks.CommonLength([spine, .. references.Where(track => !track.IsKeyed)]))
            .Map(_ => new Frame(
                spine with
                {
                    Origin = Track.Origins(references.Count > 0 ? references : sources),
                },
                spine.Count,
                [.. references.Select(ColumnOf)]
            )
            {
                Sources = [.. sources.Where(track => track.IsKeyed).Select(ColumnOf)],
            });

        Column ColumnOf(Track track) =>
            places.TryGetValue(track, out var own) ? Column.Of(track, own, spine.Count)
            : track.IsKeyed && track.Count < spine.Count ? Column.Of(track, [.. Enumerable.Range(0, track.Count)], spine.Count)
            : new Column(track);
    }

    /// <summary>Adds the sources and documents that were given apart.</summary>
    public FSharpResult<Frame, EvalError> With(Track? source, Track? documents, string origin, RunContext context) =>
        Beside(documents, origin, context)
            .Bind(ids => Beside(source, origin, context).Map(texts => this with { Documents = ids, GivenSource = texts }));

    /// <summary>A spine without sources takes them from a track that has them all, so that they count as evidence.</summary>
    private static Track Enriched(Track spine, Track track, ImmutableArray<int> places)
    {
        if (spine.HasSources || !track.HasSources || track.Count < spine.Count)
            return spine;
        var rows = Column.Of(track, places, spine.Count);
        return spine with
        {
            HasSources = true,
            Entries =
            [
                .. spine.Entries.Select(
                    (entry, place) => track.Entries[rows.RowAt(place)] with { Id = entry.Id, Document = entry.Document }
                ),
            ],
        };
    }

    private FSharpResult<Column?, EvalError> Beside(Track? track, string origin, RunContext context)
    {
        if (track is { IsKeyed: true } && Spine is { IsKeyed: true })
        {
            return Matcher
                .Match(Spine, track, reusesSources: true)
                .Unless(matching => Matcher.Unmatched(Spine, track, matching))
                .Map<Matching, Column?>(matching =>
                {
                    foreach (var warning in matching.Warnings)
                        context.Warn(warning);
                    return new Column(track, [.. matching.Places]);
                });
        }
        return track is null || (track.Count >= Count && track.Required <= Count)
            ? Result.Ok(track is null ? null : new Column(track))
            : Result.Fail<Column?>(Wording.CountsDiffer(track.Origin, track.Required, origin, Count));
    }
}
