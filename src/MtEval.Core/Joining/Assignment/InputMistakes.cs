using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Discovery;
using MtEval.Core.Joining.Reading;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Assignment;

/// <summary>Warns of what was given in vain, or most likely by mistake.</summary>
internal static class InputMistakes
{
    public static List<FileReading> Checked(List<FileReading> files, TestSetInput input, RunContext context)
    {
        var references = files.FindAll(file => file.Place.As == GivenAs.Reference);
        if (references.DistinctBy(file => file.Place.Path).Count() < references.Count)
            context.Warn("A reference file is given twice, and counts as two translators.");

        var notes = files.Where(file => file.Faults.IsEmpty).Select(file => file.Notes).ToList();
        if (notes.Count == 0)
            return files;
        if (input.Layout.Sheet is not null && !notes.Exists(own => own[Subject.Format] == FormatList.Excel.Name))
            context.Warn("-Sheet has no effect, since no file is a workbook.");
        if (input.Layout.NamesColumns && notes.TrueForAll(own => own.Columns.IsEmpty))
            context.Warn("The names of columns have no effect, since no file is a table.");
        if (
            input.Layout.Delimiter is not null
            && !notes.SelectMany(own => own.Decisions).Any(decision => decision is { Subject: Subject.Separator, IsGiven: true })
        )
        {
            context.Warn("-Delimiter has no effect, since no file is a table that has it.");
        }
        if (input.JoinBy is not null && files is [{ Tracks.Length: 1 }] && input.ReferenceTexts.IsEmpty && input.JoinBy != JoinKey.Position)
            context.Warn("-JoinBy has no effect, since there is nothing to join.");
        return files;
    }
}
