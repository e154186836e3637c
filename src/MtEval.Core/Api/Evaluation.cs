using MtEval.Core.Checks;
using MtEval.Core.Formats.Scores;
using MtEval.Core.Joining;
using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Weighted;
using MtEval.Core.Reports;
using MtEval.Core.Scoring;
using MtEval.Core.Statistics;
using MtEval.Core.Statistics.Agreement;

namespace MtEval.Core;

/// <summary>Scores translations, and draws conclusions from the scores.</summary>
public static class Evaluation
{
    /// <summary>Scores one system, on all cores.</summary>
    /// <param name="metric">The metric.</param>
    /// <param name="candidates">One translation for each segment.</param>
    /// <param name="references">One list for each translator, as long as <paramref name="candidates"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static FSharpResult<CorpusScore, EvalError> Score(
        Metric metric,
        IReadOnlyList<string> candidates,
        IReadOnlyList<IReadOnlyList<string>> references,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(metric);
        ArgumentNullException.ThrowIfNull(candidates);
        ArgumentNullException.ThrowIfNull(references);
        var context = new RunContext { Cancellation = cancellation };
        var isWhole = metric.Scorer.ReadsWholeFiles;
        var texts = isWhole
            ? [.. references.Prepend(candidates).Select(lines => (IReadOnlyList<string>)[string.Join('\n', lines)])]
            : references.Prepend(candidates).ToList();
        var rows = texts[0]
            .Select(
                (candidate, place) =>
                    new TestRow { Candidate = candidate ?? "", References = [.. texts.Skip(1).Select(lines => lines[place] ?? "")] }
            );
        if (texts.FindIndex(lines => lines.Count != texts[0].Count) is > 0 and var other)
        {
            return Result.Fail<CorpusScore>(
                Wording.CountsDiffer("the candidates", texts[0].Count, $"reference {other}", texts[other].Count)
            );
        }
        var scored =
            from set in TestSets.Collect(new TestSetInput { WholeFiles = isWhole }, context).Finish(rows)
            from none in MetricSet.Parse([])
            from metrics in none.With(metric)
            from outcome in SetJob.Score(set, metrics, context, (data, run, own) => Result.Ok(ScoresOf(data, run, own)))
            select outcome;
        return scored
            .Unless(outcome => outcome.Faults.FirstOrDefault())
            .Map(outcome => new CorpusScore(outcome.Results[0], outcome.Warnings));

