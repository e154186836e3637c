namespace MtEval.Core.Checks;

/// <summary>An earlier version in one language: what it had translated, and what was wrong with it.</summary>
internal sealed class Baseline(IEnumerable<(Panel Panel, SystemOutput System)> systems, IEnumerable<Finding> findings)
{
    private static readonly Fault IsLost = new("The baseline had a translation, and it is gone.", IssueSeverity.Error);

    private readonly ILookup<string, string?> _translated = systems
        .SelectMany(own => TranslatedIn(own.Panel, own.System))
        .ToLookup(line => KeyOf(line.Segment), line => line.Segment.Document);

    private readonly ILookup<(string, string), string?> _faults = findings
        .SelectMany(finding => finding.Faults, (finding, fault) => (finding.Segment, Fault: fault))
        .ToLookup(one => (KeyOf(one.Segment), $"{one.Fault}"), one => one.Segment.Document);

    /// <summary>The findings for a language whose files are gone from a project's folder.</summary>
    public static IEnumerable<Finding> Deleted(Panel panel, SystemOutput system, ProjectFolders folders) =>
        folders is (string now, string before)
            ? from line in TranslatedIn(panel, system)
              where !line.Segment.IsObsolete
              let path = Path.Join(Path.GetFullPath(now), Path.GetRelativePath(before, system.At(line.Place).Source))
              select new Finding(Path.GetFileName(now.TrimEnd('/')), line.Segment, "", new Location(path), IssueKind.Missing, [IsLost])
            : [];

    /// <summary>The findings without the faults that the baseline has in the same segment. To lose a translation is an error.</summary>
    public IEnumerable<Finding> Unknown(IEnumerable<Finding> current) =>
        from finding in current
        let key = KeyOf(finding.Segment)
        let isLost = finding.Kind is IssueKind.Missing or IssueKind.Empty && Has(_translated[key], finding.Segment)
        let faults = isLost ? [IsLost] : finding.Faults.RemoveAll(fault => Has(_faults[(key, $"{fault}")], finding.Segment))
        where !faults.IsEmpty
        select finding with
        {
            Faults = faults,
        };

    private static IEnumerable<(int Place, Segment Segment)> TranslatedIn(Panel panel, SystemOutput system) =>
        panel.Segments().Index().Zip(system.Texts(panel.Count)).Where(line => !Characters.IsBlank(line.Second)).Select(line => line.First);

    private static string KeyOf(Segment segment) => segment.Id ?? segment.Source ?? segment.Label;

    // A project's only module has no name.
    private static bool Has(IEnumerable<string?> documents, Segment segment) =>
        documents.Any(document => document is null || segment.Document is null || document == segment.Document);
}
