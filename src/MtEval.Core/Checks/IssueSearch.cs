using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Checks;

internal sealed record Finding(string System, Segment Segment, string Candidate, IssueKind Kind, string Message);

/// <summary>Runs the checks over a test set. Each check lists what is wrong with a text, and what a reference has wrong too is dropped.</summary>
internal static class IssueSearch
{
    private const int SegmentsPerBatch = 2048;

    public static FSharpResult<IEnumerable<Finding>, EvalError> Run(TestSet set, IssueOptions options, RunContext context)
    {
        IssueKind[] kinds = [.. Enum.GetValues<IssueKind>().Where(kind => options.Kinds.IsEmpty || options.Kinds.Contains(kind))];
        if (options.Glossary is null && options.Kinds.Contains(IssueKind.Term))
            return Result.Fail<IEnumerable<Finding>>(ErrorKind.MissingInput, "The kind Term needs a glossary. Give -GlossaryPath.");
        if (options.Glossary is not null && !kinds.Contains(IssueKind.Term))
            context.Warn("-GlossaryPath has no effect, since -Kind leaves out Term.");

        var terms = options.Glossary is null ? Result.Ok<ImmutableArray<Term>>([]) : GlossaryReader.Read(options.Glossary.In(context));
        return terms.Map(all =>
            set.Systems.SelectMany(entry =>
            {
                var own = context.In(entry.Panel.Pair);
                var glossary = Glossary.For(all, entry.Panel.Pair.Target, options.Glossary?.Name ?? "", own);
                return new[] { glossary.Unless(_ => Obstacle(entry.Panel, entry.System, own)) }
                    .Sound(own.Fault)
                    .SelectMany(known => Find(entry.Panel, entry.System, kinds, known, own));
            })
        );
    }

    /// <summary>The findings for a system's segments that have sources.</summary>
    public static IEnumerable<Finding> Find(Panel panel, SystemOutput system, IssueKind[] kinds, Glossary? glossary, RunContext context)
    {
        var habits = Habits.Of(
            Lines().Select(line => (OneForm(line.Segment.Source!, line.Segment.Source!), OneForm(line.Text, line.Segment.Source!))),
            panel.Pair.Target
        );
        foreach (var batch in Lines().Chunk(SegmentsPerBatch))
        {
            context.Progress(batch[0].Place, panel.Count);
            foreach (
                var finding in context
                    .Map(batch.Length, i => Check(batch[i].Segment, batch[i].Text, batch[i].Row))
                    .SelectMany(found => found)
            )
            {
                yield return finding;
            }
        }

        IEnumerable<(int Place, Segment Segment, string Text, TestRow? Row)> Lines() =>
            panel
                .Segments()
                .Zip(system.Texts(panel.Count))
                .Index()
                .Where(line => line.Item.First.Source is not null)
                .Select(line => (line.Index, line.Item.First, line.Item.Second, system.Row?.Invoke(line.Index)));

        List<Finding> Check(Segment segment, string candidate, TestRow? row)
        {
            // Codes are named within a file, and a file that has no sources of its own has no codes to compare.
            var source = row?.Source is null ? new CodedText(segment.Source!, []) : new CodedText(row.Source, row.SourceCodes);
            var own = new CodedText(candidate, row?.Source is null ? [] : row.Codes);
            var found = new List<Finding>();
            foreach (var kind in kinds)
            {
                if (Faults(kind, source, own) is not [_, ..] faults)
                    continue;
                foreach (var reference in segment.IsBlank ? [] : segment.References)
                {
                    faults =
                    [
                        .. faults.Except(
                            Faults(kind, source with { Codes = segment.SourceCodes }, new CodedText(reference.Text, reference.Codes))
                        ),
                    ];
                }

                if (faults.Count > 0)
                    found.Add(new Finding(system.Name, segment, candidate, kind, string.Join(' ', faults.Take(5))));
            }
            return found;
        }

        List<string> Faults(IssueKind kind, CodedText source, CodedText text) =>
            Characters.IsBlank(text.Text) && source.Text.Any(char.IsLetterOrDigit)
                ? (kind == IssueKind.Empty ? ["There is no translation."] : [])
                : kind switch
                {
                    IssueKind.Untranslated when Copies.IsUntranslated(source.Text, text.Text) => ["The source is copied."],
                    IssueKind.Placeholder => Placeholders.Faults(source, text),
                    IssueKind.Number => NumberCheck.Faults(source.Text, text.Text, panel.Pair.Target),
                    IssueKind.Repetition
                        when Loops.Find(OneForm(text.Text, source.Text)) is { } loop && Loops.Find(source.Text, lenient: true) is null =>
                    [
                        $"{Location.Quote(loop)} repeats.",
                    ],
                    IssueKind.Script when !Copies.IsUntranslated(source.Text, text.Text) => Scripts.Faults(
                        source.Text,
                        text.Text,
                        habits.Scripts
                    ),
                    IssueKind.Length when !Copies.IsSame(source.Text, text.Text) => habits.LengthFaults(
                        OneForm(source.Text, source.Text),
                        OneForm(text.Text, source.Text)
                    ),
                    IssueKind.Term when glossary is not null => glossary.Faults(source.Text, text.Text),
                    _ => [],
                };
    }

    // Several frameworks set a message's plural forms apart with bars, and languages have different numbers of them.
    private static string OneForm(string text, string source) =>
        source.Contains('|') && source.AsSpan().ContainsAny("{%:") ? text[(text.LastIndexOf('|') + 1)..] : text;

    private static EvalError? Obstacle(Panel panel, SystemOutput system, RunContext context)
    {
        var lacking = panel.Segments().Count(segment => segment.Source is null);
        if (lacking > 0 && lacking < panel.Count)
            context.Warn($"{lacking} of the {panel.Count} segments of {system.Name} have no source, and are not checked.");
        return lacking < panel.Count
            ? null
            : system
                .At(0)
                .Error(ErrorKind.MissingInput, "The checks need the sources. Give -SourcePath, or files or objects that have sources.");
    }
}
