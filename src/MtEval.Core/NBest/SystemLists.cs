using MtEval.Core.Formats;

namespace MtEval.Core.NBest;

/// <summary>The systems' translations of a segment as its list, in the order of the systems.</summary>
internal static class SystemLists
{
    public static IEnumerable<CandidateList> Of(TestSet set) =>
        set
            .Panels.Where(panel => !panel.Systems.IsEmpty)
            .GroupBy(panel => panel.Pair)
            .SelectMany(panels =>
                panels.ToList() is [{ Systems.Length: > 1 } only] ? Of(only) : Merged(panels.OrderByDescending(panel => panel.Count))
            );

    private static IEnumerable<CandidateList> Of(Panel panel)
    {
        var cursors = new List<ITextCursor>();
        try
        {
            foreach (var system in panel.Systems)
                cursors.Add(system.Open());
            foreach (var (place, segment) in panel.Segments().Index())
            {
                ImmutableArray<ListEntry> entries =
                [
                    .. cursors.Select(
                        (cursor, s) => new ListEntry(cursor.Next().ToString(), Features.None, null, panel.Systems[s].At(place))
                    ),
                ];
                yield return new CandidateList(segment.Number - 1, entries, NBestFormat.Systems) { Segment = segment };
            }
        }
        finally
        {
            cursors.ForEach(cursor => cursor.Dispose());
        }
    }

    // Where systems lack segments, lists are shorter. And one system's rows that repeat a segment are that segment's candidates.
    private static IEnumerable<CandidateList> Merged(IEnumerable<Panel> panels)
    {
        var lists = panels
            .SelectMany(Of)
            .GroupBy(list =>
                (list.Segment!.Document, list.Segment.Label, string.Join('\0', list.Segment.References.Select(reference => reference.Text)))
            )
            .ToList();
        var keepsNumbers =
            lists.DistinctBy(same => same.First().Id).Count() == lists.Count
            && lists.TrueForAll(same => same.All(list => list.Id == same.First().Id));
        return lists.Select(
            (same, index) =>
                same.First() is var first && keepsNumbers
                    ? first with
                    {
                        Candidates = [.. same.SelectMany(list => list.Candidates)],
                    }
                    : first with
                    {
                        Id = index,
                        Segment = first.Segment! with { Number = index + 1 },
                        Candidates = [.. same.SelectMany(list => list.Candidates)],
                    }
        );
    }
}
