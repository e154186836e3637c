using MtEval.Core.Joining.Assignment;
using MtEval.Core.Joining.Fit;
using MtEval.Core.Joining.Keys;
using MtEval.Core.Joining.Reading;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

/// <summary>Lines the systems of one language and part up with their references. A fault in a system costs only that system.</summary>
internal static class Lineup
{
    public const string ResegmentHint = " If only the line breaks are off, -Resegment cuts the candidates anew.";

    /// <summary>The segments of the references and sources alone.</summary>
    public static FSharpResult<Frame, EvalError> FrameOf(InputTracks input, RunContext context) =>
        input.IsKeyed ? Frame.OfKeyed(input, context) : Frame.OfPlain(input, context);

    public static FSharpResult<List<Placement>, EvalError> Of(InputTracks input, RunContext context) =>
        input.IsKeyed
            ? Frame
                .OfKeyed(input, context)
                .Map(frame => input.Systems.Select(system => OnKeyed(system, frame, input, context)).Successes(context.Fault))
            : PlainTracks.CommonLength(input.References).Map(_ => new PositionalLineup(input, context).Place());

    /// <summary>How many segments a system has beside lines that it must match by position.</summary>
    public static FSharpResult<int, EvalError> CountBeside(Track system, IReadOnlyList<Track> others, InputTracks input)
    {
        if (input.JoinBy is JoinKey.Id or JoinKey.Source && others.FirstOrDefault(other => !other.ServesAll) is { } unkeyed)
            return Result.Fail<int>(Matcher.Lacks(input.JoinBy.Value, system, unkeyed));
        return PlainTracks.CommonLength(others).Bind(Count);

        FSharpResult<int, EvalError> Count((int Count, int Required) length)
        {
            var sourced = others.Count == 0 ? Math.Min(system.Count, input.Source?.Required ?? 0) : 0;
            var count = Math.Max(Math.Max(system.Required, length.Required), sourced);

            // Candidates past the last reference are taken only where both sides have just as many lines.
            var isLonger = length.Count != int.MaxValue && count > length.Required && system.Count != length.Count;
            if (system.Count < count || isLonger)
            {
                var counts = Wording.CountsDiffer(
                    system.Origin,
                    isLonger ? system.Required : system.Count,
                    Describe(others),
                    length.Required
                );
                return Result.Fail<int>(Parting.Explain(counts, system, others.First(other => !other.ServesAll), ResegmentHint));
            }

            return count > 0
                ? Result.Ok(count)
                : Result.Fail<int>(new Location(system.Origin).Error(ErrorKind.MissingInput, "There are no segments to score."));
        }
    }

    /// <summary>Numbers that are out of order suggest another order than the one that plain lines are paired by.</summary>
    public static void WarnOfNumbers(Track track, InputTracks input, RunContext context)
    {
        if (
            input.JoinBy is not null
            || track.Keys.Ids != IdState.Unique
            || !track.Entries.All(entry => Numbers.TryParseCount(entry.Id, out _) && entry.Document == track.Entries[0].Document)
        )
        {
            return;
        }
        var numbers = track.Entries.Select(entry => int.Parse(entry.Id!, System.Globalization.CultureInfo.InvariantCulture)).ToList();
        if (!numbers.SequenceEqual(numbers.Order()))
        {
            context.Warn(
                $"{track.Origin} has numbers for ids that are out of order and do not run from 1, so its rows are paired with the plain lines by position."
            );
        }
    }

    private static FSharpResult<Placement, EvalError> OnKeyed(Track system, Frame frame, InputTracks input, RunContext context)
    {
        var hasReferences = !input.References.IsEmpty;
        if (system.IsKeyed)
        {
            return Matcher
                .MatchVersions(system, frame.Lead!, input.JoinBy)
                .Map(matching => Placement.Of(frame, system, matching.Voiced(context), hasReferences));
        }
        WarnOfNumbers(frame.Lead!, input, context);
        return CountBeside(system, [frame.Lead!], input).Map(_ => Placement.Of(frame, system, null, hasReferences));
    }

    private static string Describe(IReadOnlyList<Track> tracks) =>
        Track.Origins(tracks)
        + (
            tracks.Select(track => PlainTracks.WithoutEmptyTrees(track)).OfType<Track>().FirstOrDefault() is { } filled
                ? $" ({filled.Count} without its empty sentences)"
                : ""
        );
}
