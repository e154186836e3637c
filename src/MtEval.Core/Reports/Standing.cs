using System.Text.RegularExpressions;
using MtEval.Core.Checks;
using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.Core.Statistics.Agreement;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Reports;

/// <summary>A system's results with its texts.</summary>
internal sealed record ReportedSystem(SystemOutput Output, int Segments, ImmutableArray<Scored> Scores, ImmutableArray<Finding> Issues)
{
    public string Name => Output.Name;

    /// <summary>They are read anew each time, so that many systems take little memory.</summary>
    public IEnumerable<string> Candidates => Output.Texts(Segments);

    /// <summary>The first metric orders the systems and picks the examples.</summary>
    public Scored Main => Scores[0];

    /// <summary>For each segment, what a language model found wrong; empty where none was asked.</summary>
    public ImmutableArray<ImmutableList<TranslationError>> Errors { get; init; } = [];

    public int Rank { get; init; } = 1;

    /// <summary>Against the first system; null for that one.</summary>
    public double? PValue { get; init; }

    /// <summary>Null where an outside metric has scored none of them.</summary>
    public double? ScoreOf(IEnumerable<int> rows) =>
        Points.Value(Main, rows) is var value && double.IsNaN(value) ? null : Main.Metric.Sign * value;

    public double? ScoreOf(int row) => RatedScores.IsRated(Main, row) ? Main.ScoreOf(row) : null;
}

