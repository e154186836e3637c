namespace MtEval.Core.Joining;

/// <summary>Rows that are joined by position still follow their documents, where they and the references name the same ones.</summary>
internal static class DocumentOrder
{
    public static Diagnosed<InputTracks> Apply(InputTracks input)
    {
        if (input.JoinBy is not null || input.References.FirstOrDefault(NamesDocuments) is not { } lead)
            return input;
        return from systems in input.Systems.Select(Ordered).Successes()
               from references in input.References.Select(Ordered).Successes()
               select input with
               {
                   Systems = [.. systems],
                   References = [.. references],
               };

        Diagnosed<Track> Ordered(Track track) =>
            NamesDocuments(track) && track.Count == lead.Count && !(track.IsKeyed && lead.IsKeyed) ? Like(lead, track) : track;
    }

    private static bool NamesDocuments(Track track) => !track.Entries.IsEmpty && track.Entries.All(entry => entry.Document is not null);

    private static Diagnosed<Track> Like(Track lead, Track track)
    {
        var row = Enumerable.Range(0, lead.Count).FirstOrDefault(i => track.Entries[i].Document != lead.Entries[i].Document, -1);
        if (row < 0)
            return track;
        var waiting = track.Entries.GroupBy(entry => entry.Document!).ToDictionary(rows => rows.Key, rows => new Queue<Entry>(rows));
        if (lead.Entries.CountBy(entry => entry.Document!).All(rows => waiting.GetValueOrDefault(rows.Key)?.Count == rows.Value))
            return track.With([.. lead.Entries.Select(entry => waiting[entry.Document!].Dequeue())]);

        var shareDocuments = lead.Entries.Any(entry => waiting.ContainsKey(entry.Document!));
        return Diagnosed.Of(track, shareDocuments ? AlignmentMessages.OtherDocument(track, lead, row) : null);
    }
}
