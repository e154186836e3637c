using MtEval.Core.Joining.Assignment;
using MtEval.Core.Joining.Building;
using MtEval.Core.Joining.Fit;
using MtEval.Core.Joining.Reading;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

/// <summary>Joins all that there is in one language pair, part by part, and applies the rule for what only one side has.</summary>
internal sealed class PairJoin(LanguagePair pair, MissingRule missing, Recutting recutting, RunContext context)
{
    public LanguagePair Pair => pair;

    /// <summary>The parts' references, where there is no system.</summary>
    public List<(string? Part, Frame Frame)> Unjoined { get; } = [];

    public List<Panel> Panels { get; private set; } = [];

    /// <summary>Each system in each part, also those that were refused for their gaps.</summary>
    public List<(string? Part, Placement Placement)> Placements { get; } = [];

    public FSharpResult<PairJoin, EvalError> Join(IReadOnlyList<InputTracks> parts)
    {
        var systems = parts.SelectMany(part => part.Systems).DistinctBy(system => system.Order).ToList();
        var hasReferences = parts.Any(part => !part.References.IsEmpty);
        foreach (var part in parts)
        {
            var error = systems.Count == 0 ? AddReferences(part) : AddSystems(part, hasReferences, parts.Count > 1 ? systems : []);
            if (error is not null && parts.Count == 1)
                return Result.Fail<PairJoin>(error);
            if (error is not null)
                context.Fault(error);
        }
        Panels =
            systems.Count > 0
                ? SystemPanels()
                : PanelParts.Concat([.. Unjoined.Select(one => (one.Part, new List<Panel> { PanelMaker.Of(pair, one.Frame) }))]);
        return Result.Ok(this);
    }

    private EvalError? AddReferences(InputTracks part) => Keep(Lineup.FrameOf(part, context), frame => Unjoined.Add((part.Part, frame)));

    /// <summary>Each of <paramref name="due"/> that has no sound file for this part lacks all its segments.</summary>
    private EvalError? AddSystems(InputTracks part, bool hasReferences, List<Track> due)
    {
        if (hasReferences && part.References.IsEmpty)
        {
            Add(part.Systems.Select(system => Placement.Outside(Frame.InOrder(null, 0, []), system, hasReferences)));
            return null;
        }

        var placed = part.Systems.IsEmpty ? Result.Ok(new List<Placement>()) : Lineup.Of(part, context);
        return Keep(placed.Bind(WithAbsent), Add);

        void Add(IEnumerable<Placement> placements) => Placements.AddRange(placements.Select(placement => (part.Part, placement)));

        FSharpResult<IEnumerable<Placement>, EvalError> WithAbsent(List<Placement> present)
        {
            var absent = due.ExceptBy(present.Select(placement => placement.Track.Order), system => system.Order).ToList();
            if (absent.Count == 0)
                return Result.Ok(present.AsEnumerable());
            var frame =
                present.Count > 0
                    ? Result.Ok(present[0].Frame)
                    : Lineup.FrameOf(part, context).Map(whole => whole with { Count = whole.Required });
            return frame.Map(own =>
                present.Concat(
                    absent.Select(system =>
                        Placement.Outside(own, system.With([]) with { Part = part.Part, Width = 0 }, hasReferences)
                    )
                )
            );
        }
    }

    private List<Panel> SystemPanels()
    {
        var (partial, refused) = (new HashSet<int>(), new HashSet<int>());
        foreach (var system in Placements.GroupBy(one => one.Placement.Track.Order, one => one.Placement).OrderBy(system => system.Key))
        {
            var gaps = new Gaps([.. system]);
            if (missing != MissingRule.Skip && system.First().Track.IsPartial)
                context.Warn("-Missing cannot bring back the segments that Import-TestSet has left out. Give it to Import-TestSet.");
            if (missing == MissingRule.Error && gaps.Refusal() is { } refusal && refused.Add(system.Key))
                context.Fault(refusal);
            else if (gaps.Warning(missing) is { } warning)
                context.Warn(warning);
            if (gaps.Lacks && missing == MissingRule.Skip)
                partial.Add(system.Key);
        }

        var parts = Placements
            .Where(one => !refused.Contains(one.Placement.Track.Order))
            .GroupBy(one => one.Part, one => missing == MissingRule.Empty ? one.Placement.Filled() : one.Placement);
        return PanelParts.Concat([
            .. parts.Select(part =>
                (
                    part.Key,
                    PanelsOf([.. part.Where(placement => placement.Count > 0)], partial)
                        .Select(panel => Recut.Apply(panel, recutting, part.Key, context))
                        .Successes(context.Fault)
                )
            ),
        ]);
    }

    private List<Panel> PanelsOf(List<Placement> placements, HashSet<int> partial)
    {
        var (groups, fullest) = (new List<List<Placement>>(), placements.MaxBy(placement => placement.Count));
        foreach (var placement in placements)
        {
            if (IsApart(placement, fullest!) && partial.Add(placement.Track.Order) && !placement.Track.IsPartial)
                context.Warn(Wording.OtherSegments(placement.Track.Name, placement.Count, fullest!.Track.Name, fullest.Count));
            if (groups.Find(group => group[0].SharesSegmentsWith(placement)) is { } same)
                same.Add(placement);
            else
                groups.Add([placement]);
        }
        return groups
            .Select(group => Drafts.LeaveOut(PanelMaker.Of(pair, group, track => partial.Contains(track.Order)), group[0]))
            .Successes(context.Fault);
    }

    /// <summary>Whether it has segments of its own, which no references tie to the other's.</summary>
    private static bool IsApart(Placement placement, Placement fullest) =>
        !ReferenceEquals(placement.Frame, fullest.Frame)
        && placement.Frame.References.All(column => column.Track.ServesAll)
        && (placement.Count < fullest.Count || (placement.Track.Keys.Ids, fullest.Track.Keys.Ids) is (IdState.Unique, IdState.Unique));

    private static EvalError? Keep<T>(FSharpResult<T, EvalError> result, Action<T> keep)
    {
        if (result.IsError)
            return result.ErrorValue;
        keep(result.ResultValue);
        return null;
    }
}
