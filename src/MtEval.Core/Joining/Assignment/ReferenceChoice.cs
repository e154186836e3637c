namespace MtEval.Core.Joining;

/// <summary>Picks the references of each language pair that the candidates have, which are <paramref name="claimed"/>.</summary>
internal sealed class ReferenceChoice(ImmutableArray<Track> all, ImmutableArray<LanguagePair> claimed, LanguagePair wanted)
{
    private readonly ILookup<string?, Track> _byFamily = all.ToLookup(track => track.Pair.Target is { } tag ? Languages.Family(tag) : null);
    private readonly ILookup<string, int> _byOrigin = all.Index().ToLookup(given => given.Item.Origin, given => given.Index);

    private bool HasSeveralTargets => claimed.Select(pair => pair.Target).OfType<string>().DistinctBy(Languages.Family).Count() > 1;

    /// <summary>It fails where these systems cannot be scored.</summary>
    public Diagnosed<ImmutableArray<Track>> For(LanguagePair pair, ImmutableArray<Track> systems)
    {
        if (all.IsEmpty)
            return all;

        var related = Related(pair, systems);
        if (Obstacle(pair, systems, related) is { } obstacle)
            return obstacle;

        // References that declare no language serve where the candidates have only one.
        var serves = _byFamily[null].ToLookup(track => track.ServesAll || !HasSeveralTargets);
        return Closest(related, pair)
            .Select(chosen => chosen.Concat(serves[true]).OrderBy(track => _byOrigin[track.Origin].First()).ToImmutableArray())
            .With(serves[false].Select(AssignmentMessages.ReferenceLeftOut));
    }

    /// <summary>The references that could serve: of the same languages, and of no variant that the candidates have too.</summary>
    private ImmutableArray<Track> Related(LanguagePair pair, ImmutableArray<Track> systems)
    {
        if (pair.Target is not { } target)
            return [];

        ImmutableArray<Track> sameTarget = [.. _byFamily[Languages.Family(target)].Where(track => Serves(track, target))];
        var sameSource = sameTarget.RemoveAll(track => !track.Pair.MayShareSource(pair));
        if (sameSource.Any(track => track.Pair.Source == pair.Source))
            return sameSource.RemoveAll(track => track.Pair.Source != pair.Source && claimed.Contains(track.Pair));

        // A source language is often declared wrongly, and the sources themselves will show whether it was.
        var canVerify = sameSource.IsEmpty && systems.Concat(sameTarget).All(track => track.HasSources);
        return canVerify ? sameTarget.RemoveAll(track => claimed.Contains(track.Pair)) : sameSource;
    }

    private bool Serves(Track reference, string target)
    {
        var tag = reference.Pair.Target!;
        return tag == target
            || (!claimed.Any(other => other.Target == tag) && (!reference.IsFiledByLanguage || Languages.Meet(tag, target)));
    }

    private Diagnostic? Obstacle(LanguagePair pair, ImmutableArray<Track> systems, ImmutableArray<Track> related)
    {
        if (!related.IsEmpty)
        {
            return related.All(track => track.Pair.MayShareSource(related[0].Pair))
                ? null
                : AssignmentMessages.UnknownSource(systems, Listed());
        }

        // A language that one project has and the other lacks is drift, as a key is, and only worth a warning.
        var allDeclare = !_byFamily.Contains(null);
        if (allDeclare && systems.All(system => system.IsFiledByLanguage) && claimed.Any(other => !Related(other, systems).IsEmpty))
            return AssignmentMessages.NoReferences(systems, pair);
        if (pair.Target is null && all.Any(track => track.Pair.Target is not null))
            return AssignmentMessages.UnknownTarget(systems, Listed());
        if (allDeclare)
            return AssignmentMessages.OtherLanguages(systems, Wording.Pairs([pair], ShowsSources()), all, Listed());

        return HasSeveralTargets && _byFamily[null].FirstOrDefault(track => !track.ServesAll) is { } unstated
            ? AssignmentMessages.UnknownReference(systems, pair.Target, unstated)
            : null;

        bool ShowsSources() =>
            all.Any(track => !track.Pair.MayShareSource(pair)) || LanguagePair.HaveSeveralSources(all.Select(track => track.Pair));

        string Listed() => Wording.Pairs(all.Select(track => track.Pair), ShowsSources());
    }

    /// <summary>The closest variant's references. A further variant serves only the segments that lack a closer one.</summary>
    private Diagnosed<List<Track>> Closest(ImmutableArray<Track> related, LanguagePair pair)
    {
        var variants = related.GroupBy(track => track.Pair.Target!).OrderBy(variant => Distance(variant.Key, pair)).ToList();
        var chosen = variants.FirstOrDefault()?.ToList() ?? [];
        var doubts = new List<Diagnostic>();
        foreach (var track in variants.Skip(1).SelectMany(variant => variant))
        {
            var lacking = track.IsFiledByLanguage ? null : Lacking(track, chosen);
            if (lacking?.Count != track.Count && Distance(track.Pair.Target!, pair) == Distance(variants[0].Key, pair))
                doubts.Add(AssignmentMessages.TwoVariants(related, variants[0].Key, track.Pair.Target));
            if (lacking is null)
                continue;

            var host = chosen.FindIndex(other => other.Origin == track.Origin && other.Name == track.Name);
            if (host < 0)
                chosen.Add(lacking);
            else
                chosen[host] = Track.Interleave([chosen[host], lacking]);
        }

        return Diagnosed.Of(chosen, doubts);
    }

    private int Distance(string tag, LanguagePair pair)
    {
        bool[] closestFirst =
        [
            tag == wanted.Target,
            tag == pair.Target,
            Languages.AreSynonyms(tag, pair.Target!),
            !tag.Contains('-'),
            true,
        ];
        return Array.IndexOf(closestFirst, true);
    }

    /// <summary>The rows of a track that none of the others has; null if there are none.</summary>
    private static Track? Lacking(Track track, List<Track> others)
    {
        var rivals = others.FindAll(other => other.Part == track.Part);
        if (rivals.Count == 0)
            return track;
        if (!track.IsKeyed || !rivals.TrueForAll(other => other.IsKeyed))
            return null;

        var found = rivals.SelectMany(other => Matcher.RowsFoundIn(track, other)).ToHashSet();
        return found.Count == track.Count ? null : track.With(track.Entries.Where((_, row) => !found.Contains(row)));
    }
}
