namespace MtEval.Core.Joining;

/// <summary>A translation, and its source unless it has none or brings its own.</summary>
internal sealed record Translated(Catalogue Translation, Catalogue? Source);

/// <summary>Finds the source of each of a project's catalogues: among those that were given, or else among the project's own files.</summary>
internal sealed class SourceChoice
{
    private readonly List<Catalogue> _own;
    private readonly List<Catalogue> _sources;
    private readonly bool _hasLanguages;

    public SourceChoice(List<Catalogue> own, List<Catalogue> given, string language)
    {
        _own = own;
        _hasLanguages = own.Exists(one => one.Language is not null && !Languages.Agree(one.Language, language));
        var found = _hasLanguages ? Likeliest(own) : [];
        var stated = Likeliest(given) is [_, ..] inLanguage ? inLanguage : given;

        // An earlier version is judged against its own source.
        _sources = stated.Count == 0 || (own[0].Track.IsBaseline && found.Count > 0) ? found : stated;

        // Of a module's files, the one without a language, or else that of the bare tag. The others are its translations.
        List<Catalogue> Likeliest(List<Catalogue> all) =>
            [
                .. all.Where(one => one.Language is null ? one.Track.Count > 0 : Languages.Agree(one.Language, language))
                    .GroupBy(one => one.Module)
                    .Select(module =>
                        module.MinBy(one =>
                            (one.Language is not null, one.Language != language, one.Language != "en-US", -one.Track.Count)
                        )!
                    ),
            ];
    }

    /// <summary>Each translation, and an absent one wherever a language has no file for a source.</summary>
    public List<Translated> Translations(IEnumerable<Located> unreadable)
    {
        // A bilingual file in the source language may be a translation of a few plurals.
        var present = _own.Where(one => (one.Language is not null || !_hasLanguages) && !(_sources.Contains(one) && !one.Track.HasSources))
            .Select(one => new Translated(one, SourceOf(one)))
            .ToList();
        present.RemoveAll(one => present.Exists(other => ReferenceEquals(other.Source, one.Translation)));

        var used = present.Select(one => one.Source).OfType<Catalogue>().Distinct().ToList();
        var folders = used.Select(source => PathText.FolderOf(source.Place.Rest)).ToHashSet();
        var due = used.Union(
            _sources.Where(one =>
                one is { Language: not null, Track.HasSources: false } && folders.Contains(PathText.FolderOf(one.Place.Rest))
            )
        );
        var bySource = present.Where(one => one.Source is not null).ToLookup(one => one.Source!, one => one.Translation);
        var broken = unreadable.Select(file => (file.Rest, file.Pair.Target)).ToHashSet();
        var absent =
            from language in present
                .Select(one => one.Translation)
                .Where(one => one is { Language: not null, Place.IsExpanded: true })
                .DistinctBy(one => one.Language)
            from source in due
            where bySource[source].All(one => one.Language != language.Language) && !broken.Contains((source.Place.Rest, language.Language))
            select new Translated(Absent(language, bySource[source].FirstOrDefault() ?? source), source);
        return [.. present, .. absent];
    }

    /// <summary>Its path is that of the same module's file in another language, with this language in it.</summary>
    private static Catalogue Absent(Catalogue inLanguage, Catalogue ofModule)
    {
        var path = (ofModule.Place.Spot, inLanguage.Place.Spot) is ({ } spot, { } own)
            ? spot.Path.Remove(spot.Start, spot.Value.Length).Insert(spot.Start, own.Value).Replace('/', Path.DirectorySeparatorChar)
            : ofModule.Place.Path;
        return new Catalogue(ofModule.Place, inLanguage.Track with { Origin = path, Rows = StoredRows.None, Part = ofModule.Track.Part })
        {
            Module = ofModule.Module,
        };
    }

    private Catalogue? SourceOf(Catalogue translation)
    {
        var others = _sources.FindAll(source => !ReferenceEquals(source, translation));
        if (!translation.Track.HasSources && others.Find(source => source.Module == translation.Module) is { } namesake)
            return namesake;
        if (others is [{ Place.As: GivenAs.Source } only])
            return only;

        var fitting =
            from source in others
            let shared = translation.Ids.Count(source.Ids.Contains)
            let isNamesake = Stem(source) == Stem(translation)
            where 2 * shared >= translation.Ids.Count && (shared > 0 || isNamesake) || (isNamesake && source.Place.As == GivenAs.Source)
            orderby source.Language is null descending, isNamesake descending, shared descending, source
                .Module.AsSpan()
                .CommonPrefixLength(translation.Module) descending
            select source;
        return fitting.FirstOrDefault();

        static string Stem(Catalogue one) => Path.GetFileName(PathText.WithoutExtension(one.Module));
    }
}
