namespace MtEval.Core.Joining;

/// <summary>A language that the references' project has and a system's lacks is missing, as a key can be.</summary>
internal static class MissingLanguages
{
    /// <summary>Says which are missing; or under <see cref="MissingRule.Empty"/>, adds them with a system that has no rows.</summary>
    public static Diagnosed<ImmutableList<InputTracks>> Apply(ImmutableList<InputTracks> languages, InputTracks all, TestSetInput given)
    {
        var projects = all.Systems.Where(system => system.IsFiledByLanguage).DistinctBy(AuthorOf).ToList();
        var served = languages
            .SelectMany(own => own.References.Select(track => track.Pair.Target).Append(own.Pair.Source))
            .Concat(all.GivenSources.Select(track => track.Pair.Target))
            .ToHashSet();
        var idle = all.References.Where(track => track.IsFiledByLanguage && !served.Contains(track.Pair.Target)).ToList();
        if (given.Missing == MissingRule.Empty && projects.Count > 0)
        {
            var untranslated = idle.GroupBy(track => track.Pair)
                .Select(own => all with { Pair = own.Key, Systems = [], References = [.. own] });
            return languages.AddRange(untranslated).ConvertAll(own => own with { Systems = [.. own.Systems, .. AbsentFrom(own)] });
        }

        var findings = languages
            .SelectMany(AbsentFrom, (own, system) => (system.Name, own.References))
            .GroupBy(gap => gap.Name, (name, gaps) => AssignmentMessages.NoCandidates([.. gaps.SelectMany(gap => gap.References)], name))
            .Concat(idle.Count > 0 ? [AssignmentMessages.NoCandidates(idle, null)] : []);
        return Diagnosed.Of(
            languages,
            findings.Select(finding => given.Missing == MissingRule.Error ? finding.As(ErrorKind.IdMismatch) : finding)
        );

        IEnumerable<Track> AbsentFrom(InputTracks own) =>
            projects
                .Where(_ => own.References.Any(track => track.IsFiledByLanguage))
                .ExceptBy(own.Systems.Select(AuthorOf), AuthorOf)
                .Select(system => system with { Rows = StoredRows.None, Origin = system.Name, Part = null, Pair = own.Pair });
    }

    private static (string, bool) AuthorOf(Track system) => (system.Name, system.IsBaseline);
}
