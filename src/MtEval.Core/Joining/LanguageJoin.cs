using MtEval.Core.Formats;

namespace MtEval.Core.Joining;

/// <summary>Lines the systems of one language up with its references and with each other.</summary>
internal sealed class LanguageJoin(LanguagePair language, InputTracks input, RunContext context)
{
    private readonly List<Frame> _frames = [];

    private string Origin => Track.Origins(input.References.IsEmpty ? input.Systems : input.References);

    /// <summary>The panels. A fault in a system costs only that system.</summary>
    public FSharpResult<List<Panel>, EvalError> Join(Func<Track, int> orderOf)
    {
        if (input.Sources.Concat(input.References).Any(track => track.IsKeyed))
        {
            return Frame
                .OfKeyed(input.Sources, input.References, context)
                .Bind(frame => frame.With(input.Source, input.Documents, Origin, context))
                .Map(frame =>
                    input.Systems.IsEmpty
                        ? [Panels.Of(language, frame)]
                        : Gather(input.Systems.Select(system => OnKeyed(system, frame)).Sound(context.Fault), frame, orderOf)
                );
        }

        return PlainTracks
            .CommonLength(input.References)
            .Bind(length =>
                input.Systems.IsEmpty
                    ? ReferencesAlone(
                        length.Count < int.MaxValue ? length
                        : input.References.IsEmpty
                            ? ((input.Source ?? input.Documents)?.Required ?? 0, (input.Source ?? input.Documents)?.Required ?? 0)
                        : (1, 1)
                    )
                    : Result.Ok(
                        Gather(
                            InOrderOfEvidence()
                                .Select(system => (system, Placed: OnPlain(system)))
                                .ToList()
                                .OrderBy(entry => orderOf(entry.system))
                                .Select(entry => entry.Placed)
                                .Sound(context.Fault),
                            null,
                            orderOf
                        )
                    )
            );
    }

    private FSharpResult<List<Panel>, EvalError> ReferencesAlone((int Count, int Required) length)
    {
        var count =
            input.Documents is null && input.Source is null
                ? length.Count
                : Math.Clamp((input.Documents ?? input.Source)!.Required, length.Required, length.Count);
        return new Frame(null, count, [.. input.References.Select(track => new Column(track))])
            .With(input.Source, input.Documents, Origin, context)
            .Map(frame => new List<Panel> { Panels.Of(language, frame) with { Required = length.Required } });
    }

    // The system that says most about its segments sets the frame, and the others are lined up with it.
    private IEnumerable<Track> InOrderOfEvidence() =>
        input.Systems.All(system => system.Entries.IsEmpty)
            ? input.Systems
            : input
                .Systems.OrderByDescending(system => input.References.IsEmpty && system.Width > 0)
                .ThenByDescending(system => system.IsKeyed)
                .ThenByDescending(system => system.Entries.Length);

    private FSharpResult<Placement, EvalError> OnKeyed(Track system, Frame frame)
    {
        var hasReferences = !input.References.IsEmpty;
        if (!system.IsKeyed)
        {
            return CountBeside(system, [frame.Spine!])
                .Map(_ => WarnOfNumbers(frame.Spine!, Placement.Of(frame, system, null, hasReferences)));
        }

        return Matcher
            .Match(system, frame.Spine!, reusesSources: true)
            .Unless(matching => Matcher.Unmatched(system, frame.Spine!, matching))
            .Map(matching => Accept(frame, system, matching));
    }

    private FSharpResult<Placement, EvalError> OnPlain(Track system)
    {
        var hasReferences = !input.References.IsEmpty;
        if (!hasReferences && system is { Width: > 0, WithoutReferences: { } place })
            return Result.Fail<Placement>(place.Error(ErrorKind.MissingInput, Wording.NoReference));

        foreach (var frame in _frames.Where(frame => frame.Spine is not null))
        {
            // Rows that say nothing else of their segments are known by their references.
            var (rows, spine) =
                system.IsKeyed && frame.Spine!.IsKeyed ? (system, frame.Spine) : (ByReferences(system), ByReferences(frame.Spine!));
            if (!rows.IsKeyed || !spine.IsKeyed || Matcher.Match(rows, spine) is not { IsOk: true, ResultValue: var matching })
                continue;
            if (Matcher.Unmatched(rows, spine, matching) is { } fault)
            {
                if (hasReferences && matching.HasSources && system.Count == frame.Count)
                    context.Warn($"{fault.Message} Both are paired with the plain references by position.");
                continue;
            }

            var placement = Accept(frame, system, system.IsKeyed ? matching : matching with { Warnings = [] });
            if (input.References.Any(track => !track.ServesAll) && placement.System.Rows?.Index().Any(row => row.Index != row.Item) == true)
            {
                context.Warn(
                    $"{system.Name} has its segments in another order than {spine.Name}. The plain references are taken to be in the order of {spine.Name}."
                );
            }

            return Result.Ok(placement);
        }

        var references = ReferencesFor(system);
        var lender =
            hasReferences || system.Width > 0
                ? null
                : _frames.Find(frame => frame.Spine is { Width: > 0 } && !(frame.Spine.IsKeyed && system.IsKeyed));
        return CountBeside(system, lender is null ? references : [lender.Spine!])
            .Bind(count =>
                (
                    lender
                    ?? _frames.Find(frame =>
                        frame.Count == count
                        && frame.References.Select(column => column.Track).SequenceEqual(references, ReferenceEqualityComparer.Instance)
                        && (hasReferences || !(system.IsKeyed || system.Width > 0))
                    )
                )
                    is { } known
                    ? Result.Ok(known)
                    : new Frame(system.Entries.Length == count ? system : null, count, [.. references.Select(track => new Column(track))])
                        .With(input.Source, input.Documents, Origin, context)
                        .Map(Remember)
            )
            .Map(frame =>
                references.Any(track => !track.ServesAll)
                    ? WarnOfNumbers(system, Placement.Of(frame, system, null, hasReferences))
                    : Placement.Of(frame, system, null, hasReferences)
            );

        Track ByReferences(Track track) =>
            hasReferences || track.Width == 0
                ? track with
                {
                    HasIds = false,
                    HasSources = false,
                    HasTimes = false,
                    Entries = [],
                }
                : track with
                {
                    HasIds = false,
                    HasSources = true,
                    Entries = [.. track.Entries.Select(entry => entry with { Source = entry.References, Document = null })],
                };
    }

