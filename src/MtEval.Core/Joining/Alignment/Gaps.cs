using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

/// <summary>The segments that only one side has, for one system in one language, over all its <paramref name="parts"/>.</summary>
internal sealed class Gaps(IReadOnlyList<Placement> parts)
{
    private readonly Track _system = parts[0].Track;
    private readonly List<(Track Track, int Row)> _surplus = [.. parts.SelectMany(part => part.Surplus.Select(row => (part.Track, row)))];
    private readonly List<(Track Track, int Row)> _lacking =
    [
        .. parts.SelectMany(part =>
            part.Lacking.Select(place => (part.Frame.Lead ?? part.Frame.References.FirstOrDefault()?.Track ?? part.Track, place))
        ),
    ];

    public bool Lacks => _lacking.Count > 0;

    public EvalError? Refusal()
    {
        if (_lacking is [var (lead, place), ..])
        {
            return lead
                .At(place)
                .Error(
                    ErrorKind.IdMismatch,
                    $"{_system.Name} has no translation of the segment {Label(lead, place)} in {Origin}, and lacks {_lacking.Count} in all."
                );
        }
        return _surplus is [var (own, row), ..]
            ? own.At(row)
                .Error(
                    ErrorKind.IdMismatch,
                    $"{_system.Name} has the segment {Label(own, row)}, which has no counterpart, and {_surplus.Count} such in all."
                )
            : null;
    }

    /// <summary>Null where nothing is left out, or where that has been said before.</summary>
    public string? Warning(MissingRule rule)
    {
        var (lacks, findings) = (Lacks && rule == MissingRule.Skip && !_system.IsPartial, new List<string>());
        if (lacks)
        {
            findings.Add(
                $"lacks {_lacking.Count} of the {parts.Sum(part => part.Frame.Count)} segments of {Track.Origins(_lacking.Select(gap => gap.Track))} ({Listed(_lacking)})"
            );
        }
        if (_surplus.Count > 0)
            findings.Add($"has {_surplus.Count} segments without a reference ({Listed(_surplus)})");
        var wayOut = lacks ? " -Missing Empty scores a missing translation as an empty one." : "";
        return findings.Count == 0 ? null : $"{Origin}: {_system.Name} {string.Join(", and ", findings)}. They are left out.{wayOut}";
    }

    private string Origin => Track.Origins(parts.Select(part => part.Track));

    private static string Listed(List<(Track Track, int Row)> gaps) => Wording.Firsts(gaps.Select(gap => Label(gap.Track, gap.Row)));

    private static string Label(Track track, int row) =>
        (track.Entries.IsEmpty ? $"at line {row + 1}" : track.Entries[row].Label) + (track.Part is null ? "" : $" of {track.Part}");
}