/// <summary>One language's systems, best first.</summary>
internal sealed partial record Standing(
    LanguagePair Pair,
    ImmutableArray<ReportedSystem> Systems,
    ImmutableArray<Segment> Segments,
    TextOptions Text
)
{
    public string? Language => Pair.Label;

    public Scored Main => Systems[0].Main;

    public string Extent => Main.Segments == 1 ? "one segment" : $"{Main.Segments} segments";

    /// <summary>False where there are only outside scores.</summary>
    public bool HasTexts { get; } = Systems.Any(system => system.Candidates.Any(text => text != ""));

    public bool HasReferences => Segments.Any(segment => !segment.IsBlank);

    public bool HasSources => Segments.Any(segment => segment.Source is not null);

    public bool MayBePostEdited =>
        Systems.Length == 1 && HasTexts && HasReferences && Segments.All(segment => segment.References.Length == 1);

    /// <summary>The column that was asked for, and the places of each of its values.</summary>
    public (string By, ILookup<string, int> Places)? Slices { get; init; }

    /// <summary>Each segment's translations, one for each system.</summary>
    public IEnumerable<string[]> Translations()
    {
        var readers = Systems.Select(system => system.Candidates.GetEnumerator()).ToArray();
        try
        {
            while (Array.TrueForAll(readers, reader => reader.MoveNext()))
                yield return Array.ConvertAll(readers, reader => reader.Current);
        }
        finally
        {
            Array.ForEach(readers, reader => reader.Dispose());
        }
    }

    /// <summary>The metric, with the options that tell it from another of its name.</summary>
    public string MetricName(Scored scored)
    {
        var namesakes = Systems[0].Scores.Where(other => other.Metric.Name == scored.Metric.Name);
        return MetricNames.Among(scored.Metric.Name, scored.Metric.Options, namesakes.Select(other => other.Metric.Options));
    }

    /// <summary>A file of post-edits gives its name to the system, though the system's texts are what was there before the edits.</summary>
    public string NameOf(ReportedSystem system) =>
        MayBePostEdited && PostEditing().IsMatch(system.Name) ? "The machine translation" : system.Name;

    public bool IsSlicedBy(string name) => string.Equals(Slices?.By, name, StringComparison.OrdinalIgnoreCase);

    /// <summary>A system that cannot be compared with the others, or that every metric failed on, is a fault.</summary>
    public static IEnumerable<Standing> OfEachLanguage(
        TestSet set,
        MetricRun run,
        ImmutableArray<Ratings> outside,
        ReportOptions options,
        RunContext context
    )
    {
        foreach (var language in set.Systems.GroupBy(entry => entry.Panel.Pair))
        {
            var main = language.MaxBy(entry => (entry.Panel.Count, entry.Panel.Systems.Length));
            var own = context.In(language.Key);
            var panel = SharedSegments.Of(main.Panel, language.Select(entry => entry.Panel), own);
            var scored = OutsideScores.Beside(
                CorpusScoring.Run([panel], run, new ScoringPlan(KeepsRows: true), context),
                outside,
                set,
                own
            );
            if (Of(panel, scored, new Resampling(options.Samples, options.Seed), own) is not { } standing)
                continue;

            yield return options.By is { } by && Scoring.Slices.Shared(by, scored).OrFault(own.Fault) is { } slices
                ? standing with
                {
                    Slices = (by, slices),
                }
                : standing;
        }
    }

    private static Standing? Of(Panel panel, List<ScoredSystem> scored, Resampling resampling, RunContext context)
    {
        scored.RemoveAll(system => system.Result.Scores.IsEmpty);
        var slots = scored
            .SelectMany(system => system.Result.Scores)
            .CountBy(score => score.Metric.Settings.Slot)
            .Where(slot => slot.Value == scored.Count)
            .ToList();
        if (slots.Count == 0)
            return null;

        ImmutableArray<Segment> segments = [.. panel.Segments()];
        var isChecked =
            segments.Any(segment => segment.Source is not null)
            && scored.Exists(system => system.Output.Texts(panel.Count).Any(text => text != ""));
        var checker = Checker.OfQuickKinds(panel);
        var systems = scored
            .Select(system => new ReportedSystem(
                system.Output,
                panel.Count,
                [.. slots.Select(slot => Bootstrap.WithInterval(system.Result.Under(slot.Key)!, resampling, context))],
                isChecked ? [.. IssueSearch.Find(panel, system.Output, checker, context)] : []
            )
            {
                Errors = [.. ErrorsOf(system, segments)],
            })
            .OrderByDescending(system => system.Main.Metric.Sign * system.Main.Score)
            .ToArray();
        var ranks = Ranks.Of(Array.ConvertAll(systems, system => system.Main), resampling.Seed, context);
        var ranked = systems.Zip(ranks, (system, place) =>
            place.AgainstFirst is { } pValue ? system with { Rank = place.Rank, PValue = pValue } : system
        );
        return new Standing(panel.Pair, [.. ranked], segments, WordsFor(systems[0].Scores, segments));
    }

    private static IEnumerable<ImmutableList<TranslationError>> ErrorsOf(ScoredSystem system, ImmutableArray<Segment> segments) =>
        from scored in system.Result.Scores.Where(one => one.Metric.Scorer is JudgedScorer { IsLanguageModel: true }).Take(1)
        from errors in segments.Zip(system.Output.Texts(segments.Length), (segment, text) =>
            JudgedScorer.ErrorsIn(scored.Metric, segment, text)
        )
        select errors ?? [];

    [GeneratedRegex(
        "edit|review|revis|correct|approv|final|(?<![a-z])(mt)?pe(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PostEditing();

    // Words as the first metric that has any sees them, or characters where those would be whole clauses.
    private static TextOptions WordsFor(ImmutableArray<Scored> scores, ImmutableArray<Segment> segments)
    {
        var text = scores.Select(scored => scored.Metric.Text).FirstOrDefault(options => options is not null)
            ?? new TextOptions(Tokenizer.V13a, LowerCase: false);
        var traits = new TextTraits();
        foreach (var segment in segments)
            traits.Add(segment.References[0].Text);
        return text with
        {
            Stem = false,
            Tokenizer = traits.IsUnspaced && !text.Tokenizer.SplitsUnspacedText ? Tokenizer.Char : text.Tokenizer,
        };
    }
}
