using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Assignment;

/// <summary>Splits one language's tracks into the parts that are each joined by themselves.</summary>
internal static class Parts
{
    /// <summary>In the references' order. The systems are numbered from <paramref name="firstOrder"/>, alike in every part.</summary>
    public static FSharpResult<ImmutableArray<InputTracks>, EvalError> Split(
        InputTracks input,
        LanguagePair pair,
        int firstOrder,
        RunContext context
    )
    {
        var (systems, references, sources) = (
            Numbered(input.Systems, firstOrder).ToLookup(PartOf),
            input.References.ToLookup(PartOf),
            input.Sources.ToLookup(PartOf)
        );
        var (given, documents) = (
            For(pair, input.GivenSources, context).ToLookup(PartOf),
            For(pair, input.GivenDocuments, context).ToLookup(PartOf)
        );
        var named = (input.References.IsEmpty ? given : references).Concat(systems).Select(part => part.Key).OfType<string>().Distinct();
        return named
            .DefaultIfEmpty()
            .Traverse(part => Result.Ok(Of(part)).Unless(own => Surplus(own.GivenSources) ?? Surplus(own.GivenDocuments)));

        InputTracks Of(string? part) =>
            input with
            {
                Part = part,
                Systems = [.. systems[part]],
                References = [.. part is null ? input.References : references[part].Concat(references[null])],
                Sources = [.. sources[part]],
                GivenSources = [.. given.Contains(part) ? given[part] : given[null]],
                GivenDocuments = [.. documents.Contains(part) ? documents[part] : documents[null]],
            };
    }

    private static string? PartOf(Track track) => track.Part;

    // One file may be given twice, and is then two systems.
    private static IEnumerable<Track> Numbered(ImmutableArray<Track> systems, int first)
    {
        var (orders, seen) = (new Dictionary<(string, bool, int), int>(), new Dictionary<(string, bool, string?), int>());
        foreach (var system in systems)
        {
            var inPart = (system.Name, system.IsBaseline, system.Part);
            var key = (system.Name, system.IsBaseline, seen[inPart] = seen.GetValueOrDefault(inPart) + 1);
            orders.TryAdd(key, first + orders.Count);
            yield return system with
            {
                Order = orders[key],
            };
        }
    }

    /// <summary>Sources that are filed by language serve their pair, or the source language, or else the target language.</summary>
    private static IEnumerable<Track> For(LanguagePair pair, ImmutableArray<Track> tracks, RunContext context)
    {
        var filed = tracks.Where(track => track.IsFiledByLanguage).ToLookup(track => track.Pair);
        if (filed.Count == 0 || filed is { Count: 1 } && filed.First().Key.Source is null)
            return tracks;
        var best = filed
            .Select(own => (Tracks: own, Rank: Rank(own.Key)))
            .Where(own => own.Rank >= 0)
            .OrderBy(own => own.Rank)
            .Select(own => own.Tracks)
            .FirstOrDefault();
        if (best is null)
            context.Warn($"{Track.Origins(tracks)}: None of these is for {pair}.");
        return best ?? tracks.Where(track => !track.IsFiledByLanguage);

        int Rank(LanguagePair own)
        {
            string?[] wanted = own.Source is null ? [pair.Source, pair.Target] : [own.MayShareSource(pair) ? pair.Target : null];
            var rank = Array.FindIndex(wanted, tag => tag is not null && Languages.AreNested(tag, own.Target!));
            return rank < 0 ? rank : 2 * rank + (wanted[rank] == own.Target ? 0 : 1);
        }
    }

    private static EvalError? Surplus(ImmutableArray<Track> tracks) =>
        tracks.Length > 1
            ? new Location(Track.Origins(tracks)).Error(
                ErrorKind.InvalidInput,
                "The path matches several files, and one is needed for each language and document."
            )
            : null;
}
