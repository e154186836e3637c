using MtEval.Core.Joining.Assignment;
using MtEval.Core.Joining.Keys;
using MtEval.Core.Joining.Reading;
using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

/// <summary>Lines systems up where no reference says which segment it is. The system that says most sets a frame, which others may join.</summary>
internal sealed class PositionalLineup(InputTracks input, RunContext context)
{
    private readonly List<Frame> _frames = [];

    private bool HasReferences => !input.References.IsEmpty;

    private bool HasLines => input.References.Any(track => !track.ServesAll);

    public List<Placement> Place()
    {
        var placed = new FSharpResult<Placement, EvalError>[input.Systems.Length];
        var systems = input.Systems.Sort((a, b) => a.Order.CompareTo(b.Order));
        foreach (var s in Enumerable.Range(0, systems.Length).OrderByDescending(s => HowMuchItSays(systems[s])))
            placed[s] = Place(systems[s]);
        return placed.Successes(context.Fault);
    }

    // References of its own count most, then keys, then the number of rows. A tuple would be sorted by code that a first call must compile.
    private int HowMuchItSays(Track system) =>
        (!HasReferences && system.Width > 0 ? 1 << 30 : 0) + (system.IsKeyed ? 1 << 29 : 0) + system.Entries.Length;

    private FSharpResult<Placement, EvalError> Place(Track system)
    {
        if (!HasReferences && system.Width > 0 && system.Has(RowMarks.NoReference))
            return Result.Fail<Placement>(system.Entries.First(entry => entry.Marks.HasFlag(RowMarks.NoReference)).At.Error(ErrorKind.MissingInput, Wording.NoReference));
        if (OnKnownFrame(system) is { } known)
            return Result.Ok(known);

        var references = ReferencesFor(system);
        var lender =
            HasReferences || system.Width > 0
                ? null
                : _frames.Find(frame => frame.Lead is { Width: > 0 } && !(frame.Lead.IsKeyed && system.IsKeyed));
        if (HasLines)
            Lineup.WarnOfNumbers(system, input, context);
        return from count in Lineup.CountBeside(system, lender is null ? references : [lender.Lead!], input)
               from frame in (lender ?? SameLines(system, count, references)) is { } shared
                   ? Result.Ok(shared)
                   : NewFrame(system, count, references)
               select Placement.Of(
                   frame,
                   system,
                   frame.Count > count ? Matching.InOrder(count, JoinKey.Id, "the other systems are joined with it") : null,
                   HasReferences
               );
    }

    private Placement? OnKnownFrame(Track system)
    {
        foreach (var frame in _frames)
        {
            if (frame.Lead is not { } lead || Match(system, lead) is not { } matching)
                continue;
            if (matching.Paired < system.Count)
            {
                if (HasLines && matching.HasSources && system.Count == frame.Count)
                {
                    context.Warn(
                        $"{Matcher.Unmatched(system, lead, matching)!.Message} Both are paired with the plain references by position."
                    );
                }
                continue;
            }

            var placement = Placement.Of(frame, system, matching.Voiced(context), HasReferences);
            if (HasLines && !placement.System.Rows.IsInOrder && placement.IsComplete)
            {
                context.Warn(
                    $"{system.Name} has its segments in another order than {lead.Name}. The plain references are taken to be in the order of {lead.Name}."
                );
            }
            return placement;
        }
        return null;
    }

    // Rows that say nothing else of their segments are known by their references.
    private Matching? Match(Track system, Track lead)
    {
        if (system.IsKeyed && lead.IsKeyed && Matcher.Match(system, lead, input.JoinBy) is { IsOk: true } byKey)
            return byKey.ResultValue;
        if (HasReferences || system.Width == 0 || lead.Width == 0)
            return null;
        return new SourceMatcher(ByReferences(system), ByReferences(lead), null).Match(reusesSources: false) with
        {
            Reason = "the rows are known by their references",
            Doubts = [],
        };

        static Track ByReferences(Track track) =>
            track.With(track.Entries.Select(entry => entry with { Source = entry.References, Document = null }));
    }

    private Frame? SameLines(Track system, int count, ImmutableArray<Track> references) =>
        !HasReferences && (system.IsKeyed || system.Width > 0)
            ? null
            : _frames.Find(frame =>
                frame.Count == count
                && frame.References.Select(column => column.Track).SequenceEqual(references, ReferenceEqualityComparer.Instance)
            );

    private FSharpResult<Frame, EvalError> NewFrame(Track system, int count, ImmutableArray<Track> references)
    {
        var isFree = !HasLines && system.IsKeyed && input is { Source: null or { IsKeyed: true }, Documents: null };
        var lead = isFree ? input.Systems.Aggregate(system, WithSegmentsOf) : system;
        var made = Frame
            .InOrder(system.Entries.Length == count ? lead : null, isFree ? lead.Count : count, references)
            .With(input, context);
        if (made.IsOk)
            _frames.Add(made.ResultValue);
        return made;
    }

    /// <summary>Where no lines fix their number, the segments are all that any version of the text has.</summary>
    private Track WithSegmentsOf(Track lead, Track other) =>
        other.IsKeyed
        && other.Width > 0 == lead.Width > 0
        && Matcher.Match(other, lead, input.JoinBy) is { IsOk: true, ResultValue: var matching }
        && 2 * matching.Paired >= Math.Min(other.Count, lead.Count)
            ? Frame.Extended(lead, other, matching).Lead
            : lead;

    /// <summary>Candidates may have no lines for the empty sentences in a file of trees.</summary>
    private ImmutableArray<Track> ReferencesFor(Track system)
    {
        var trees = input.References.FirstOrDefault(track =>
            PlainTracks.WithoutEmptyTrees(track)?.Count == system.Required && system.Count < track.Required
        );
        if (trees is null)
            return input.References;
        context.Warn(
            $"{trees.Origin} has {trees.Count - system.Required} empty sentences and {system.Origin} has no lines for them, so they are left out. Check that trees and candidates correspond."
        );
        return [.. input.References.Select(track => PlainTracks.WithoutEmptyTrees(track) ?? track)];
    }
}
