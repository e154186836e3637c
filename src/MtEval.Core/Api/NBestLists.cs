using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.NBest;
using MtEval.Core.NBest;
using MtEval.Core.NBest.Oracles;
using MtEval.Core.NBest.Orange;
using MtEval.Core.NBest.Rescoring;
using MtEval.Core.Scoring;

namespace MtEval.Core;

/// <summary>
/// N-best lists and the methods on them. Each method is fed lists one at a time. List 0 belongs to the test set's first segment,
/// unless the list was made of that set's systems by <see cref="Of"/>.
/// </summary>
public static class NBestLists
{
    /// <summary>A decoder's lists, lazily, ending with the error that stopped them, if one did. With <paramref name="listSize"/>, that many plain lines are each list.</summary>
    public static IEnumerable<FSharpResult<NBestList, EvalError>> Read(InputFile file, int? listSize = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        CandidateList.CheckedLength(listSize);
        return CodePages
            .Stream(file.In(context ?? RunContext.Quiet), readable => NBestReader.Read(readable, listSize))
            .Select(list => list.Map(read => new NBestList(read)));
    }

    /// <summary>The list whose <see cref="NBestList.Raw"/> this is.</summary>
    public static FSharpResult<NBestList, EvalError> Parse(string raw) =>
        NBestReader
            .Read(InputFile.OfText("the piped lists", raw))
            .Traverse(list => list)
            .Bind(lists =>
                lists is [var only]
                    ? Result.Ok(new NBestList(only))
                    : Result.Fail<NBestList>(ErrorKind.InvalidNBestList, "The text is not that of one list.")
            );

    /// <summary>A list of these candidates, best first: strings, or candidates of other lists, which keep their features.</summary>
    public static FSharpResult<NBestList, EvalError> Create(int id, IEnumerable<FSharpChoice<string, NBestCandidate>> candidates)
    {
        var origin = new Location("the piped lists", Math.Max(0, id) + 1);
        ImmutableArray<ListEntry> entries =
        [
            .. candidates.Select(candidate =>
                candidate is FSharpChoice<string, NBestCandidate>.Choice2Of2 other
                    ? other.Item.Candidate with
                    {
                        Before = "",
                        After = "",
                        Marked = null,
                    }
                    : new ListEntry(((FSharpChoice<string, NBestCandidate>.Choice1Of2)candidate).Item, Features.None, null, origin)
            ),
        ];
        return id >= 0 && !entries.IsEmpty
            ? Result.Ok(new NBestList(new CandidateList(id, entries, NBestFormat.Systems)))
            : Result.Fail<NBestList>(
                origin.Error(
                    ErrorKind.InvalidInput,
                    "Expected a list from Import-NBestList, or an object with Candidates and an optional Id from 0."
                )
            );
    }

    /// <summary>A list for each segment of a test set, with its systems' translations in order.</summary>
    public static IEnumerable<FSharpResult<NBestList, EvalError>> Of(TestSet set)
    {
        ArgumentNullException.ThrowIfNull(set);
        return Result.Stream(() => SystemLists.Of(set).Select(list => new NBestList(list)));
    }

    /// <summary>Writes lists in the format that they were read from, with everything that was read.</summary>
    public static Feed<NBestList, Unit> Write(OutputFile output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var writer = new NBestWriter(output);
        var lists = 0;
        return new(
            list =>
            {
                writer.Write(list.List);
                lists++;
            },
            () =>
                lists > 0
                    ? Result.Ok(output.Commit())
                    : Result.Fail<Unit>(ErrorKind.MissingInput, "There are no lists to write, so the file is left as it was.")
        );
    }

    /// <summary>Judges metrics by where they rank the references among the candidates. Unless told otherwise, all use the tokenizer 13a and ignore case.</summary>
    public static Feed<NBestList, Outcome<OrangeScore>> Orange(
        TestSet set,
        MetricSet metrics,
        OrangeOptions? options = null,
        RunContext? context = null
    )
    {
        options ??= new OrangeOptions();
        var plan = new OrangePlan(
            options.ListLengths.IsEmpty ? [OrangePlan.WholeList] : options.ListLengths,
            new Resampling(options.Samples, options.Seed),
            options.OnSegment is { } take ? rank => take(new OrangeRank(rank)) : null
        )
        {
            FullListsOnly = options.FullListsOnly || options.SameSegments,
            SameSegments = options.SameSegments,
        };
        return new ListJob(set, metrics, context, defaults => OrangePlan.Adjust(defaults)).Start<OrangeSummary, OrangeScore>(
            (panel, scoring, own) =>
                Result
                    .Ok<IListStudy<OrangeSummary>>(new OrangeStudy(panel, scoring, plan, own))
                    .Unless(_ => plan.Obstacle ?? OrangeStudy.Obstacle(panel)),
            scores => Result.Ok(scores.Select(score => new OrangeScore(score))),
            takesOneMetric: false
        );
    }

