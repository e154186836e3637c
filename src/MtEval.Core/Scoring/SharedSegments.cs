using Key = (string? Document, string? Id, ulong Source, ulong References, int Repeat);

namespace MtEval.Core.Scoring;

/// <summary>Systems that cover different segments are compared on those that all have.</summary>
internal static class SharedSegments
{
    /// <summary>The panel of one language's systems. One that has too little in common with <paramref name="lead"/> is a fault.</summary>
    public static Panel Of(Panel lead, IEnumerable<Panel> panels, RunContext context)
    {
        var others = panels.Distinct<Panel>(ReferenceEqualityComparer.Instance).Where(panel => !ReferenceEquals(panel, lead)).ToList();
        if (others.Count == 0)
            return lead;
        var members = new List<(Panel Panel, Dictionary<Key, int> Places)> { (lead, PlacesIn(lead)) };
        foreach (var other in others)
        {
            var places = PlacesIn(other);
            var isPartial = lead.Systems.Concat(other.Systems).Any(system => system.IsPartial);
            if (isPartial && 2 * places.Keys.Count(members[0].Places.ContainsKey) >= Math.Min(lead.Count, other.Count))
                members.Add((other, places));
            else
                other.Systems.Select(system => Incomparable(lead, other, system)).ToList().ForEach(context.Fault);
        }
        return members.Count == 1 ? lead : Merged(members, context);
    }

    /// <summary>The places of the lead's segments that the other lacks.</summary>
    public static HashSet<int> Lacking(Panel lead, Panel other) =>
        ReferenceEquals(lead, other)
            ? []
            : [.. PlacesIn(lead).ExceptBy(PlacesIn(other).Keys, place => place.Key).Select(place => place.Value)];

    private static Panel Merged(List<(Panel Panel, Dictionary<Key, int> Places)> members, RunContext context)
    {
        var all = members.SelectMany(member => member.Places.Keys).Distinct().ToList();
        var isShared = all.ToLookup(key => members.TrueForAll(member => member.Places.ContainsKey(key)));
        var (fullest, order) = members.MaxBy(member => member.Panel.Count);
        var shared = isShared[true].OrderBy(key => order[key]).ToList();
        if (shared.Count == 0)
        {
            context.Fault(new EvalError(ErrorKind.IdMismatch, "No segment is translated by all the systems, so they cannot be compared."));
            return members[0].Panel;
        }

        var left = Wording.Firsts(
            isShared[false].Select(key => key.Id ?? key.Document).OfType<string>().Distinct().Select(label => Location.Quote(label))
        );
        if (shared.Count < all.Count)
        {
            context.Warn(
                $"The systems are compared on the {shared.Count} segments that all of them have, and {all.Count - shared.Count} are left out{(left == "" ? "" : $" ({left})")}."
            );
        }
        var systems = members.SelectMany(member =>
            member.Panel.Systems.Select(system => system.Only([.. shared.Select(key => member.Places[key])]))
        );
        return fullest.Only([.. shared.Select(key => order[key])]) with { Systems = [.. systems.OrderBy(system => system.Order)] };
    }

    private static Dictionary<Key, int> PlacesIn(Panel panel)
    {
        var places = new Dictionary<Key, int>();
        var repeats = new Dictionary<Key, int>();
        foreach (var segment in panel.Segments())
        {
            var references = segment.References.Aggregate(TextKey.None, (key, reference) => TextKey.Of(reference.Text, key + 1));
            Key key = (segment.Document, segment.Id, segment.Id is null && segment.IsBlank ? TextKey.Of(segment.Source) : 0, references, 0);
            places[key with { Repeat = repeats[key] = repeats.GetValueOrDefault(key) + 1 }] = places.Count;
        }
        return places;
    }

    private static EvalError Incomparable(Panel lead, Panel other, SystemOutput system)
    {
        var origin = system.At(0).Source;
        var names = $"{lead.Systems[0].Name} and {system.Name}";
        if (lead.Count != other.Count)
        {
            var counts = Wording.CountsDiffer(origin, other.Count, lead.Systems[0].At(0).Source, lead.Count);
            return new EvalError(counts.Kind, $"{counts.Message} So {names} cannot be compared.", origin);
        }

        var differing = lead.Segments()
            .Zip(other.Segments())
            .FirstOrDefault(pair => !Texts(pair.First).SequenceEqual(Texts(pair.Second)))
            .First;
        var what = differing is null ? "segments" : $"references at segment {differing.Number}";
        return new EvalError(ErrorKind.IdMismatch, $"{names} have different {what}, so they cannot be compared.", origin);

        static IEnumerable<string> Texts(Segment segment) => segment.References.Select(reference => reference.Text);
    }
}
