namespace MtEval.Core.Joining;

/// <summary>The last few references, whose trigrams are worked out only if some system asks.</summary>
internal sealed class NearReferences
{
    private const int Kept = 8;

    private readonly string?[] _unread = new string?[Kept];
    private readonly Trigrams[] _trigrams = [.. Enumerable.Range(0, Kept).Select(_ => new Trigrams())];

    public Trigrams this[int place]
    {
        get
        {
            var text = _unread[place % Kept];
            var trigrams = _trigrams[place % Kept];
            _unread[place % Kept] = null;
            return text is null ? trigrams : trigrams.Fill(text);
        }
    }

    public void Add(int place, string text) => _unread[place % Kept] = text;
}

/// <summary>Looks for lines of one system that fit a neighbour's reference. Every eighth is sampled, and only a suspect stretch is read again.</summary>
internal sealed class ShiftSigns
{
    public const int Stride = 8;
    public const int Reach = 3;

    private const double Poor = 0.3;
    private const double Better = 0.05;
    private const double FarBetter = 0.3;
    private const int MostSuspects = 20;
    private const int LookBack = 5 * Stride;

    private readonly List<(int Place, int Offset)> _suspects = [];
    private int _lastOffset;

    /// <summary>The last sampled candidate.</summary>
    public Trigrams Candidate { get; } = new();

    /// <summary>To be called once the references after a sampled place have come.</summary>
    public void Weigh(int place, NearReferences references)
    {
        var own = Candidate.Likeness(references[place]);
        var offset = 0;
        var gain = Better;
        for (var other = Math.Max(0, place - Reach); own < Poor && other <= place + Reach; other++)
        {
            if (Candidate.Likeness(references[other]) - own is var lead && lead > gain)
                (offset, gain) = (other - place, lead);
        }
        if (offset != 0 && (offset == _lastOffset || gain > FarBetter) && _suspects.Count < MostSuspects)
            _suspects.Add((place, offset));
        _lastOffset = offset;
    }

    /// <summary>The first place of the first true shift, and where its reference stands from there.</summary>
    public (int Place, int Offset)? Confirm(Panel panel, SystemOutput system)
    {
        if (_suspects.Count == 0)
            return null;
        var end = Math.Min(panel.Count, _suspects[^1].Place + 2 * Stride);
        var near = _suspects
            .SelectMany(suspect => Enumerable.Range(suspect.Place - LookBack - Reach, LookBack + 2 * (Stride + Reach)))
            .ToHashSet();
        var candidates = Near(system.Texts(end));
        var references = Near(panel.Segments().Take(end + Reach).Select(segment => segment.References[0].Text));
        foreach (var (place, offset) in _suspects)
        {
            var first = Math.Max(Math.Max(0, -offset), place - LookBack);
            var places = Enumerable.Range(first, Math.Min(Math.Min(end, place + 2 * Stride), panel.Count - offset) - first);
            var gains = places.Select(p => candidates[p].Likeness(references[p + offset]) - candidates[p].Likeness(references[p])).ToList();
            if (
                Enumerable
                    .Range(0, gains.Count)
                    .FirstOrDefault(i => gains.Skip(i).Take(Stride).Count(gain => gain > Better) >= Stride - 1, -1)
                is >= 0
                    and var run
            )
            {
                return (first + Enumerable.Range(0, run + 2).MaxBy(start => gains[start..(run + 2)].Sum(gain => gain - Better)), offset);
            }
        }
        return null;

        Dictionary<int, Trigrams> Near(IEnumerable<string> texts) =>
            texts.Index().Where(one => near.Contains(one.Index)).ToDictionary(one => one.Index, one => Trigrams.Of(one.Item));
    }
}
