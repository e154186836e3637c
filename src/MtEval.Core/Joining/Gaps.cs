using MtEval.Core.Formats;

namespace MtEval.Core.Joining;

/// <summary>Speaks of systems that lack segments.</summary>
internal static class Gaps
{
    /// <summary>The systems that lack some. One whose ids simply do not match the references' is taken out of the list, with an error.</summary>
    public static HashSet<Track> Find(List<Placement> placements, Frame? keyed, RunContext context)
    {
        var partial = new HashSet<Track>(ReferenceEqualityComparer.Instance);
        var translated =
            keyed is null || placements.Exists(placement => placement.Places is null)
                ? null
                : placements.SelectMany(placement => placement.Places!).ToHashSet();
        var fullest = placements.MaxBy(placement => placement.Count);
        foreach (var placement in placements.ToArray())
        {
            var (system, frame) = (placement.System.Track, placement.Frame);
            int[] missing = placement.Places is null ? [] : [.. Enumerable.Range(0, frame.Count).Except(placement.Places)];
            if (placement.IsByIdsAlone && translated is not null && missing.Length > 0 && missing.All(place => !translated.Contains(place)))
            {
                var entry = frame.Spine!.Entries[missing[0]];
                context.Fault(
                    entry.At.Error(ErrorKind.IdMismatch, $"{system.Name} has no translation of {entry.Describe()} in {system.Origin}.")
                );
                placements.Remove(placement);
                continue;
            }

            var isApart =
                !ReferenceEquals(frame, fullest!.Frame)
                && frame.References.All(column => column.Track.ServesAll)
                && (placement.Count < fullest.Count || (system.HasIds && fullest.System.Track.HasIds));
            if (missing.Length == 0 && !isApart)
                continue;
            partial.Add(system);
            if (!system.IsPartial)
            {
                context.Warn(
                    isApart
                        ? Wording.OtherSegments(system.Name, placement.Count, fullest.System.Track.Name, fullest.Count)
                        : $"{system.Name} lacks {missing.Length} of the {frame.Count} segments of {frame.Spine!.Origin}, the first being {frame.Spine.Entries[missing[0]].Describe()}. It is scored on the rest, and cannot be compared with a system that has them."
                );
            }
        }
        return partial;
    }
}
