using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Reads languages from paths. The part that varies is read as a whole: where most of its values are languages, all are.</summary>
internal sealed class PathLanguages
{
    private readonly Dictionary<(Side Side, (string, bool, bool) Place), Slot> _slots;
    private readonly ILookup<string, Side> _sidesOfTag;
    private readonly Dictionary<Spotted, LanguageSpot?> _varying = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> _paths;
    private readonly HashSet<string> _tags;

    private readonly HashSet<string> _aliases;
    private readonly Dictionary<Side, string> _trees;

    private PathLanguages(ImmutableList<Spotted> files)
    {
        _paths = [.. files.Select(own => own.File.Rest)];
        _slots = files
            .SelectMany(own => own.Spots, (own, spot) => (own.File.Side, Spot: spot))
            .GroupBy(one => (one.Side, one.Spot.Slot), one => one.Spot)
            .ToDictionary(slot => slot.Key, slot => new Slot([.. slot.DistinctBy(spot => spot.Value)]));
        var given = (from own in files where own.File.HasLanguage select (own.File.Side, Tag: own.File.Pair.Target!)).ToList();
        var likely = _slots
            .Where(slot => slot.Value.IsLikely)
            .SelectMany(slot => slot.Value.Tags, (slot, tag) => (slot.Key.Side, Tag: tag));
        _sidesOfTag = likely.Concat(given).Distinct().ToLookup(one => one.Tag, one => one.Side);

        foreach (var own in files)
            _varying[own] = Varying(own);
        var found = (from own in files let spot = _varying[own] where spot is not null select (own.File, Spot: spot)).ToList();

        _tags = [.. found.Select(one => SlotOf(one.File, one.Spot).PairOf(one.Spot.Value).Target!), .. given.Select(one => one.Tag)];
        _aliases = [.. found.Select(one => SlotOf(one.File, one.Spot)).Distinct().SelectMany(slot => slot.Aliases)];
        _trees = found.GroupBy(one => one.File.Side, one => one.File.Rest).ToDictionary(side => side.Key, PathText.SharedFolder);
    }

    public static ImmutableList<Located> Read(ImmutableList<Located> files)
    {
        var outside = PathText.SharedFolder(files.Select(file => file.Rest)).Length;
        var spotted = files.ConvertAll(file => new Spotted(file, IsSettled(file) ? [] : [.. LanguageSpot.In(file.Rest, outside)]));
        var codes = spotted.Sum(own => own.Spots.Count(spot => spot.Likeness >= Likeness.Code));
        return codes > 0 ? spotted.ConvertAll(new PathLanguages(spotted).InItsLanguage) : files;
    }

    private static bool IsSettled(Located file) => file.HasLanguage || file.IsGiven(Subject.Name) || file.IsGiven(Subject.Document);

    private Slot SlotOf(Located file, LanguageSpot spot) => _slots[(file.Side, spot.Slot)];

    private Located InItsLanguage(Spotted own)
    {
        if ((_varying[own] ?? KnownFromOthers(own)) is not { } spot)
            return own.File;
        var pair = SlotOf(own.File, spot).PairOf(spot.Value);
        var isAlias = _aliases.Contains(spot.Value);
        return own.File.Guessed(isAlias ? pair with { Target = Languages.Tag($"{pair.Target}-{spot.Value}") } : pair, spot);
    }

    /// <summary>The spot in the slot whose languages the other side has too, or else in the one with most languages.</summary>
    private LanguageSpot? Varying(Spotted own)
    {
        var fitting =
            from spot in own.Spots
            let slot = SlotOf(own.File, spot)
            let shared = slot.IsLikely ? slot.Shared(tag => _sidesOfTag[tag].Any(side => side != own.File.Side)) : 0
            where spot.Likeness > Likeness.None && (slot.IsSure || shared >= 2 || spot.IsConventional || StandsBesideSource(spot))
            orderby shared descending, slot.Codes descending
            select spot;
        return fitting.FirstOrDefault();
    }

    private bool StandsBesideSource(LanguageSpot spot) =>
        spot.Likeness == Likeness.Known && FormatList.IsResource(spot.Path) && _paths.Contains(spot.Rest());

    /// <summary>A language that does not vary here, but that other files were found to have. No folder that holds those too is one.</summary>
    private LanguageSpot? KnownFromOthers(Spotted own)
    {
        var shared = PathText.SharedFolder([own.File.Rest, _trees.GetValueOrDefault(own.File.Side, "")]);
        return own
            .Spots.Where(spot => spot.Start >= shared.Length && spot.Likeness >= Likeness.Code)
            .Where(spot => _tags.Contains(Languages.TagOrPair(spot.Value).Target!))
            .MinBy(spot => (-spot.Value.Length, -spot.Start));
    }

    private sealed record Spotted(Located File, ImmutableArray<LanguageSpot> Spots);

    /// <summary>The different values that files have at one place of their paths.</summary>
    private sealed class Slot(List<LanguageSpot> values)
    {
        private int? _shared;

        public int Codes { get; } = values.Count(spot => spot.Likeness >= Likeness.Code);

        public bool IsSure { get; } =
            values.Where(spot => spot.Likeness == Likeness.Known).DistinctBy(spot => spot.Value.ToLowerInvariant()).Count() >= 2
            && 2 * values.Count(spot => spot.Likeness >= Likeness.Code) > values.Count;

        /// <summary>It counts only where the other side has such values too.</summary>
        public bool IsLikely =>
            IsSure
            || (values.Count >= 2 && 2 * Codes > values.Count)
            || (values.Count >= 2 && 2 * Codes == values.Count && values.TrueForAll(spot => spot.Likeness > Likeness.None));

        public IEnumerable<string> Tags => values.Select(spot => PairOf(spot.Value).Target!);

        /// <summary>Further spellings of a tag, such as iw beside he. They are other files, and so must be other languages.</summary>
        public IEnumerable<string> Aliases =>
            values
                .Select(spot => spot.Value)
                .GroupBy(PairOf)
                .Where(same => same.Skip(1).Any())
                .SelectMany(same => same.Where(value => value != same.Key.ToString()));

        private bool HoldsPairs { get; } =
            2 * values.Count(spot => spot.Likeness == Likeness.Known && Languages.TagOrPair(spot.Value).Source is not null) > values.Count;

        public int Shared(Func<string, bool> isOnOtherSide) => _shared ??= Tags.Count(isOnOtherSide);

        public LanguagePair PairOf(string value) => HoldsPairs ? Languages.Pair(value) : new LanguagePair(null, Languages.Tag(value));
    }
}
