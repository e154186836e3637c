namespace MtEval.Core.Joining.Paths;

/// <summary>Reads languages from paths. The part that varies is read as a whole: where most of its values are languages, all are.</summary>
internal static class PathLanguages
{
    public static List<Located> Read(List<Located> files)
    {
        var outside = PathText.SharedFolder(files.Select(file => file.Rest)).Length;
        var spots = files.ConvertAll(file =>
            file.HasLanguage || file.IsGiven(Subject.Name) || file.IsGiven(Subject.Document)
                ? []
                : LanguageSpot.In(file.Rest, outside).ToList()
        );
        var codes = spots.Sum(own => own.Count(spot => spot.Likeness >= Likeness.Code));
        return codes >= 2 || (codes == 1 && files.Exists(file => file.HasLanguage)) ? Read(files, spots) : files;
    }

    private static List<Located> Read(List<Located> files, List<List<LanguageSpot>> spots)
    {
        var slots = files
            .Zip(spots)
            .SelectMany(own => own.Second.Select(spot => (own.First.Side, Spot: spot)))
            .GroupBy(one => (one.Side, one.Spot.Slot), one => one.Spot)
            .ToDictionary(slot => slot.Key, slot => new Slot([.. slot.DistinctBy(spot => spot.Value)]));

        var given = files.Where(file => file.HasLanguage).Select(file => (file.Side, Tag: file.Pair.Target!)).ToList();
        var likely = slots
            .Where(slot => slot.Value.IsLikely)
            .SelectMany(slot => slot.Value.Tags.Select(tag => (slot.Key.Side, Tag: tag)))
            .Concat(given)
            .Distinct()
            .ToLookup(one => one.Tag, one => one.Side);
        var chosen = files
            .Select((file, i) => Best(spots[i], spot => slots[(file.Side, spot.Slot)], tag => likely[tag].Any(side => side != file.Side)))
            .ToList();

        var found = files
            .Zip(chosen)
            .Where(one => one.Second is not null)
            .Select(one => (Slot: slots[(one.First.Side, one.Second!.Slot)], one.Second.Value))
            .ToList();
        var tags = found.Select(one => one.Slot.PairOf(one.Value).Target!).Concat(given.Select(one => one.Tag)).ToHashSet();
        var starts = files
            .Zip(chosen)
            .Where(one => one.Second is not null)
            .GroupBy(one => one.First.Side)
            .ToDictionary(side => side.Key, side => PathText.SharedFolder(side.Select(one => one.First.Rest)).Length);
        var aliases = found.Select(one => one.Slot).Distinct().SelectMany(slot => slot.Aliases).ToHashSet();
        return [.. files.Select(Placed)];

        Located Placed(Located file, int i)
        {
            var lone = spots[i]
                .Where(spot =>
                    spot.Start >= starts.GetValueOrDefault(file.Side)
                    && spot.Likeness >= Likeness.Code
                    && tags.Contains(Languages.TagOrPair(spot.Value).Target!)
                );
            if ((chosen[i] ?? lone.MinBy(spot => (-spot.Value.Length, -spot.Start))) is not { } spot)
                return file;
            var pair = slots[(file.Side, spot.Slot)].PairOf(spot.Value);
            pair = aliases.Contains(spot.Value) ? pair with { Target = Languages.Tag($"{pair.Target}-{spot.Value}") } : pair;
            return file.Guessed(pair, spot);
        }
    }

    /// <summary>The slot whose languages the other side has too, or else the one with most languages.</summary>
    private static LanguageSpot? Best(List<LanguageSpot> spots, Func<LanguageSpot, Slot> slotOf, Func<string, bool> isOnOtherSide) =>
        spots
            .Where(spot => slotOf(spot) is var slot && (slot.IsSure || (slot.IsLikely && slot.Shared(isOnOtherSide) >= 2)))
            .MinBy(spot => (-slotOf(spot).Shared(isOnOtherSide), -slotOf(spot).Codes, spot.Start));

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
            || (
                values.Count >= 2
                && 2 * Codes >= values.Count
                && (2 * Codes > values.Count || values.TrueForAll(spot => spot.Likeness > Likeness.None))
            );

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
