namespace MtEval.Core.Joining;

/// <summary>Decides which languages there are, and which references belong to each. Texts in different languages are never put side by side.</summary>
internal static class LanguageChoice
{
    public static List<(string? Language, InputTracks Input)> Of(InputTracks input, string? wanted, bool hasSystems, RunContext context)
    {
        if (!hasSystems)
        {
            return input.References.IsEmpty
                ? [(wanted, input)]
                : [.. Grouped(Picked(input.References, wanted, context), null).Select(own => (own.Language, With(input, [], own.Tracks)))];
        }

        string[] declared = [.. input.References.Select(track => track.Language).OfType<string>().Distinct()];
        var only =
            declared.Length == 0 ? null
            : declared.Length == 1 ? declared[0]
            : LanguageGroups
                .Of(input.References.Where(track => track.Language is not null).Select(RowSorter.CoverageOf))
                .Values.Distinct()
                .ToList()
                is [var one]
                ? one
            : null;
        var groups = Grouped(Picked(input.Systems, wanted, context), only);
        var isMixed = groups.DistinctBy(group => group.Language is null ? null : Languages.Family(group.Language)).Count() > 1;
        return groups
            .Select(group =>
                ReferencesOf(group.Language, group.Tracks, input.References, declared, isMixed)
                    .Map(references => (group.Language, With(input, group.Tracks, references)))
            )
            .Sound(context.Fault);
    }

    /// <summary>Only the tracks in the language wanted. A file that declares languages, but not that one, is a fault unless another file has it.</summary>
    private static ImmutableArray<Track> Picked(ImmutableArray<Track> tracks, string? wanted, RunContext context)
    {
        if (wanted is null)
            return tracks;
        var matching = Languages.Matching(tracks.Select(track => track.Language).OfType<string>(), wanted);
        ImmutableArray<Track> kept =
        [
            .. tracks
                .Where(track =>
                    track.Language is null
                    || matching.Contains(track.Language)
                    || (
                        Languages.Agree(track.Language, wanted)
                        && !tracks.Any(other => other.Name == track.Name && matching.Contains(other.Language))
                        && !(track.Language.Contains('-') && wanted.Contains('-'))
                    )
                )
                .Select(track => track.Language is null ? track with { Language = wanted } : track),
        ];
        foreach (var file in matching.Length > 0 ? [] : tracks.Where(track => track.Language is not null).GroupBy(track => track.Origin))
            context.Fault(Wording.OtherLanguage(file.Key, wanted, file.Select(track => track.Language!)));
        return kept;
    }

    /// <summary>Tracks that declare no language take <paramref name="fallback"/>, or else the one language that the others declare.</summary>
    private static List<(string? Language, ImmutableArray<Track> Tracks)> Grouped(ImmutableArray<Track> tracks, string? fallback)
    {
        var declaring = tracks.Where(track => track.Language is not null).ToList();
        if (declaring.Count == 0)
            return tracks.IsEmpty ? [] : [(fallback, tracks)];
        var names = declaring.TrueForAll(track => track.Language == declaring[0].Language)
            ? new Dictionary<string, string> { [declaring[0].Language!] = declaring[0].Language! }
            : LanguageGroups.Of(declaring.Select(RowSorter.CoverageOf));
        var unstated =
            names.Values.Distinct().ToList() is [var only] && (fallback is null || Languages.Agree(only, fallback)) ? only : fallback;
        return
        [
            .. tracks
                .GroupBy(track => track.Language is null ? unstated : names[track.Language])
                .Select(group => (group.Key, group.ToImmutableArray())),
        ];
    }

    private static FSharpResult<ImmutableArray<Track>, EvalError> ReferencesOf(
        string? language,
        ImmutableArray<Track> systems,
        ImmutableArray<Track> references,
        string[] declared,
        bool isMixed
    )
    {
        // Several regions of one language are told apart where the references have them, and otherwise any region serves.
        var matching = language is null ? [] : Languages.Matching(declared, language);
        var own = references.RemoveAll(track =>
            track.Language is not null
            && !matching.Contains(track.Language)
            && !(
                language is not null
                && Languages.Agree(track.Language, language)
                && !(track.Language.Contains('-') && language.Contains('-'))
                && !references.Any(other => other.Origin == track.Origin && matching.Contains(other.Language))
            )
        );
        var at = new Location(Track.Origins(systems));
        var cause =
            references.IsEmpty ? null
            : language is null && declared.Length > 0
                ? $"It does not say which language it is in, and the references are in {string.Join(", ", declared)}. Choose with -Language."
            : own.IsEmpty
                ? $"Its translations are in {language}, but the references in {Track.Origins(references)} are in {string.Join(", ", declared)}."
            : isMixed && own.FirstOrDefault(track => track.Language is null && !track.ServesAll) is { } unstated
                ? $"The candidates are in several languages, {language} among them, and {unstated.Origin} does not say which it is in. Choose with -Language."
            : null;
        return cause is null ? Result.Ok(own) : Result.Fail<ImmutableArray<Track>>(at.Error(ErrorKind.InvalidTestSet, cause));
    }

    // A campaign's file has the sources of all its languages. Only the documents that are translated into this one count.
    private static InputTracks With(InputTracks input, ImmutableArray<Track> systems, ImmutableArray<Track> references)
    {
        var documents = input.Sources.IsEmpty
            ? []
            : systems.Concat(references).SelectMany(track => track.Entries).Select(entry => entry.Document).ToHashSet();
        var sources = input.Sources.Select(track =>
            track.Entries.RemoveAll(entry => !documents.Contains(entry.Document)) is { IsEmpty: false } kept ? track.With(kept) : track
        );
        return input with { Systems = systems, References = references, Sources = [.. sources] };
    }
}
