using MtEval.Core.Joining.Keys;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Assignment;

/// <summary>Decides which language pairs there are, and which tracks belong to each. Texts in different languages never meet.</summary>
internal static class LanguageChoice
{
    public static List<(LanguagePair Pair, InputTracks Input)> Of(
        InputTracks input,
        TestSetInput given,
        bool hasSystems,
        RunContext context
    )
    {
        // The steps below would give the same, but a first call would have to compile them.
        if (given.Wanted == default && !input.Systems.IsEmpty && input.Systems.Concat(input.References).All(track => track.Pair == default))
            return [(default, WithOwnSources(input))];

        var jobs = hasSystems ? OfSystems(input, given.Wanted, context) : OfReferences(input, given.Wanted, context);
        if (jobs.Count > 1 && given.Wanted == default)
            SpeakOfUntranslated(input, jobs.SelectMany(job => job.Input.References), given.Missing, context);

        var showsSource = LanguagePair.HaveSeveralSources(jobs.Select(job => job.Pair));
        return jobs.ConvertAll(job => (job.Pair with { ShowsSource = showsSource }, WithOwnSources(job.Input)));
    }

    private static List<(LanguagePair Pair, InputTracks Input)> OfReferences(InputTracks input, LanguagePair wanted, RunContext context) =>
        input.References.IsEmpty
            ? [(wanted, input)]
            : [.. Grouped(Picked(input.References, wanted, context), []).Select(own => (own.Key, input with { References = [.. own] }))];

    private static List<(LanguagePair Pair, InputTracks Input)> OfSystems(InputTracks input, LanguagePair wanted, RunContext context)
    {
        var systems = input.Systems.SelectMany(system => SplitByReferences(system, input.References));
        var groups = Grouped(Picked([.. systems], wanted, context), input.References);
        var choice = new ReferenceChoice(input.References, [.. groups.Select(group => group.Key)], wanted, context);
        var jobs = new List<(LanguagePair Pair, InputTracks Input)>();
        foreach (var group in groups)
        {
            if (choice.For(group.Key, [.. group]) is not { } references)
                continue;
            var source = references.Select(track => track.Pair.Source).FirstOrDefault(language => language is not null);
            jobs.Add((group.Key.Or(new(source, null)), input with { Systems = [.. group], References = references }));
        }
        return jobs;
    }

    /// <summary>A language that the references' tree has and the candidates' lacks is drift, as a key is.</summary>
    private static void SpeakOfUntranslated(InputTracks input, IEnumerable<Track> used, MissingRule missing, RunContext context)
    {
        var served = used.Concat(input.GivenSources).Select(track => track.Pair.Target).ToHashSet();
        var idle = input.References.Where(track => track.IsFiledByLanguage && !served.Contains(track.Pair.Target)).ToList();
        if (idle.Count == 0)
            return;
        var finding = new Location(Track.Origins(idle)).Error(
            ErrorKind.IdMismatch,
            $"There are no candidates in {Wording.Pairs(idle.Select(track => track.Pair), showsSources: false)}."
        );
        if (missing == MissingRule.Error)
            context.Fault(finding);
        else
            context.Warn(finding.Message);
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
    private static ImmutableArray<Track> Picked(ImmutableArray<Track> tracks, LanguagePair wanted, RunContext context)
    {
        var exact = tracks.Where(track => track.Pair.Target == wanted.Target).Select(track => track.Name).ToHashSet();
        var kept = tracks.RemoveAll(track =>
            !track.Pair.IsPickedBy(wanted)
            || (wanted.Target is not null && track.Pair.Target is { } own && own != wanted.Target && exact.Contains(track.Name))
        );
        if (kept.Length < tracks.Length && kept.All(track => track.Pair.Target is null))
        {
            foreach (
                var file in tracks
                    .Where(track => track.Pair.Target is not null)
                    .GroupBy(track => track.IsFiledByLanguage ? track.Name : track.Origin)
            )
            {
                context.Fault(Wording.OtherLanguage(Track.Origins(file), wanted, file.Select(track => track.Pair)));
            }
        }
        return [.. kept.Select(track => track with { Pair = track.Pair.Or(wanted) })];
    }

    /// <summary>Tracks that declare no language take the one that the others declare, or else the references' one.</summary>
    private static List<IGrouping<LanguagePair, Track>> Grouped(ImmutableArray<Track> tracks, ImmutableArray<Track> references)
    {
        string[] own = TargetsOf(tracks),
            theirs = TargetsOf(references);
        var unstated = new LanguagePair(null, OneLanguage(own, theirs));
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
        var documents = input
            .Systems.Concat(input.References)
            .SelectMany(track => track.Entries)
            .Select(entry => entry.Document)
            .ToHashSet();
        var sources = input.Sources.Select(track =>
            track.Entries.RemoveAll(entry => !documents.Contains(entry.Document)) is { IsEmpty: false } kept ? track.With(kept) : track
        );
        return input with { Sources = [.. sources] };
    }
}
