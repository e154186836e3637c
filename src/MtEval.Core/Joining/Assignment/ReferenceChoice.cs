using MtEval.Core.Joining.Keys;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Assignment;

/// <summary>Picks the references of each language pair that the candidates have, which are <paramref name="claimed"/>.</summary>
internal sealed class ReferenceChoice(
    ImmutableArray<Track> all,
    ImmutableArray<LanguagePair> claimed,
    LanguagePair wanted,
    RunContext context
)
{
    private readonly ILookup<string?, Track> _byFamily = all.ToLookup(track => track.Pair.Target is { } tag ? Languages.Family(tag) : null);

    private readonly ILookup<string, int> _byOrigin = all.Index().ToLookup(given => given.Item.Origin, given => given.Index);

    /// <summary>Null, after saying why, where these systems cannot be scored.</summary>
    public ImmutableArray<Track>? For(LanguagePair pair, ImmutableArray<Track> systems)
    {
        if (all.IsEmpty)
            return all;
        var related = Related(pair, systems);
        if (Obstacle(pair, related) is not { } cause)
            return InGivenOrder([.. Closest(related, pair), .. Unstated(related)]);

        // A language that one tree has and the other lacks is drift, as a key is.
        var at = new Location(Track.Origins(systems));
        if (
            related.IsEmpty
            && systems.All(system => system.IsFiledByLanguage)
            && !_byFamily.Contains(null)
            && claimed.Any(other => !Related(other, systems).IsEmpty)
        )
        {
            context.Warn($"{at}: There are no references in the language {pair.Label}, so it is left out.");
        }
        else
        {
            context.Fault(at.Error(ErrorKind.InvalidTestSet, cause));
        }
        return null;
    }

    private ImmutableArray<Track> InGivenOrder(List<Track> chosen) => [.. chosen.OrderBy(track => _byOrigin[track.Origin].First())];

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
            || (!claimed.Any(other => other.Target == tag) && (!reference.IsFiledByLanguage || Languages.AreNested(tag, target)));
    }

    /// <summary>References that declare no language serve where the candidates have only one.</summary>
    private IEnumerable<Track> Unstated(ImmutableArray<Track> related)
    {
        foreach (var track in _byFamily[null])
        {
            if (track.ServesAll || !HasSeveralTargets)
            {
                yield return track;
            }
            else if (!related.IsEmpty)
            {
                context.Fault(
                    new Location(track.Origin).Error(
                        ErrorKind.InvalidTestSet,
                        "It does not say which language it is in, so it is left out."
                    )
                );
            }
        }
    }

    private bool HasSeveralTargets => claimed.Select(pair => pair.Target).OfType<string>().DistinctBy(Languages.Family).Count() > 1;

    private string? Obstacle(LanguagePair pair, ImmutableArray<Track> related)
    {
        if (related.Any(track => !track.Pair.MayShareSource(related[0].Pair)))
            return $"It does not say which language it was translated from, and the references are in {Listed()}. Choose with -Language.";
        if (!related.IsEmpty)
            return null;
        if (pair.Target is null && all.Any(track => track.Pair.Target is not null))
            return $"It does not say which language it is in, and the references are in {Listed()}. Choose with -Language.";
        if (!_byFamily.Contains(null))
            return $"Its translations are in {Wording.Pairs([pair], ShowsSources())}, but the references in {Track.Origins(all)} are in {Listed()}.";
        var among = pair.Target is null ? "" : $" {pair.Target} among them,";
        return HasSeveralTargets && _byFamily[null].FirstOrDefault(track => !track.ServesAll) is { } unstated
            ? $"The candidates are in several languages,{among} and {unstated.Origin} does not say which it is in. Choose with -Language."
            : null;

        bool ShowsSources() =>
            all.Any(track => !track.Pair.MayShareSource(pair)) || LanguagePair.HaveSeveralSources(all.Select(track => track.Pair));
        string Listed() => Wording.Pairs(all.Select(track => track.Pair), ShowsSources());
    }

    /// <summary>The closest variant's references. A further variant serves only the segments that lack a closer one.</summary>
    private List<Track> Closest(ImmutableArray<Track> related, LanguagePair pair)
    {
        var variants = related.GroupBy(track => track.Pair.Target!).OrderBy(variant => Distance(variant.Key, pair)).ToList();
        if (variants is not [var closest, .. var further])
            return [];
        var chosen = closest.ToList();
        foreach (var track in further.SelectMany(variant => variant))
        {
            var lacking = track.IsFiledByLanguage ? null : Lacking(track, chosen);
            if (lacking?.Count != track.Count && Distance(track.Pair.Target!, pair) == Distance(closest.Key, pair))
            {
                context.Warn(
                    $"{Track.Origins(related)}: The references are in {closest.Key} and in {track.Pair.Target}, and {closest.Key} is taken. -Language {track.Pair.Target} picks the other."
                );
            }
            if (lacking is null)
                continue;
            var host = chosen.FindIndex(other => other.Origin == track.Origin && other.Name == track.Name);
            if (host < 0)
                chosen.Add(lacking);
            else
                chosen[host] = Track.Interleave([chosen[host], lacking]);
        }
        return chosen;
    }

    private int Distance(string tag, LanguagePair pair)
    {
        if (tag == pair.Target || tag == wanted.Target)
            return tag == wanted.Target ? 0 : 1;
        return tag.Contains('-') ? 3 : 2;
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
        return found.Count == track.Count ? null : track.With([.. track.Entries.Where((_, row) => !found.Contains(row))]);
    }
}
