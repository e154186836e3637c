using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Alignment;
using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Alignment;

/// <summary>References that are not translated yet. They keep their places while the sides are joined, and are then left out.</summary>
internal static class Drafts
{


    /// <summary>The places at which no translator has more than a draft.</summary>
    public static HashSet<int> In(Frame frame)
    {
        if (!frame.References.Any(column => column.Track.Has(RowMarks.Draft)))
            return [];
        return [.. Enumerable.Range(0, frame.Count).Where(place => frame.References.All(column => Lacks(column, place)))];

        static bool Lacks(Column column, int place) =>
            column.Rows[place] is not { } row || (column.Track.Has(RowMarks.Draft) && column.Track.Entries[row].Marks.HasFlag(RowMarks.Draft));
    }

    /// <summary>The panel of systems that are placed like this one, without those places.</summary>
    public static FSharpResult<Panel, EvalError> LeaveOut(Panel panel, Placement placement)
    {
        if (placement.OwnReferences is not null || In(placement.Frame) is not { Count: > 0 } drafts)
            return Result.Ok(panel);
        ImmutableArray<int> kept = [.. Enumerable.Range(0, panel.Count).Where(at => !drafts.Contains(placement.Places[at]!.Value))];
        var origin = new Location(Track.Origins(placement.Frame.References.Select(column => column.Track)));
        return kept.IsEmpty
            ? Result.Fail<Panel>(
                origin.Error(ErrorKind.MissingInput, "None of the references is translated, so there is nothing to score.")
            )
            : Result.Ok(panel.Only(kept));
    }
}
