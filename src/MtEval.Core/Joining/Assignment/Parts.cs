namespace MtEval.Core.Joining;

/// <summary>Splits one language's tracks into the parts that are each joined by themselves.</summary>
internal static class Parts
{
    /// <summary>In the references' order. The systems are numbered from <paramref name="firstOrder"/>, alike in every part.</summary>
    public static Diagnosed<PairTracks> Split(InputTracks input, int firstOrder)
    {
        var systems = Numbered(input.Systems, firstOrder);
        return from sources in For(input.Pair, input.GivenSources)
               from documents in For(input.Pair, input.GivenDocuments)
               let parts = ByPart(input with { Systems = systems, GivenSources = sources, GivenDocuments = documents })
               from _ in Diagnosed.Of(parts).Unless(Ambiguity)
               select new PairTracks(input.Pair, [.. systems.DistinctBy(system => system.Order)], parts);
    }

    private static ImmutableList<InputTracks> ByPart(InputTracks input)
    {
        var systems = input.Systems.Where(system => !system.IsAbsent).ToLookup(PartOf);
        var references = input.References.ToLookup(PartOf);
        var sources = input.Sources.ToLookup(PartOf);
        var given = input.GivenSources.ToLookup(PartOf);
        var documents = input.GivenDocuments.ToLookup(PartOf);
        var names = (input.References.IsEmpty ? given : references).Concat(systems).Select(part => part.Key).OfType<string>();
        return [.. names.Distinct().DefaultIfEmpty().Select(Of)];

        static string? PartOf(Track track) => track.Part;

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

    // One file may be given twice, and is then two systems.
    private static ImmutableArray<Track> Numbered(ImmutableArray<Track> systems, int first)
    {
        var seen = new Dictionary<(string, bool, string?), int>();
        var orders = new OrderedDictionary<(string, bool, int), Track>();
        return [.. systems.Select(WithOrder)];

        Track WithOrder(Track system)
        {
            var inPart = (system.Name, system.IsBaseline, system.Part);
            seen[inPart] = seen.GetValueOrDefault(inPart) + 1;
            orders.TryAdd((system.Name, system.IsBaseline, seen[inPart]), system, out var index);
            return system with { Order = first + index };
        }
    }

    /// <summary>Sources that are filed by language serve their pair, or the source language, or else the target language.</summary>
    private static Diagnosed<ImmutableArray<Track>> For(LanguagePair pair, ImmutableArray<Track> tracks)
    {
        var filed = tracks.Where(track => track.IsFiledByLanguage).GroupBy(track => track.Pair).ToList();
        if (filed is [] or [{ Key.Source: null }])
            return tracks;

        return filed.Where(own => Rank(own.Key) is not null).MinBy(own => Rank(own.Key)) is { } best
            ? best.ToImmutableArray()
            : Diagnosed.Of(tracks.RemoveAll(track => track.IsFiledByLanguage), AssignmentMessages.NoneForPair(tracks, pair));

        int? Rank(LanguagePair own)
        {
            string?[] wanted = own.Source is null ? [pair.Source, pair.Target] : [own.MayShareSource(pair) ? pair.Target : null];
            var rank = Array.FindIndex(wanted, tag => tag is not null && Languages.Meet(tag, own.Target!));
            return rank < 0 ? null : 2 * rank + (wanted[rank] == own.Target ? 0 : 1);
        }
    }

    private static Diagnostic? Ambiguity(ImmutableList<InputTracks> parts) =>
        parts
            .SelectMany(part => new IReadOnlyList<Track>[] { part.GivenSources, part.GivenDocuments })
            .Where(tracks => tracks.Count > 1)
            .Select(AssignmentMessages.SeveralFiles)
            .FirstOrDefault();
}
