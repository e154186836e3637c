using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Finds what was given in vain, or most likely by mistake.</summary>
internal static class InputMistakes
{
    public static IEnumerable<Diagnostic> InSettings(IReadOnlyList<FileReading> files, TestSetInput input)
    {
        var references = files.Where(file => file.Place.As == GivenAs.Reference).Select(file => file.Place.Path).ToList();
        if (references.Distinct().Count() < references.Count)
            yield return FileMessages.ReferenceGivenTwice;
        if (files.All(file => !file.Faults.IsEmpty))
            yield break;

        var decided = files.SelectMany(file => file.Decisions).ToLookup(decision => decision.Subject);
        if (input.Layout.Sheet is not null && decided[Subject.Format].All(format => format.Value != FormatList.Excel.Name))
            yield return FileMessages.NoEffect(Setting.Sheet, "no file is a workbook");
        if (input.Layout.NamesColumns && !decided.Contains(Subject.Column))
            yield return FileMessages.ColumnsWithoutTable;
        if (input.Layout.Delimiter is not null && !decided[Subject.Separator].Any(separator => separator.IsGiven))
            yield return FileMessages.NoEffect(Setting.Delimiter, "no file is a table that has it");
        if (input.JoinBy is JoinKey.Id or JoinKey.Source && files is [{ Tracks.Length: 1 }] && input.ReferenceTexts.IsEmpty)
            yield return FileMessages.NoEffect(Setting.JoinBy, "there is nothing to join");
    }

    /// <summary>Blank candidates and draft references, in the files and languages that take part.</summary>
    public static IEnumerable<Diagnostic> Untranslated(IReadOnlyList<FileReading> files, TestSetInput input)
    {
        if (files.All(file => file.IsPlain))
            yield break;
        if (!input.ExpectsBlanks && Marked(Side.Candidates, RowMarks.Untranslated) is [_, ..] blanks)
            yield return FileMessages.Blanks(blanks);
        if (Marked(Side.References, RowMarks.Draft) is [_, ..] drafts)
            yield return FileMessages.Drafts(drafts);

        List<Entry> Marked(Side side, RowMarks mark) =>
            [
                .. files
                    .Where(file => file.LeftOut is null && file.Place.Side == side)
                    .SelectMany(file =>
                        file.Tracks.Where(track => track.Has(mark) && track.Pair.IsPickedBy(input.Wanted))
                            .SelectMany(track => track.Entries.Where(entry => entry.Marks.HasFlag(mark)))
                            .OrderBy(entry => entry.Order)
                    ),
            ];
    }
}