    private Frame Remember(Frame frame)
    {
        _frames.Add(frame);
        return frame;
    }

    private Placement Accept(Frame frame, Track system, Matching matching)
    {
        foreach (var warning in matching.Warnings)
            context.Warn(warning);
        return Placement.Of(frame, system, matching, !input.References.IsEmpty);
    }

    private Placement WarnOfNumbers(Track track, Placement placement)
    {
        if (
            track.HasIds
            && track.Entries.All(entry => Numbers.TryParseCount(entry.Id, out _) && entry.Document == track.Entries[0].Document)
            && track.Entries.Select(entry => (entry.Id!.Length, entry.Id)).ToList() is var ids
            && !ids.SequenceEqual(ids.OrderBy(id => id.Length).ThenBy(id => id.Id, StringComparer.Ordinal))
        )
        {
            context.Warn(
                $"{track.Origin} has numbers for ids that are out of order and do not run from 1, so its rows are paired with the plain lines by position."
            );
        }
        return placement;
    }

    /// <summary>Candidates may have no lines for the empty sentences in a file of trees.</summary>
    private ImmutableArray<Track> ReferencesFor(Track system)
    {
        if (
            input.References.FirstOrDefault(track =>
                track.WithoutEmptyTrees is { } filled
                && filled.Count != track.Required
                && system.Required == filled.Count
                && system.Count < track.Required
            )
            is not { } trees
        )
        {
            return input.References;
        }

        context.Warn(
            $"{trees.Origin} has {trees.Count - trees.WithoutEmptyTrees!.Count} empty sentences and {system.Origin} has no lines for them, so they are left out. Check that trees and candidates correspond."
        );
        return [.. input.References.Select(track => track.WithoutEmptyTrees ?? track)];
    }

    /// <summary>How many segments a system has beside lines that it must match by position.</summary>
    private FSharpResult<int, EvalError> CountBeside(Track system, IReadOnlyList<Track> others) =>
        PlainTracks
            .CommonLength(others)
            .Bind(length =>
            {
                // Candidates past the last reference are taken only where both sides have just as many lines.
                var count = Math.Max(
                    Math.Max(system.Required, length.Required),
                    others.Count == 0 ? Math.Min(system.Count, input.Source?.Required ?? 0) : 0
                );
                var empties = others.FirstOrDefault(track => track.WithoutEmptyTrees is not null)?.WithoutEmptyTrees is { } filled
                    ? $" ({filled.Count} without its empty sentences)"
                    : "";
                return system.Count < count || (length.Count != int.MaxValue && count > length.Required && system.Count != length.Count)
                        ? Result.Fail<int>(
                            Wording.CountsDiffer(
                                system.Origin,
                                system.Count < count ? system.Count : system.Required,
                                Track.Origins(others) + empties,
                                length.Required
                            )
                        )
                    : count == 0
                        ? Result.Fail<int>(new Location(system.Origin).Error(ErrorKind.MissingInput, "There are no segments to score."))
                    : Result.Ok(count);
            });

    private List<Panel> Gather(List<Placement> placements, Frame? keyed, Func<Track, int> orderOf)
    {
        var partial = Gaps.Find(placements, keyed, context);
        var groups = new List<List<Placement>>();
        foreach (var placement in placements)
        {
            if (groups.Find(group => group[0].SharesSegmentsWith(placement)) is { } same)
                same.Add(placement);
            else
                groups.Add([placement]);
        }
        return groups.ConvertAll(group =>
            Panels.Of(language, group, (track, output) => output with { Order = orderOf(track), IsPartial = partial.Contains(track) })
        );
    }
}
