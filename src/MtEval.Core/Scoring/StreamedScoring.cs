using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MtEval.Core.Joining;
using MtEval.Core.Metrics;

namespace MtEval.Core.Scoring;

/// <summary>Feeds rows to the driver as they come, so that a pipeline may be endless. Each row brings its references, unless <c>shared</c> serves all.</summary>
internal sealed class StreamedScoring(
    MetricRun run,
    ScoringPlan plan,
    ImmutableArray<string>? shared,
    LanguagePair wanted,
    RunContext context
) : IDisposable
{
    private const int CheckedRows = 1_000;

    private readonly ScoringDriver _driver = new(run, context);
    private readonly OrderedDictionary<(string System, LanguagePair Pair), Lane> _lanes = [];
    private readonly PairSpellings _spellings = new(Languages.TagOrPair);
    private int _rows;

    public void Add(TestRow row)
    {
        var pair = _spellings.Of(row.Pair).Or(wanted);
        if (!pair.IsPickedBy(wanted))
            return;

        var key = (System: row.System ?? TestRow.UnnamedSystem, pair);
        if (!_lanes.TryGetValue(key, out var lane))
            _lanes.Add(key, lane = Open(key.System, pair));

        var isRepeat = lane.Repeats(row, out var conflict);
        if (conflict is not null)
            context.Warn(conflict.Message(context.NamesParameters));
        if (isRepeat)
            return;

        var place = lane.Note(row);
        if (shared is null && row.References.IsEmpty)
        {
            // Rows before this one may still be with the workers, and their results must stand however long the pipeline is.
            foreach (
                var m in Enumerable
                    .Range(0, lane.Group.Metrics.Length)
                    .Where(m => lane.Group.Metrics[m].Scorer.NeedsReferences && !lane.Group.Tallies[0].HasFailed(m))
            )
            {
                _driver.Drain();
                lane.Group.Tallies[0].Fail(m, place, new EvalError(ErrorKind.MissingInput, Wording.NoReference));
            }
        }

        var segment = (shared is { } texts ? row with { References = texts } : row).In(pair).ToSegment(place + 1);
        if (shared is null && place < CheckedRows)
            lane.First.Add((segment, row.Candidate ?? ""));
        if (place == CheckedRows - 1)
            CheckFit(key.System, pair, lane);
        _driver.Add(lane.Group, segment, place);
        _driver.Add(row.Candidate);
        context.Progress(++_rows, 0);
    }

    /// <summary>Language by language, and the systems in the order first met.</summary>
    public List<SystemScores> Finish()
    {
        _driver.Drain();
        foreach (var ((system, pair), lane) in _lanes)
            CheckFit(system, pair, lane);
        if (_lanes.Count == 0 && _spellings.Seen.Any())
            context.Fault(Wording.OtherLanguage("the candidates", wanted, _spellings.Seen));
        var settled = LanguageGroups.Of(_lanes.Keys, []);
        var showsSource = LanguagePair.HaveSeveralSources(settled.Values);
        var languages = _lanes.GroupBy(lane => settled[lane.Key.Pair] with { ShowsSource = showsSource }).ToList();
        return
        [
            .. languages.SelectMany(language =>
                Finish(
                    language.Key,
                    [.. language.GroupBy(lane => lane.Key.System, lane => lane.Value)],
                    context.In(languages.Count > 1 ? language.Key : default)
                )
            ),
        ];
    }

    public void Dispose() => _driver.Dispose();

    private static List<SystemScores> Finish(LanguagePair pair, List<IGrouping<string, Lane>> systems, RunContext context)
    {
        var sizes = systems.ConvertAll(lanes =>
            (
                Name: lanes.Key,
                Count: lanes.Sum(lane => lane.Count),
                Ids: lanes.Aggregate(0UL, (sum, lane) => sum + lane.Ids),
                IsKnown: lanes.First().IsPartial
            )
        );
        var fullest = sizes.MaxBy(size => size.Count);
        var results = systems.ConvertAll(lanes => lanes.Select(lane => lane.Group.Finish()[0]).Aggregate(Plus));
        foreach (var (size, _) in sizes.Zip(results).Where(entry => !entry.Second.Scores.IsEmpty && !entry.First.IsKnown))
        {
            if (size.Count < fullest.Count || (size.Ids != fullest.Ids && size.Ids != 0 && fullest.Ids != 0))
                context.Warn(Wording.OtherSegments(size.Name, size.Count, fullest.Name, fullest.Count));
        }
        return results.ConvertAll(result => result with { Scores = [.. result.Scores.Select(scored => scored with { Pair = pair })] });

        // Spellings of one language were counted apart, since only the end shows whether they belong together.
        static SystemScores Plus(SystemScores a, SystemScores b) =>
            new(
                [
                    .. a
                        .Scores.Select(scored => b.Under(scored.Metric.Settings.Slot) is { } other ? scored.Plus(other) : null)
                        .OfType<Scored>(),
                ],
                [.. a.Documents, .. b.Documents]
            );
    }

    private void CheckFit(string system, LanguagePair pair, Lane lane)
    {
        var rows = lane.First;
        var origin = TestRow.OriginOf(system);
        var output = SystemOutput.Of(system, [.. rows.Select(row => row.Candidate)], place => new Location(origin, place + 1));
        var translators = rows.SelectMany(row => row.Segment.References).Max(reference => (int?)reference.Translator + 1) ?? 0;
        var panel = new Panel(pair, "the piped references", rows.Count, () => rows.Select(row => row.Segment), [output])
        {
            Translators = translators,
            TranslatorOrigins = [.. Enumerable.Range(1, translators).Select(n => $"Piped reference {n}")],
        };
        FitWatch.Check(panel, context.In(pair));
        rows.Clear();
    }

    private Lane Open(string system, LanguagePair pair)
    {
        var metrics = run.For(pair);
        var tally = new SystemTally(system, pair, place => new Location(TestRow.OriginOf(system), place + 1), metrics, plan);
        return new Lane(new ScoringGroup(metrics, shared is null ? "the piped references" : "-Reference", [tally], context.In(pair)));
    }

    /// <summary>One system's rows under one language tag.</summary>
    private sealed class Lane(ScoringGroup group)
    {
        // Whole texts would fill the memory, so a digest stands for each row that has an id.
        private readonly HashSet<UInt128> _segments = [];
        private readonly HashSet<UInt128> _rows = [];
        private bool _hasConflict;

        public ScoringGroup Group => group;

        /// <summary>Its first rows, until it has been checked that their texts belong together.</summary>
        public List<(Segment Segment, string Candidate)> First { get; } = [];

        public int Count { get; private set; }

        /// <summary>A key of its ids, whatever their order.</summary>
        public ulong Ids { get; private set; }

        public bool IsPartial { get; private set; }

        /// <summary>As in a file, a row that repeats a segment with the same texts is that segment.</summary>
        public bool Repeats(TestRow row, out Diagnostic? conflict)
        {
            conflict = null;
            if (row.Id is null || row.IsJoined)
                return false;

            string?[] segment = [row.Document, row.Id, $"{TextKey.Of(row.Source):x}"];
            if (!_rows.Add(Digest([.. segment, row.Candidate, .. row.FilledReferences])))
                return true;

            if (!_segments.Add(Digest(segment)) && !_hasConflict)
                (conflict, _hasConflict) = (FileMessages.IdsRestart(row.System ?? TestRow.UnnamedSystem, row.Id), true);
            return false;

            static UInt128 Digest(string?[] parts) =>
                BitConverter.ToUInt128(SHA256.HashData(MemoryMarshal.AsBytes(string.Join('\0', parts).AsSpan())));
        }

        public int Note(TestRow row)
        {
            Ids += TextKey.Of(row.Id);
            IsPartial |= row.IsOfPartialSystem;
            return Count++;
        }
    }
}