        static IEnumerable<Scored> ScoresOf(TestSet set, MetricRun run, RunContext context) =>
            CorpusScoring.Run(set.Panels, run, new ScoringPlan(KeepsRows: true), context).SelectMany(system => system.Result.Scores);
    }

    /// <summary>Scores every system of a test set: a result for each language, system and metric.</summary>
    public static FSharpResult<Outcome<SystemScore>, EvalError> ScoreSystems(
        TestSet set,
        MetricSet metrics,
        ScoreOptions? options = null,
        RunContext? context = null
    )
    {
        var scoring = new SystemScoring(options ?? new ScoreOptions());
        return scoring
            .Check()
            .Bind(_ =>
                SetJob.Score(
                    set,
                    metrics,
                    context,
                    (data, run, own) =>
                        Result.Ok(scoring.Results(scoring.Sliced(CorpusScoring.Run(data.Panels, run, scoring.Plan, own), own), own)),
                    scoring.Adjust
                )
            );
    }

    /// <summary>
    /// As <see cref="ScoreSystems"/>, for rows that are fed one by one. They are scored as they come, so they may be endless,
    /// unless they must be joined with <paramref name="input"/> or a metric must see all references first.
    /// </summary>
    public static Feed<TestRow, Outcome<SystemScore>> ScoreRows(
        MetricSet metrics,
        TestSetInput? input = null,
        ScoreOptions? options = null,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(metrics);
        input = (input ?? new TestSetInput()) with
        {
            WholeFiles = metrics.ReadsWholeFiles,
            Resegment = input?.Resegment == true || metrics.Resegments,
            WholeDocuments = input?.WholeDocuments == true || metrics.ReadsWholeDocuments,
            SplitParagraphs = input?.SplitParagraphs == true || metrics.SplitsParagraphs,
        };
        var scoring = new SystemScoring(options ?? new ScoreOptions());
        var journal = new Journal(context);
        if (!MetricRun.CanStream(metrics) || options?.By is not null || !input.IsSelfContained || scoring.Check().IsError)
        {
            var builder = new TestSetBuilder(input, context);
            return new(builder.Add, () => builder.Build().Bind(set => ScoreSystems(set, metrics, options, context)));
        }

        var stream = new StreamedScoring(
            new MetricRun(metrics.Adjusted(scoring.Adjust), journal.Context),
            scoring.Plan,
            input.ReferenceTexts is [var shared] ? shared : null,
            input.Wanted,
            journal.Context
        );
        return new(
            stream.Add,
            () =>
                stream.Finish() is var scores && scores.Count == 0 && journal.Faults.IsEmpty
                    ? Result.Fail<Outcome<SystemScore>>(SetJob.NoSystems)
                    : Result.Ok(new Outcome<SystemScore>(scoring.Results(scores, journal.Context), journal)),
            stream
        );
    }

    /// <summary>Tests each system against the baseline: a result for each language, other system and metric.</summary>
    public static FSharpResult<Outcome<SystemComparison>, EvalError> Compare(
        TestSet set,
        MetricSet metrics,
        CompareOptions? options = null,
        RunContext? context = null
    )
    {
        options ??= new CompareOptions();
        if (options is { By: not null, OnSegment: not null })
            return Result.Fail<Outcome<SystemComparison>>(ErrorKind.InvalidInput, "-By cannot be combined with -PerSegment.");
        var resampling = new Resampling(
            options.Samples ?? (options.Test == PairedTest.Bootstrap ? Resampling.DefaultSamples : Resampling.DefaultTrials),
            options.Seed,
            options.Test
        );
        return SetJob.WithOutsideScores(set, metrics, options.MetricScores, options.LowerIsBetter, context, (data, run, outside, own) =>
            Baselines
                .Find(data, options.Baseline, own)
                .Map(contests =>
                    contests.SelectMany(contest =>
                    {
                        var inLanguage = own.In(contest.Panel.Pair);
                        var systems = OutsideScores.Beside(
                            CorpusScoring.Run([contest.Panel], run, new ScoringPlan(KeepsRows: true), own),
                            outside,
                            data,
                            inLanguage
                        );
                        systems = Baselines.WithoutNoise(contest, systems);
                        if (options.OnSegment is not { } take)
                        {
                            return Baselines
                                .TestBy(options.By, contest, systems, resampling, own)
                                .Select(test => new SystemComparison(test));
                        }
                        foreach (var segment in Baselines.Segments(contest, systems))
                            take(new SegmentComparison(segment));
                        return [];
                    })
                )
        );
    }

    /// <summary>Gives <paramref name="take"/> what scores hide, such as lost placeholders: by system, then by segment, at most one finding of each kind.</summary>
    public static FSharpResult<Outcome<Unit>, EvalError> FindIssues(
        TestSet set,
        Action<TranslationIssue> take,
        IssueOptions? options = null,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(take);
        options ??= new IssueOptions();
        return MetricSet
            .Parse([])
            .Bind(none => SetJob.Run(set, none, context, (_, own) => IssueSearch
                        .Run(set, options, own)
                        .Map<IEnumerable<Finding>, IEnumerable<Unit>>(findings =>
                        {
                            foreach (var finding in findings)
                                take(new TranslationIssue(finding));
                            return [];
                        })));
    }

    /// <summary>Passes scores, comparisons and issues through a quality gate. Its error lists every failure.</summary>
    public static Feed<StoredResult, Outcome<Unit>> Gate(GateOptions? options = null, RunContext? context = null)
    {
        var journal = new Journal(context);
        var gate = new QualityGate(options ?? new GateOptions(), journal.Context);
        return new(gate.Add, () => Result.Ok(gate).Unless(_ => gate.Finish()).Map(_ => new Outcome<Unit>([], journal)));
    }

    /// <summary>Measures how well the metrics agree with human scores: a result for each language, column of human scores and metric.</summary>
    public static FSharpResult<Outcome<MetricCorrelation>, EvalError> Correlate(
        TestSet set,
        MetricSet metrics,
        InputFile humanScores,
        CorrelationOptions? options = null,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(humanScores);
        return CorrelateWith(set, metrics, [humanScores], options, context);
    }

    /// <summary>As <see cref="Correlate"/>, with human scores in several files. Their columns of one name are taken together.</summary>
    public static FSharpResult<Outcome<MetricCorrelation>, EvalError> CorrelateWith(
        TestSet set,
        MetricSet metrics,
        IEnumerable<InputFile> humanScores,
        CorrelationOptions? options = null,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(humanScores);
        options ??= new CorrelationOptions();
        return SetJob.WithOutsideScores(
            set,
            metrics,
            options.MetricScores,
            options.LowerIsBetter,
            context,
            (data, run, outside, own) =>
                RatingsReader
                    .Read(humanScores.Select(file => file.In(own)), options.HumanScoreColumns, data.OnlyPair)
                    .Map(human =>
                        Correlating.Run(data, run, human, outside, options, own).Select(agreement => new MetricCorrelation(agreement))
                    ),
            defaults => defaults with { SegmentLevel = options.Level == CorrelationLevel.Segment }
        );
    }

    /// <summary>Ranks systems by human ratings: a result for each language, column of ratings and system, the best first.</summary>
    /// <param name="files">MQM tables, WMT's ESA files, or tables with a System column.</param>
    /// <param name="columns">The columns of ratings. With none, all that hold numbers.</param>
    /// <param name="seed">The seed of the intervals and the tests.</param>
    /// <param name="context">For warnings, threads and cancellation.</param>
    public static FSharpResult<Outcome<SystemRating>, EvalError> RateSystems(
        IEnumerable<InputFile> files,
        IEnumerable<string>? columns = null,
        int seed = Resampling.DefaultSeed,
        RunContext? context = null
    ) => RankByRatings(files, new RatingOptions { Columns = [.. columns ?? []], Seed = seed }, context);

    /// <summary>As <see cref="RateSystems"/>, also by slices or under WMT's protocol.</summary>
    public static FSharpResult<Outcome<SystemRating>, EvalError> RankByRatings(
        IEnumerable<InputFile> files,
        RatingOptions options,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(files);
        ArgumentNullException.ThrowIfNull(options);
        var journal = new Journal(context);
        var wanted = Languages.TagOrPair(options.Language);
        return from read in RatingsReader.Read(files.Select(file => file.In(journal.Context)), options.Columns, wanted)
               from picked in HumanScores.InLanguage(read, wanted)
               from columns in Result.Of(() => RatingLabels.WithDocuments(picked, options.Documents, journal.Context))
               select new Outcome<SystemRating>(
                   HumanScores.Rank(columns, options, journal.Context).Select(system => new SystemRating(system)),
                   journal
               );
    }

    /// <summary>Scores against each reference alone: for each language and metric, a result for each system, and then their mean, which has no system.</summary>
    public static FSharpResult<Outcome<ReferenceStability>, EvalError> MeasureStability(
        TestSet set,
        MetricSet metrics,
        RunContext? context = null
    ) =>
        SetJob.Score(set, metrics, context, (data, run, own) =>
            SetJob
                .ByLanguage(data, own, panels => Stability.Measure(panels, run, own))
                .Map(spreads => spreads.Select(spread => new ReferenceStability(spread)))
        );

    /// <summary>The weights that the set's one metric, a WNM, gives the words of each document of the references.</summary>
    public static FSharpResult<Outcome<WordWeight>, EvalError> WeighWords(TestSet set, MetricSet metrics, RunContext? context = null) =>
        SetJob.Run(
            set,
            metrics,
            context,
            (run, own) =>
                SetJob.ByLanguage(set, own, panels =>
                    panels.MaxBy(panel => panel.Count) is var panel && panel!.Translators == 0
                        ? Result.Fail<IEnumerable<WordWeight>>(ErrorKind.MissingInput, Wording.NoReference)
                        : run.For(panel.Pair)
                            .Traverse(metric =>
                                metric.Scorer is WeightedScorer scorer
                                    ? WordWeights
                                        .Learn(panel.Corpus, scorer.Text, scorer.Weighting, scorer.Background, own.In(panel.Pair))
                                        .Unless(translators =>
                                            translators.Count > 1
                                                ? new EvalError(
                                                    ErrorKind.TooManyReferences,
                                                    $"Word weights come from one reference, and there are {translators.Count}. Give each in turn."
                                                )
                                                : null
                                        )
                                    : Result.Fail<ImmutableDictionary<int, WordWeights>>(
                                        ErrorKind.InvalidOption,
                                        $"{metric.Name} has no word weights."
                                    )
                            )
                            .Map(all =>
                                all.SelectMany(translators => translators.Values)
                                    .SelectMany(weights => weights.All())
                                    .Select(weight => new WordWeight(weight, panel.Pair))
                            )
                ),
            needsSystems: false
        );

    /// <summary>Merges the results for parts of a corpus into the exact result for each system, language and signature.</summary>
    public static Feed<StoredScore, Outcome<SystemScore>> Merge(RunContext? context = null)
    {
        var journal = new Journal(context);
        var merge = new ShardMerge(journal.Context);
        return new(merge.Add, () => Result.Ok(new Outcome<SystemScore>(merge.Finish().Select(scored => new SystemScore(scored)), journal)));
    }
}
