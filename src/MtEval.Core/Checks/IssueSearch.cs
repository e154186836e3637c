using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Checks;

internal sealed record Finding(string System, Segment Segment, string Candidate, IssueKind Kind, ImmutableArray<string> Faults)
{
    public string Message => string.Join(' ', Faults.Take(5));
}

/// <summary>Runs the checks over a test set. Where it has a baseline, only the faults that this lacks are given.</summary>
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
        return terms.Map(all => set.Panels.GroupBy(panel => panel.Pair).SelectMany(panels => InLanguage(panels, all)));

        IEnumerable<Finding> InLanguage(IGrouping<LanguagePair, Panel> panels, ImmutableArray<Term> all)
        {
            var own = context.In(panels.Key);
            var glossary = Glossary.For(all, panels.Key.Target, options.Glossary?.Name ?? "", own);
            var findings =
                from panel in panels
                let checker = new Lazy<Checker>(() => new Checker(panel, kinds, glossary.ResultValue, own))
                from system in panel.Systems
                orderby system.Order
                select (system.IsBaseline, Found: FindOrFault(panel, system, glossary.Map(_ => checker), own));
            var sides = findings.ToLookup(side => side.IsBaseline, side => side.Found);
            return Unknown(sides[false].SelectMany(found => found), sides[true].SelectMany(found => found));
        }
    }

    /// <summary>The findings for a system's segments that have sources.</summary>
    public static IEnumerable<Finding> Find(Panel panel, SystemOutput system, Checker checker, RunContext context)
    {
        var lines = panel
            .Segments()
            .Zip(system.Texts(panel.Count))
            .Index()
            .Where(line => line.Item.First.Source is not null)
            .Select(line =>
                (
                    Place: line.Index,
                    Segment: line.Item.First,
                    Subject: new CheckedText(line.Item.First, line.Item.Second, system.Row?.Invoke(line.Index))
                )
            );
        return lines
            .Chunk(SegmentsPerBatch)
            .SelectMany(batch =>
            {
                context.Progress(batch[0].Place, panel.Count);
                return context.Map(batch.Length, i => Check(batch[i].Segment, batch[i].Subject)).SelectMany(found => found);
            });

        List<Finding> Check(Segment segment, CheckedText subject) =>
            checker.Check(subject).ConvertAll(found => new Finding(system.Name, segment, subject.Text, found.Kind, [.. found.Faults]));
    }

    private static IEnumerable<Finding> FindOrFault(
        Panel panel,
        SystemOutput system,
        FSharpResult<Lazy<Checker>, EvalError> checker,
        RunContext context
    ) =>
        checker.Unless(_ => Obstacle(panel, system, context)).OrFault(context.Fault) is { } ready
            ? Find(panel, system, ready.Value, context)
            : [];

    /// <summary>The findings without the faults that the baseline has in the same segment.</summary>
    private static IEnumerable<Finding> Unknown(IEnumerable<Finding> findings, IEnumerable<Finding> inBaseline)
    {
        var known = inBaseline.SelectMany(finding => finding.Faults, KeyOf).ToHashSet();
        return findings
            .Select(finding => finding with { Faults = finding.Faults.RemoveAll(fault => known.Contains(KeyOf(finding, fault))) })
            .Where(finding => !finding.Faults.IsEmpty);

        static (string?, string, string) KeyOf(Finding finding, string fault) =>
            (finding.Segment.Document, finding.Segment.Id ?? finding.Segment.Source!, fault);
    }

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
