using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Checks;

internal sealed record Finding(string System, Segment Segment, string Candidate, Location At, IssueKind Kind, ImmutableArray<Fault> Faults)
{
    public string Message => string.Join(' ', Faults.OrderByDescending(fault => fault.Severity).Take(5).Select(fault => fault.Text));

    public string? File => At.Source == TestRow.OriginOf(System) ? null : At.Source;

    public IssueSeverity Severity => Faults.Max(fault => fault.Severity);
}

/// <summary>Runs the checks over a test set. Where it has a baseline, only the faults that this lacks are given.</summary>
internal static class IssueSearch
{
    private const int SegmentsPerBatch = 2048;

    private static readonly Fault IsMissing = new("The translation lacks this key.", IssueSeverity.Warning);
    private static readonly Fault IsObsolete = new("The source no longer has this key.", IssueSeverity.Note);

    public static FSharpResult<IEnumerable<Finding>, EvalError> Run(TestSet set, IssueOptions options, RunContext context)
    {
        IssueKind[] kinds = [.. Enum.GetValues<IssueKind>().Where(kind => options.Kinds.IsEmpty || options.Kinds.Contains(kind))];
        if (options.Glossary is null && options.Kinds.Contains(IssueKind.Term))
            return Result.Fail<IEnumerable<Finding>>(ErrorKind.MissingInput, "The kind Term needs a glossary. Give -GlossaryPath.");
        if (options.Glossary is not null && !kinds.Contains(IssueKind.Term))
            context.Warn("-GlossaryPath has no effect, since -Kind leaves out Term.");

        return from terms in options.Glossary is null
                ? Result.Ok<ImmutableArray<Term>>([])
                : GlossaryReader.Read(options.Glossary.In(context))
               from accepted in options.Accepted is null
                   ? Result.Ok(AcceptedFindings.None)
                   : AcceptedFindings.Read(options.Accepted.In(context))
               select NewFindings(terms)
                   .Where(one => !accepted.Has(one.Segment.Label, one.Segment.Pair.Target, one.Segment.Document, $"{one.Kind}"));

        IEnumerable<Finding> NewFindings(ImmutableArray<Term> terms)
        {
            var current = set.Systems.Where(own => !own.System.IsBaseline).ToLookup(own => own.Panel.Pair.Target);
            var earlier = set
                .Systems.Where(own => own.System.IsBaseline)
                .Concat(options.Baseline?.Systems ?? [])
                .ToLookup(own => own.Panel.Pair.Target);
            var inLanguages = current.SelectMany(language =>
                earlier.Contains(language.Key)
                    ? new Baseline(earlier[language.Key], InSystems(earlier[language.Key], terms)).Unknown(InSystems(language, terms))
                    : InSystems(language, terms)
            );
            var folders = set.Folders with { OfBaseline = options.Baseline?.Folders.OfSystems ?? set.Folders.OfBaseline };
            var deleted = earlier.Where(language =>
                !current.Contains(language.Key) && kinds.Contains(IssueKind.Missing) && set.Faults.IsEmpty
            );
            return inLanguages.Concat(
                deleted.SelectMany(systems => systems).SelectMany(own => Baseline.Deleted(own.Panel, own.System, folders))
            );
        }

        IEnumerable<Finding> InSystems(IEnumerable<(Panel Panel, SystemOutput System)> systems, ImmutableArray<Term> terms)
        {
            var checkers = new Dictionary<Panel, Checker>(ReferenceEqualityComparer.Instance);
            foreach (var (panel, system) in systems)
            {
                var own = context.In(panel.Pair);
                var checker = Glossary
                    .For(terms, panel.Pair.Target, options.Glossary?.Name ?? "", own)
                    .Map(glossary => checkers[panel] = checkers.GetValueOrDefault(panel) ?? new Checker(panel, kinds, glossary, own))
                    .Unless(ready => Obstacle(panel, system, ready.Facts.Unsourced, own))
                    .OrFault(own.Fault);
                foreach (var finding in checker is null ? [] : Find(panel, system, checker, own))
                    yield return finding;
            }
        }
    }

    /// <summary>The findings for a system's segments that have sources, or have lost them.</summary>
    public static IEnumerable<Finding> Find(Panel panel, SystemOutput system, Checker checker, RunContext context)
    {
        var facts = checker.Facts;
        return panel
            .Segments()
            .Zip(system.Texts(panel.Count))
            .Select((line, place) => new Line(place, line.First, line.Second))
            .Where(line => line.Segment.Source is not null || line.Segment.IsObsolete)
            .Chunk(SegmentsPerBatch)
            .SelectMany(batch =>
            {
                context.Progress(batch[0].Place, panel.Count);
                return context.Map(batch.Length, i => Check(batch[i])).SelectMany(found => found);
            });

        List<Finding> Check(Line line)
        {
            var row = system.Row?.Invoke(line.Place);
            var isMissing = system.ListsGaps && row is null;
            var found = isMissing || line.Segment.Source is null ? [] : checker.Check(new CheckedText(line.Segment, line.Text, row, facts));
            if (isMissing && checker.LooksFor(IssueKind.Missing) && !Characters.IsBlank(line.Segment.Source))
                found.Add((IssueKind.Missing, [IsMissing]));
            if (line.Segment.IsObsolete && checker.LooksFor(IssueKind.Obsolete))
                found.Add((IssueKind.Obsolete, [IsObsolete]));
            return found.ConvertAll(one => new Finding(
                system.Name,
                line.Segment,
                line.Text,
                row?.Entry?.At ?? system.At(line.Place),
                one.Kind,
                [.. one.Faults.Select(Shipped)]
            ));

            // A draft does not ship, so it breaks nothing yet.
            Fault Shipped(Fault fault) =>
                row is { IsDraft: true } && fault.Severity == IssueSeverity.Error ? fault with { Severity = IssueSeverity.Warning } : fault;
        }
    }

    private static EvalError? Obstacle(Panel panel, SystemOutput system, int unsourced, RunContext context)
    {
        if (unsourced > 0 && unsourced < panel.Count)
            context.Warn($"{unsourced} of the {panel.Count} segments of {system.Name} have no source, and are not checked.");
        return unsourced < panel.Count
            ? null
            : system
                .At(0)
                .Error(
                    ErrorKind.MissingInput,
                    "The checks need the sources. Give -SourcePath or -SourceLanguage, or files or objects that have sources."
                );
    }

    private sealed record Line(int Place, Segment Segment, string Text);
}
