using System.Globalization;

namespace MtEval.Core.Joining;

/// <summary>Words what is said when the rows of two tracks are paired.</summary>
internal static class JoinMessages
{
    private static readonly Remedy ByPosition = new("If their order is the same, {0} pairs them.", Setting.JoinBy, JoinKey.Position);

    /// <summary>With the place where the texts part, if there is evidence of one.</summary>
    public static Diagnostic CountsDiffer(EvalError counts, Track own, Track other, bool mayResegment)
    {
        var where = Parting.Find(own, other) switch
        {
            null => "",
            int row when row < Math.Min(own.Required, other.Required) => $" They part near line {own.At(row).Line} of {own.Origin}.",
            int end => $" They agree as far as line {own.At(end - 1).Line} of {own.Origin}.",
        };
        Remedy resegment = new("If only the line breaks are off, {0} cuts the candidates anew.", Setting.Resegment);
        return Diagnostic.Of(counts) with { Cause = counts.Message + where, Remedies = mayResegment ? [resegment] : [] };
    }

    public static Diagnostic LacksKey(Track track, JoinKey key) =>
        Mismatch(
            track.At(null),
            $"It has no {(key == JoinKey.Id ? "ids" : "sources")},",
            new Remedy("which {0} needs.", Setting.JoinBy, key)
        );

    public static Diagnostic RepeatedId(Entry repeat, Track other) =>
        Mismatch(
            repeat.At,
            $"The id {repeat.Label} is given more than once, so the rows cannot be joined with {other.Origin}.",
            ByPosition
        );

    public static Diagnostic UnknownSegment(Track own, Entry row, Track other) =>
        Mismatch(row.At, $"{own.Name} has {row.Describe()}, which {other.Origin} lacks.");

    public static Diagnostic OtherSource(Entry row, Entry rival) =>
        Mismatch(row.At, $"The source of {row.Describe()} is {SourceOf(row)}, but in {rival.At} it is {SourceOf(rival)}.");

    public static Diagnostic UnknownSource(Track own, Entry row, Track other, string? spare) =>
        Mismatch(
            row.At,
            $"{own.Name} translates the source {SourceOf(row)}, which {other.Origin} lacks{(spare is null ? "" : $"; it has {Location.Quote(spare)}")}."
        );

    public static Diagnostic NotOneText(Diagnostic unmatched, int paired, Track own, Track other) =>
        Mismatch(
            unmatched.At,
            $"{unmatched.Cause} Only {paired} of its {own.Count} segments match, so these are not the same text.",
            own.Count == other.Count ? [ByPosition] : []
        );

    public static Diagnostic Renumbered(Location first, Track other, int count) =>
        new(
            first,
            $"The ids and the sources disagree with those of {other.Origin} for {Segments(count)}, the first here, so the two are joined by source."
        );

    public static Diagnostic CorrectedSources(Entry row, Entry counterpart, Track other, int count) =>
        new(
            row.At,
            $"The source differs a little from that in {other.Origin} for {Segments(count)}, paired all the same. "
                + $"Here it is {SourceOf(row)}, and there {SourceOf(counterpart)}."
        );

    public static Diagnostic CuesDiffer(Entry own, Entry other) =>
        Mismatch(own.At, $"The cues do not correspond: this one runs {TimesOf(own)}, but that in {other.At} runs {TimesOf(other)}.");

    public static string Segments(int count) => Wording.Count(count, "segment");

    public static Diagnostic Mismatch(Location? at, string cause, params ImmutableArray<Remedy> remedies) =>
        new Diagnostic(at, cause, remedies).As(ErrorKind.IdMismatch);

    private static string SourceOf(Entry row) => Location.Quote(row.Row.Source);

    private static string TimesOf(Entry cue) => $"from {Clock(cue.Row.Times!.Value.Start)} to {Clock(cue.Row.Times!.Value.End)}";

    private static string Clock(int milliseconds) =>
        TimeSpan.FromMilliseconds(milliseconds).ToString(@"hh\:mm\:ss\.fff", CultureInfo.InvariantCulture);
}
