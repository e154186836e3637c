using static MtEval.Core.Joining.JoinMessages;

namespace MtEval.Core.Joining;

/// <summary>Words what is said when systems are lined up with their references.</summary>
internal static class AlignmentMessages
{
    public static Diagnostic MissingComesTooLate { get; } =
        new(
            null,
            "",
            new Remedy("{0} cannot bring back the segments that Import-TestSet has left out. Give it to Import-TestSet.", Setting.Missing)
        );

    public static Diagnostic NothingToScore(Track system) => Missing(system.At(null), "There are no segments to score.");

    public static Diagnostic NoReference(Entry row) => Missing(row.At, Wording.NoReference);

    public static Diagnostic OnlyDrafts(IEnumerable<Track> references) =>
        Missing(new(Track.Origins(references)), "None of the references is translated, so there is nothing to score.");

    public static Diagnostic NumbersOutOfOrder(Track track) =>
        new(
            null,
            $"{track.Origin} has numbers for ids that are out of order and do not run from 1, so its rows are paired with the plain lines by position."
        );

    public static Diagnostic PairedByPosition(Diagnostic unmatched) =>
        new(unmatched.At, $"{unmatched.Cause} Both are paired with the plain references by position.");

    public static Diagnostic OtherOrder(Track system, Track lead) =>
        new(
            null,
            $"{system.Name} has its segments in another order than {lead.Name}. The plain references are taken to be in the order of {lead.Name}."
        );

    public static Diagnostic OtherDocument(Track own, Track lead, int row) =>
        new(
            own.At(row),
            $"This row is of the document {Location.Quote(own.Entries[row].Document)}, "
                + $"but its place in {lead.Origin} is in {Location.Quote(lead.Entries[row].Document)}."
        );

    public static Diagnostic UnsharedDocuments(Track system, List<string> names) =>
        new(
            system.At(null),
            $"Only one side has {names.Count} of the documents ({Wording.Firsts(names.Select(name => Location.Quote(name)))}). "
                + "Those of the references are scored as empty, and the others left out."
        );

    public static Diagnostic EmptyTrees(Track trees, Track system) =>
        new(
            null,
            $"{trees.Origin} has {trees.Count - system.Required} empty sentences and {system.Origin} has no lines for them, so they are left out. "
                + "Check that trees and candidates correspond."
        );

    public static Diagnostic TreesDiffer(Location line, Track trees, ChunkTree? next)
    {
        var there = next is null ? "which have ended" : $"from sentence {next.Sentence} ({next.Start})";
        var cause =
            $"The lines are fewer than the trees of {trees.Origin}, so they must have the same text. From here on they differ from the trees, {there}.";
        return new Diagnostic(line, cause).As(ErrorKind.CountMismatch);
    }

    public static Diagnostic NoSource(Track source, List<Entry> rows) =>
        new(null, $"{source.Origin} has no source for {Segments(rows.Count)} ({Wording.Firsts(rows.Select(row => row.Label))}).");

    public static Diagnostic RefusedForLacking(Track system, string origin, List<TrackRow> rows) =>
        Mismatch(
            rows[0].At,
            $"{system.Name} has no translation of the segment {rows[0].Label} in {origin}, and lacks {rows.Count} in all."
        );

    public static Diagnostic RefusedForSurplus(Track system, List<TrackRow> rows) =>
        Mismatch(rows[0].At, $"{system.Name} has the segment {rows[0].Label}, which has no counterpart, and {rows.Count} such in all.");

    public static Diagnostic SegmentsLeftOut(Track system, string origin, List<TrackRow> lacking, int due, List<TrackRow> surplus)
    {
        var findings = new List<string>();
        if (lacking.Count > 0)
        {
            findings.Add(
                $"lacks {lacking.Count} of the {due} segments of {Track.Origins(lacking.Select(row => row.Track))} ({Listed(lacking)})"
            );
        }

        if (surplus.Count > 0)
            findings.Add($"has {Segments(surplus.Count)} without a reference ({Listed(surplus)})");

        Remedy asEmpty = new("{0} scores a missing translation as an empty one.", Setting.Missing, MissingRule.Empty);
        var cause = $"{system.Name} {string.Join(", and ", findings)}. {FileMessages.TheyAre(lacking.Count + surplus.Count)} left out.";
        return new(new(origin), cause, lacking.Count > 0 ? [asEmpty] : []);

        static string Listed(List<TrackRow> rows) => Wording.Firsts(rows.Select(row => row.Label));
    }

    public static Diagnostic WholeDocuments(Track track) =>
        new(
            null,
            $"{track.Origin} has whole documents of several paragraphs, and each document is one segment.",
            new("{0} makes a segment of each paragraph, as WMT25 does;", Setting.SplitParagraphs),
            new("{0} says that whole documents are meant.", Setting.WholeDocuments)
        );

    private static Diagnostic Missing(Location at, string cause) => new Diagnostic(at, cause).As(ErrorKind.MissingInput);
}
