namespace MtEval.Core.Reports;

/// <summary>What a report says: of systems that it scores, of those that it can only check, and of results that it was given.</summary>
internal sealed record Report(ImmutableArray<Standing> Scored, ImmutableArray<Section> Checked, ImmutableArray<StoredResult> Results)
{
    public bool IsEmpty => Scored.IsEmpty && Checked.IsEmpty && Results.IsEmpty;

    public Html Render(ReportOptions options, List<string> warnings, RunContext context)
    {
        var signatures = Scored
            .SelectMany(language => language.Systems[0].Scores.Select(scored => scored.Signature))
            .Concat(Results.Select(result => result.Signature).OfType<string>());
        List<Section?> sections =
        [
            Overview.Section(Scored),
            .. Checked,
            .. Scored.SelectMany(language => SystemReport.Sections(language, context)),
            .. ResultReport.Sections(Results),
            .. Scored.Select(language => SegmentBrowser.Section(language, Scored.Length)),
            Provenance.Section(options, signatures),
        ];
        var folder = Path.TrimEndingDirectorySeparator(options.Folder ?? "") is { Length: > 1 } own
            ? own + Path.DirectorySeparatorChar
            : null;
        var shown = warnings.ConvertAll(warning => folder is null ? warning : warning.Replace(folder, ""));
        return Page.Of(
            options.Title,
            Summary.Answer(this),
            shown,
            [.. sections.OfType<Section>()],
            Scored.Any(language => language.HasTexts)
        );
    }
}
