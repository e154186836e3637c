using MtEval.Core.Formats;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining;

namespace MtEval.Core;

/// <summary>Makes test sets of files, texts and rows, and gives their segments back.</summary>
public static class TestSets
{
    /// <summary>Reads, joins and checks the files. A fault in a system's file is among the set's <see cref="TestSet.Faults"/>; one in a file that all need is the error.</summary>
    public static FSharpResult<TestSet, EvalError> Read(TestSetInput input, RunContext? context = null) => Collect(input, context).Finish();

    /// <summary>As <see cref="Read"/>, with more systems or references in the rows that are fed. Many rows go to a temporary file, not into memory.</summary>
    public static Feed<TestRow, TestSet> Collect(TestSetInput? input = null, RunContext? context = null)
    {
        var builder = new TestSetBuilder(input ?? new TestSetInput(), context);
        return new Feed<TestRow, TestSet>(builder.Add, builder.Build);
    }

    /// <summary>Each system's segments in turn, lazily; or where there is no system, the segments alone. It ends with an error if a file has changed.</summary>
    public static IEnumerable<FSharpResult<TestSegment, EvalError>> Segments(TestSet set)
    {
        ArgumentNullException.ThrowIfNull(set);
        return Result.Stream(() =>
            set
                .Panels.Where(panel => panel.Systems.IsEmpty)
                .SelectMany(panel => panel.Corpus.Select(segment => new TestSegment(RowOf(panel, segment), panel.Pair)))
                .Concat(set.Systems.SelectMany(entry => Segments(entry.Panel, entry.System)))
        );
    }

    /// <summary>
    /// For objects that have members of these names, a function that makes a row of one, by the names that tables have for their columns.
    /// It is given a function from a member's index to its texts: one, several, or none for a null.
    /// </summary>
    public static Func<Func<int, IReadOnlyList<string>>, TestRow> RowMaker(IReadOnlyList<string> names) =>
        RowMaker(names, RunContext.Quiet);

    /// <summary>As the other overload, with a warning where several members could have one role.</summary>
    public static Func<Func<int, IReadOnlyList<string>>, TestRow> RowMaker(IReadOnlyList<string> names, RunContext context)
    {
        ArgumentNullException.ThrowIfNull(names);
        ArgumentNullException.ThrowIfNull(context);
        return new NamedMembers(names, context).ToRow;
    }

    /// <summary>As RowMaker, for rows that also keep their other members, by which results can be sliced.</summary>
    public static Func<Func<int, IReadOnlyList<string>>, TestRow> LabelledRowMaker(IReadOnlyList<string> names, RunContext context)
    {
        ArgumentNullException.ThrowIfNull(names);
        ArgumentNullException.ThrowIfNull(context);
        return new NamedMembers(names, context, keepsOthers: true).ToRow;
    }

    /// <summary>Whether a file is a tagger's CoNLL-U, from which <see cref="TestSetInput.UnitColumns"/> chooses.</summary>
    public static bool IsConllu(InputFile file) =>
        Result.Of(() => file.Lines().FirstOrDefault(line => line.Trim() is not ("" or ['#', ..]))) is { IsOk: true, ResultValue: { } first }
        && Conllu.IsWordLine(first);

    private static IEnumerable<TestSegment> Segments(Panel panel, SystemOutput system)
    {
        using var texts = system.Open();
        foreach (var (place, segment) in panel.Segments().Index())
        {
            var own = system.Row?.Invoke(place);
            yield return new TestSegment(
                RowOf(panel, segment) with
                {
                    System = system.Name,
                    Candidate = texts.Next().ToString(),
                    Codes = own?.Codes ?? [],
                    Entry = own is null ? null : (own.Entry ?? CatalogueEntry.None) with { At = own.Entry?.At ?? system.At(place) },
                    IsDraft = own?.IsDraft == true && !Characters.IsBlank(own.Candidate),
                    Labels = own is { Labels: [_, ..] labels } ? labels.AddRange(segment.Labels) : segment.Labels,
                    SourceCodes = own?.Source is null ? segment.SourceCodes : own.SourceCodes,
                    Unit = own?.Id == segment.Id ? own?.Unit : null,
                    Times = own?.Times,
                    IsOfPartialSystem = system.IsPartial,
                },
                panel.Pair
            );
        }
    }

    private static TestRow RowOf(Panel panel, Segment segment)
    {
        var references = new string[panel.Translators];
        Array.Fill(references, "");
        foreach (var reference in segment.IsBlank ? [] : segment.References)
            references[reference.Translator] = reference.Text;
        return new TestRow
        {
            IsJoined = true,
            Id = segment.Id,
            Number = segment.Number,
            Document = segment.Document,
            Source = segment.Source,
            References = [.. references],
        };
    }
}
