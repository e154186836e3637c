using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Decides which language pairs there are, and which tracks belong to each. Texts in different languages never meet.</summary>
internal static class LanguageChoice
{
    public static Diagnosed<ImmutableList<InputTracks>> Of(InputTracks input, ImmutableList<FileReading> files, TestSetInput given)
    {
        if (given.Wanted == default && !input.Systems.IsEmpty && input.Systems.Concat(input.References).All(track => track.Pair == default))
            return ImmutableList.Create(WithOwnSources(input));

        var candidates = files.FindAll(file => file.Place.Side == Side.Candidates);
        var hasSystems = !input.Systems.IsEmpty || candidates.Exists(file => !file.Faults.IsEmpty);
        var isProject = candidates.Exists(file => file.Place.Folder is not null || file.Place.IsGiven(Subject.Language));
        return from found in hasSystems ? OfSystems(input, given.Wanted) : OfReferences(input, given.Wanted)
               let expectsAll = given.Wanted.Target is null && hasSystems && (found.Count > 1 || (isProject && found.Count == 1))
               from all in expectsAll ? MissingLanguages.Apply(found, input, given) : found
               let showsSource = LanguagePair.HaveSeveralSources(all.Select(own => own.Pair))
               select all.ConvertAll(own => WithOwnSources(own) with { Pair = own.Pair with { ShowsSource = showsSource } });
    }

    private static Diagnosed<ImmutableList<InputTracks>> OfReferences(InputTracks input, LanguagePair wanted) =>
        input.References.IsEmpty
            ? ImmutableList.Create(input with { Pair = wanted })
            : from picked in Picked(input.References, wanted)
              select Grouped(picked, []).Select(own => input with { Pair = own.Key, References = [.. own] }).ToImmutableList();

    private static Diagnosed<ImmutableList<InputTracks>> OfSystems(InputTracks input, LanguagePair wanted)
    {
        return from picked in Picked([.. input.Systems.SelectMany(system => SplitByReferences(system, input.References))], wanted)
               let groups = Grouped(picked, input.References)
               let choice = new ReferenceChoice(input.References, [.. groups.Select(systems => systems.Key)], wanted)
               from languages in groups.Select(systems => WithReferences(systems, choice)).Successes()
               select languages;

        Diagnosed<InputTracks> WithReferences(IGrouping<LanguagePair, Track> systems, ReferenceChoice choice) =>
            from references in choice.For(systems.Key, [.. systems])
            let source = references.Select(track => track.Pair.Source).FirstOrDefault(language => language is not null)
            select input with
            {
                Pair = systems.Key.Or(new(source, null)),
                Systems = [.. systems],
                References = references,
            };
    }

    /// <summary>Rows without a language take their references', where each row has a reference in one language at most.</summary>
    private static IEnumerable<Track> SplitByReferences(Track system, ImmutableArray<Track> references)
    {
        if (!system.IsKeyed || system.Pair is { Source: not null, Target: not null })
            return [system];
        var fitting = references.RemoveAll(track =>
            !track.IsKeyed || track.Pair.Target is null || system.Pair.Or(track.Pair) != track.Pair
        );
        if (fitting.DistinctBy(track => track.Pair).Count() < 2)
            return [system];

        var pairs = new LanguagePair?[system.Count];
        foreach (var reference in fitting)
        {
            foreach (var row in Matcher.RowsFoundIn(system, reference))
            {
                if ((pairs[row] ??= reference.Pair) != reference.Pair)
                    return [system];
            }
        }

        // Rows without any reference stay with the first language, whose join then speaks of them.
        var first = pairs.FirstOrDefault(pair => pair is not null) ?? system.Pair;
        return system
            .Entries.Index()
            .GroupBy(row => pairs[row.Index] ?? first, row => row.Item)
            .Select(own => system.With([.. own]) with { Pair = own.Key });
    }

    /// <summary>Only the tracks in the language wanted. Files that declare languages, but not that one, are faults unless another has it.</summary>
    private static Diagnosed<ImmutableArray<Track>> Picked(ImmutableArray<Track> tracks, LanguagePair wanted)
    {
        var exact = tracks.Where(track => track.Pair.Target == wanted.Target).Select(track => track.Name).ToHashSet();
        var kept = tracks.RemoveAll(track =>
            !track.Pair.IsPickedBy(wanted)
            || (wanted.Target is not null && track.Pair.Target is { } own && own != wanted.Target && exact.Contains(track.Name))
        );
        var faults = tracks
            .Where(track => track.Pair.Target is not null && kept.All(other => other.Pair.Target is null))
            .GroupBy(track => track.IsFiledByLanguage ? track.Name : track.Origin)
            .Select(file => Diagnostic.Of(Wording.OtherLanguage(Track.Origins(file), wanted, file.Select(track => track.Pair))));
        return Diagnosed.Of(kept.Select(track => track with { Pair = track.Pair.Or(wanted) }).ToImmutableArray(), faults);
    }

    /// <summary>Tracks that declare no language take the one that the others declare, or else the references' one.</summary>
    private static List<IGrouping<LanguagePair, Track>> Grouped(ImmutableArray<Track> tracks, ImmutableArray<Track> references)
    {
        var theirs = TargetsOf(references);
        var unstated = new LanguagePair(null, OneLanguage(TargetsOf(tracks), theirs));
        var stated = tracks.Select(track => (Author: track.Name, Pair: track.Pair.Or(unstated))).ToList();
        var settled = LanguageGroups.Of(stated, theirs);
        return [.. tracks.GroupBy(track => settled[track.Pair.Or(unstated)])];
    }

    private static string[] TargetsOf(ImmutableArray<Track> tracks) =>
        [.. tracks.Select(track => track.Pair.Target).OfType<string>().Distinct()];

    private static string? OneLanguage(string[] own, string[] references)
    {
        if (references.DistinctBy(Languages.Family).Count() > 1)
            return null;
        var sameFamily = own.Where(tag => references is not [var first, ..] || Languages.Agree(tag, first)).ToArray();
        var tags = sameFamily.Length > 0 ? sameFamily : references;
        if (tags is [var only])
            return only;
        return tags.DistinctBy(Languages.Family).Count() == 1 ? Languages.Family(tags[0]) : null;
    }

    // A campaign's file has the sources of all its languages. Only the documents that are translated into this one count.
    private static InputTracks WithOwnSources(InputTracks input)
    {
        if (input.Sources.IsEmpty)
            return input;
        var documents = input.Systems.Concat(input.References).SelectMany(track => track.Entries, (_, row) => row.Document).ToHashSet();
        var sources = input.Sources.Select(track =>
            track.Entries.RemoveAll(entry => !documents.Contains(entry.Document)) is { IsEmpty: false } kept ? track.With(kept) : track
        );
        return input with { Sources = [.. sources] };
    }
}