    /// <summary>Finds each list's oracle under the set's one metric.</summary>
    public static Feed<NBestList, Outcome<OracleChoice>> FindOracles(
        TestSet set,
        MetricSet metric,
        OracleOptions? options = null,
        RunContext? context = null
    )
    {
        options ??= new OracleOptions();
        return new ListJob(set, metric, context).Start<Oracle, OracleChoice>(
            (_, scoring, _) => Result.Ok<IListStudy<Oracle>>(new OracleSearch(scoring, options.ListLength ?? int.MaxValue)),
            all =>
                Result.Ok(
                    all.GroupBy(oracle => oracle.Pair)
                        .SelectMany(oracles =>
                            OracleFilter.For([.. oracles], options.DifferenceThreshold, options.DiversityThreshold) is var filter
                                ? oracles.Select(oracle => new OracleChoice(oracle, filter.Accepts(oracle)))
                                : []
                        )
                )
        );
    }

    /// <summary>Where the oracles under one metric stand, and the corpus scores of the 1-best, the best of the top and the oracle under others.</summary>
    public static Feed<NBestList, Outcome<NBestSummary>> Survey(
        TestSet set,
        MetricSet metric,
        MetricSet corpusMetrics,
        SurveyOptions? options = null,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(corpusMetrics);
        options ??= new SurveyOptions();
        return new ListJob(set, metric, context) { CorpusMetrics = corpusMetrics }.Start<ListSummary, NBestSummary>(
            (_, scoring, own) =>
                Result.Ok<IListStudy<ListSummary>>(
                    new ListSurvey(
                        scoring,
                        options.ListLengths.IsEmpty ? [int.MaxValue] : options.ListLengths,
                        options.Top,
                        oracles => OracleFilter.For(oracles, options.DifferenceThreshold, options.DiversityThreshold),
                        own
                    )
                ),
            summaries => Result.Ok(summaries.Select(summary => new NBestSummary(summary)))
        );
    }

    /// <summary>How the oracles moved from the lists <paramref name="before"/> to those that are fed.</summary>
    public static Feed<NBestList, Outcome<NBestComparison>> Compare(
        TestSet set,
        MetricSet metric,
        IEnumerable<FSharpResult<NBestList, EvalError>> before,
        MovementOptions? options = null,
        RunContext? context = null
    )
    {
        options ??= new MovementOptions();
        return new ListJob(set, metric, context).Start<OracleMovement, NBestComparison>(
            (panel, scoring, own) =>
                Result.Ok<IListStudy<OracleMovement>>(
                    new MovementStudy(scoring, before.Select(list => list.Map(read => read.List)), options)
                ),
            movements => Result.Ok(movements.Select(movement => new NBestComparison(movement)))
        );
    }

    /// <summary>Gives <paramref name="take"/> each list's candidate that agrees best with the whole list under one metric. The test set says only the language and any sources.</summary>
    public static Feed<NBestList, Outcome<Unit>> SelectConsensus(
        TestSet set,
        MetricSet metric,
        Action<ConsensusChoice> take,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(take);
        return new ListJob(set, metric, context).StartUnreferenced<AgreedEntry, Unit>(
            (panel, own, run, inner) => new Consensus(panel, own, run, choice => take(new ConsensusChoice(choice)), inner)
        );
    }

    /// <summary>Learns feature weights that favour the oracles under one metric over the 1-bests.</summary>
    public static Feed<NBestList, Outcome<RescoringWeight>> LearnWeights(
        TestSet set,
        MetricSet metric,
        RescoringOptions? options = null,
        RunContext? context = null
    ) =>
        new ListJob(set, metric, context).Start<LearnedWeight, RescoringWeight>(
            (_, scoring, own) => Result.Ok<IListStudy<LearnedWeight>>(new WeightLearning(scoring, options ?? new RescoringOptions(), own)),
            weights => Result.Ok(weights.Select(weight => new RescoringWeight(weight)))
        );

    /// <summary>The list, cut to <paramref name="listLength"/> first, in its order under new weights.</summary>
    public static FSharpResult<NBestList, EvalError> Rescore(
        NBestList list,
        FeatureWeights old,
        FeatureWeights updated,
        int? listLength = null
    )
    {
        ArgumentNullException.ThrowIfNull(list);
        return Result.Of(() =>
            new NBestList(new Rescorer(old, updated).Rescore(list.List.Top(CandidateList.CheckedLength(listLength) ?? int.MaxValue)))
        );
    }

    /// <summary>A decoder's weights, from moses.ini, a .dense file, or lines of a name and a value.</summary>
    public static FSharpResult<FeatureWeights, EvalError> ReadWeights(InputFile file, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        return WeightFile.Read(file.In(context ?? RunContext.Quiet)).Map(read => read.Weights);
    }

    /// <summary>Writes weights as lines of a name and a value, or as a copy of the decoder's <paramref name="template"/> in which only they differ.</summary>
    public static FSharpResult<Unit, EvalError> WriteWeights(FeatureWeights weights, OutputFile output, InputFile? template = null)
    {
        ArgumentNullException.ThrowIfNull(weights);
        ArgumentNullException.ThrowIfNull(output);
        return (
            template is null
                ? Result.Ok(WeightFile.PlainLines(weights))
                : WeightFile.Read(template).Bind(file => Result.Of<IEnumerable<string>>(() => file.With(weights)))
        )
            .Unless(_ =>
                weights.All.IsEmpty
                    ? new EvalError(ErrorKind.MissingInput, "There are no weights to write, so the file is left as it was.")
                    : null
            )
            .Bind(lines =>
                Result.Of(() =>
                {
                    output.WriteLines(lines);
                    return output.Commit();
                })
            );
    }
}
