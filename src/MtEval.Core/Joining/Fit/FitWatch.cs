namespace MtEval.Core.Joining;

/// <summary>Samples a panel's texts as they go by, and warns where they do not seem to belong together. docs/fit.md has the method.</summary>
internal sealed class FitWatch
{
    private const int Probes = 100;
    private const int FewestProbes = 30;
    private const int WantedWords = 600;

    private const double SameLanguage = 0.5;

    private readonly Panel _panel;
    private readonly Watched[] _systems;
    private readonly WordCounts[] _translators;
    private readonly List<Trigrams> _probed = [];
    private readonly NearReferences _near = new();
    private readonly int _stride;
    private int _place = -1;
    private bool _isProbe;
    private bool _countsWords;

    public FitWatch(Panel panel, IEnumerable<SystemOutput> systems)
    {
        _panel = panel;
        _systems = [.. systems.Select(system => new Watched(system))];
        _translators = [.. Enumerable.Range(0, Math.Min(panel.Translators, 16)).Select(_ => new WordCounts())];
        _stride = panel.Count < 6 * Probes ? Math.Max(1, panel.Count / Probes) : ShiftSigns.Stride * (1 + panel.Count / (8 * Probes));
    }

    /// <summary>Whether there is enough to go by. Trees' words may be split otherwise and stand in any order.</summary>
    public static bool Applies(Panel panel) => panel is { Count: >= FewestProbes, Translators: > 0, HasTrees: false };

    /// <summary>Reads a panel for nothing but this.</summary>
    public static void Check(Panel panel, RunContext context)
    {
        if (!Applies(panel))
            return;
        var watch = new FitWatch(panel, panel.Systems);
        var texts = panel.Systems.Select(system => system.Texts(panel.Count).ToList()).ToList();
        foreach (var (place, segment) in panel.Segments().Index())
        {
            var isSampled = watch.Add(segment);
            for (var s = 0; isSampled && s < texts.Count; s++)
                watch.Add(s, texts[s][place]);
        }
        watch.Conclude(context);
    }

    /// <summary>Takes the next segment. If that gives true, each system's candidate for it must follow.</summary>
    public bool Add(Segment segment)
    {
        _near.Add(++_place, segment.References[0].Text);
        if (_place % ShiftSigns.Stride == ShiftSigns.Reach)
        {
            foreach (var system in _systems)
                system.Shifts.Weigh(_place - ShiftSigns.Reach, _near);
        }

        _isProbe = _place % _stride == 0 && !segment.IsBlank;
        if (_isProbe)
            _probed.Add(Trigrams.Of(segment.References[0].Text));

        // The words are spread over the text. Where segments are short, more of them are needed.
        _countsWords =
            !segment.IsBlank
            && (_place < 20 * Probes || _isProbe)
            && (long)_translators[segment.References[0].Translator % _translators.Length].Words * _panel.Count
                <= (long)WantedWords * _place;

        foreach (var reference in _countsWords ? segment.References : [])
        {
            if (reference.Translator < _translators.Length)
                _translators[reference.Translator].Add(reference.Text);
        }
        return _countsWords || _isProbe || _place % ShiftSigns.Stride == 0;
    }

    public void Add(int system, ReadOnlySpan<char> candidate)
    {
        if (_countsWords)
            _systems[system].Words.Add(candidate);
        var isEighth = _place % ShiftSigns.Stride == 0;
        if (!_isProbe && !isEighth)
            return;
        var watched = _systems[system];
        var own = (isEighth ? watched.Shifts.Candidate : watched.Spare).Fill(candidate);
        if (!_isProbe)
            return;

        var lead = own.Likeness(_probed[^1]) - own.Likeness(_probed[(_probed.Count - 1) / 2]);
        (watched.Wins, watched.Losses) = (watched.Wins + (lead > 0 ? 1 : 0), watched.Losses + (lead < 0 ? 1 : 0));
    }

    public void Conclude(RunContext context)
    {
        var foreign = InOtherLanguages(context);
        foreach (var system in _systems.Where(system => !foreign.Contains(system)))
        {
            if (system.Shifts.Confirm(_panel, system.Output) is var (place, offset))
            {
                var where =
                    $"{Math.Abs(offset)} {(Math.Abs(offset) == 1 ? "line" : "lines")} {(offset > 0 ? "further down" : "further up")}";
                context.Warn(
                    $"{system.Output.At(place)}: From here on, {system.Output.Name} fits the references {where} better than its own, so a line was lost or added. -Resegment cuts the text anew."
                );
            }
            else if (system.IsUnrelated)
            {
                context.Warn(
                    $"{system.Origin}: {system.Output.Name} fits its references hardly better than distant ones, so it is in another order or of another text."
                );
            }
        }
    }

    /// <summary>Warns of each author who has no other's language, and gives the systems of which no more can be said.</summary>
    private List<Watched> InOtherLanguages(RunContext context)
    {
        var translators = Array.FindAll(_translators, words => words.IsEnough);
        var systems = _systems.Where(system => system.Words.IsEnough && translators.Length > 0).ToList();
        var foreign = systems.FindAll(system => !Array.Exists(translators, words => Agree(words, system.Words)));
        var outvoted =
            foreign.Count > 1 && foreign.Count == systems.Count && foreign.TrueForAll(system => Agree(system.Words, foreign[0].Words));
        foreach (var system in outvoted ? [] : foreign)
        {
            context.Warn(
                $"{system.Origin}: {system.Output.Name} has few words in common with {_panel.Origin}, so it seems to be in another language, or no translation."
            );
        }

        foreach (var words in translators.Where(words => outvoted || IsOdd(words)))
        {
            var origin = _panel.TranslatorOrigins.ElementAtOrDefault(Array.IndexOf(_translators, words)) ?? _panel.Origin;
            context.Warn($"{origin}: This reference has few words in common with the other texts, so it seems to be in another language.");
        }
        // Order is judged against the first reference.
        return _translators[0].IsEnough ? systems.FindAll(system => !Agree(_translators[0], system.Words)) : foreign;

        bool IsOdd(WordCounts words) =>
            translators.Length > 1
            && !Array.Exists(translators, other => other != words && Agree(other, words))
            && (translators.Length > 2 || 2 * systems.Count(system => Agree(system.Words, words)) <= systems.Count);
    }

    private static bool Agree(WordCounts a, WordCounts b) => a.Cosine(b) >= SameLanguage;

    private sealed class Watched(SystemOutput output)
    {
        public SystemOutput Output => output;

        public string Origin => output.At(0).Source;

        public ShiftSigns Shifts { get; } = new();

        public WordCounts Words { get; } = new();

        public Trigrams Spare => field ??= new();

        /// <summary>The probes that fit their own reference better than a distant one.</summary>
        public int Wins { get; set; }

        public int Losses { get; set; }

        // Chance gives half. A poor translation gives 0.86, and must lie three standard errors away.
        public bool IsUnrelated =>
            Wins + Losses is >= FewestProbes and var n && Wins < n * Math.Min(0.7, 0.86 - 3 * Math.Sqrt(0.86 * 0.14 / n));
    }
}
