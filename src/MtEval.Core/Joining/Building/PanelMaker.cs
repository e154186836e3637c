using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Alignment;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Building;

/// <summary>Makes the model's panels of systems that have been lined up.</summary>
internal static class PanelMaker
{
    /// <summary>The panel of systems that share their segments.</summary>
    public static Panel Of(LanguagePair pair, IReadOnlyList<Placement> placements, Func<Track, bool> isPartial)
    {
        var first = placements[0];
        var telling = placements
            .Select(placement => placement.System)
            .Where(column => !ReferenceEquals(column, first.OwnReferences) && TellsMore(column.Track, first.Frame.Lead));
        var reader = new SegmentReader(
            pair,
            first.Frame,
            first.Places,
            first.OwnReferences,
            telling.MaxBy(column => column.Track.HasSources)
        );
        return Of(pair, reader) with
        {
            Span = first.Frame.Count,
            Systems = [.. placements.Select(placement => Output(placement.System) with { IsPartial = isPartial(placement.Track) })],
        };
    }

    /// <summary>The panel of references that no system has translated.</summary>
    public static Panel Of(LanguagePair pair, Frame frame) =>
        Of(pair, new SegmentReader(pair, frame, RowMap.InOrder(frame.Count), null, null)) with
        {
            Required = frame.Required,
        };

    private static Panel Of(LanguagePair pair, SegmentReader reader)
    {
        var references = reader.References.Select(column => column.Track).ToList();
        var origin = references switch
        {
            [] => "the candidates",
            [{ Role: Side.Candidates } only] when only.Origin == TestRow.OriginOf(only.Name) => "the piped references",
            _ => Track.Origins(references),
        };
        return new Panel(pair, origin, reader.Count, reader.Read, [])
        {
            Translators = references.Sum(track => track.Width),
            TranslatorOrigins =
            [
                .. references.SelectMany(track =>
                    Enumerable.Range(1, track.Width).Select(n => track.Width == 1 ? track.Origin : $"{track.Origin} (reference {n})")
                ),
            ],
            HasTrees = references.Exists(track => track.HasTrees),
        };
    }

    /// <summary>What the references do not say of a segment, its candidates may.</summary>
    private static bool TellsMore(Track system, Track? lead)
    {
        if (system.Entries is not [var first, ..])
            return false;
        var known = lead is { Role: not Side.Candidates } ? lead : null;
        return (system.HasSources && known is not { HasSources: true })
            || (first.Id is not null && known is not { HasIds: true })
            || (first.Document is not null && known is not { Entries: [{ Document: not null }, ..] })
            || first.Number > 0;
    }

    private static SystemOutput Output(Column column) =>
        new(column.Track.Name, () => column.Track.Open(column.Rows), place => column.Track.At(column.Rows[place]))
        {
            Order = column.Track.Order,
            IsBaseline = column.Track.IsBaseline,
            SpansDocuments = column.Track.SpansDocuments,
            Row = column.Track.Entries.IsEmpty ? null : place => column.EntryAt(place)?.Row,
        };
}
