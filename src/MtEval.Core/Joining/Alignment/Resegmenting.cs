namespace MtEval.Core.Joining;

/// <summary>
/// Gives a system that is to be cut anew a row for each reference, whatever rows it has. Each document's text goes to that
/// document's first row; or where the system does not show its documents, all its text to the very first.
/// </summary>
internal static class Resegmenting
{
    public static Diagnosed<InputTracks> Apply(InputTracks input, Recutting recutting, RowStore store)
    {
        if (recutting is Recutting.None or Recutting.Paragraphs || input.References.IsEmpty)
            return input;
        var resegments = recutting.HasFlag(Recutting.Resegmented);
        input = input with { References = [.. input.References.Select(track => resegments ? AsOneSegment(track) : track)] };
        if (Frame.Of(input).Value is not { } frame)
            return input;

        var documents = SegmentReader
            .Read(new PanelPlan(frame, []), default)
            .Take(frame.Required)
            .Select(one => one.Document ?? input.Part)
            .ToList();
        var firsts = documents.Index().DistinctBy(one => one.Item).Select(one => one.Index).ToList();
        return from systems in input.Systems.Select(system => KeepsItsRows(system) ? system : Spread(system)).Successes()
               select input with
               {
                   Systems = [.. systems],
               };

        bool KeepsItsRows(Track system)
        {
            if (!system.IsKeyed || frame.Lead is null)
            {
                return system.Required <= documents.Count
                    && system.Count >= documents.Count
                    && !(resegments && NamesOthers(system, documents));
            }

            if (Matcher.MatchVersions(system, frame.Lead, input.JoinBy).Value is not { Paired: var paired })
                return false;
            return (paired == system.Count && paired == frame.Count) || (!resegments && system.Count != firsts.Count);
        }

        Diagnosed<Track> Spread(Track system)
        {
            var rows = system.Read(Math.Max(system.Required, Math.Min(system.Count, firsts.Count))).ToList();
            var byName = PlacesByName(rows, documents, system);
            var places = byName?.Value ?? (rows.Count == firsts.Count ? firsts : null);
            if (places is null && !resegments && firsts.Count > 1)
                return system;
            var texts = rows.Select((row, i) => (Place: places?[i] ?? 0, row.Candidate)).ToLookup(one => one.Place, one => one.Candidate);
            var spread = Enumerable.Range(0, documents.Count).Select(place => new TestRow { Candidate = string.Join(' ', texts[place]) });
            return Diagnosed.Of(
                TrackBuilder.Of(store, system with { Width = 0, SpansDocuments = places is null }, spread),
                byName?.Diagnostics ?? []
            );
        }
    }

    private static Track AsOneSegment(Track track) =>
        track.Rows is ListedRows listed ? track with { Rows = listed with { ServesAll = false } } : track;

    private static bool NamesOthers(Track system, List<string?> documents) =>
        system.Entries.Zip(documents).Any(row => row.First.Document is { } own && own != row.Second && documents.Contains(own));

    /// <summary>The first place of each row's document, or -1; null where the two sides do not name their documents alike.</summary>
    private static Diagnosed<List<int>>? PlacesByName(List<TestRow> rows, List<string?> documents, Track system)
    {
        var firsts = documents
            .Index()
            .Where(one => one.Item is not null)
            .GroupBy(one => one.Item!)
            .ToDictionary(same => same.Key, same => same.First().Index);
        var names = rows.ConvertAll(row => row.Document ?? (rows.Count <= firsts.Count ? row.Id : null) ?? "");
        if (!names.Exists(firsts.ContainsKey))
            return null;
        var unshared = names.Except(firsts.Keys).Concat(firsts.Keys.Except(names)).ToList();
        var places = names.ConvertAll(name => firsts.GetValueOrDefault(name, -1));
        return Diagnosed.Of(places, unshared.Count > 0 ? AlignmentMessages.UnsharedDocuments(system, unshared) : null);
    }
}
