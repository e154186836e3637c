namespace MtEval.Core.Joining;

/// <summary>Words what is said of files and of the rows within one.</summary>
internal static class FileMessages
{
    public static Diagnostic TextAndFormat { get; } =
        new Diagnostic(null, "", new("Give either {0}", Setting.AsText), new("or {0}, not both.", Setting.Format)).As(
            ErrorKind.InvalidInput
        );

    public static Diagnostic ReferenceGivenTwice { get; } = new(null, "A reference file is given twice, and counts as two translators.");

    public static Diagnostic ColumnsWithoutTable { get; } = new(null, "The names of columns have no effect, since no file is a table.");

    public static Diagnostic NoSegments(string file) => new Diagnostic(new(file), "It holds no segments.").As(ErrorKind.InvalidTestSet);

    public static Diagnostic NoTranslations(string folder) =>
        new Diagnostic(new(folder), "This folder holds no translations: its files are manifests, licences or excluded.").As(
            ErrorKind.UnreadableFile
        );

    public static Diagnostic BlankDocument(Location line) => new Diagnostic(line, "The document id is blank.").As(ErrorKind.InvalidInput);

    public static Diagnostic StrayRows(Track rows) =>
        new(
            rows.At(0),
            $"{Wording.Count(rows.Count, "row has", "rows have")} neither a language nor a translation. {TheyAre(rows.Count)} left out."
        );

    public static Diagnostic Blanks(List<Entry> rows)
    {
        var first = rows[0].At;
        var others = rows.Select(row => row.Page.Origin).Where(file => file != first.Source).ToList();
        var more = others.Count == 0 ? "" : $", and {Wording.Origins(others)} {others.Count} more";
        var own = Wording.Count(rows.Count - others.Count, "blank or missing translation");
        return new(null, $"{first.Source} has {own}, the first at line {first.Line}{more}. {TheyAre(rows.Count)} scored as empty.");
    }

    public static Diagnostic Drafts(List<Entry> rows) =>
        new(
            new(Wording.Origins(rows.Select(row => row.Page.Origin))),
            $"{Wording.Count(rows.Count, "reference is", "references are")} empty or marked as not translated, the first at line {rows[0].At.Line}.",
            new Remedy(TheyAre(rows.Count) + " left out; {0} keeps those that have text.", Setting.KeepDrafts)
        );

    public static string TheyAre(int count) => count == 1 ? "It is" : "They are";

    public static Diagnostic NoEffect(Setting setting, string reason) =>
        new(null, "", new Remedy($"{{0}} has no effect, since {reason}.", setting));

    public static Diagnostic SpelledAlike(string file, IEnumerable<string> systems) =>
        new(
            null,
            $"{file} has the systems '{string.Join("' and '", systems)}', which are kept apart. If they are one, make the spellings agree."
        );

    public static Diagnostic RepeatedKeys(int count, Entry first, Entry last) =>
        new(
            last.At,
            $"{Wording.Count(count, "key is", "keys are")} given more than once, the first being {first.Label}. The last text of each counts."
        );

    public static Diagnostic IdsRestart(string system, string? id) =>
        new(
            null,
            $"{system} has the id {Location.Quote(id)} more than once, with different texts. Each such row is scored as a segment of its own."
        );

    public static Diagnostic RepeatedWithOtherText(string system, string segment, Location first, Location second) =>
        new Diagnostic(second, $"{system} has {segment} twice with different text, here and at line {first.Line}.").As(
            ErrorKind.IdMismatch
        );
}
