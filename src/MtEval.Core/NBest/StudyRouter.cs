namespace MtEval.Core.NBest;

/// <summary>Gives each list to the study of its language. Where there are several languages, a fault in one costs only that one.</summary>
internal sealed class StudyRouter<T>(
    TestSet set,
    Func<Panel, RunContext, FSharpResult<IListStudy<T>?, EvalError>> start,
    RunContext context
) : IDisposable
{
    private readonly OrderedDictionary<LanguagePair, IListStudy<T>?> _studies = [];
    private readonly bool _hasSeveralLanguages = set.Panels.DistinctBy(panel => panel.Pair).Count() > 1;

    public EvalError? Add(CandidateList list)
    {
        var language = list.Segment is null ? set.Panels.FirstOrDefault()?.Pair ?? default : list.Segment.Pair;
        if (!_studies.TryGetValue(language, out var study))
        {
            var panel = set.Panels.Where(other => other.Pair == language).MaxBy(other => other.Count);
            if (panel is null || (list.Segment is null && _hasSeveralLanguages))
            {
                return panel is null
                    ? set.Faults.FirstOrDefault() ?? new EvalError(ErrorKind.IdMismatch, "The list belongs to another test set.")
                    : new EvalError(
                        ErrorKind.InvalidTestSet,
                        $"The references are in {string.Join(", ", set.Panels.Select(other => other.Pair.Label).Distinct())}, and the lists do not say which. Choose with -Language."
                    );
            }

            var started = Result.Try(() => start(panel, context.In(language)));
            _studies[language] = study = started.IsOk ? started.ResultValue : null;
            if (started.IsError)
                return Failed(language, started.ErrorValue);
        }

        try
        {
            study?.Add(list);
            return null;
        }
        catch (EvalException failure)
        {
            return Failed(language, failure.Error);
        }
    }

    public FSharpResult<IEnumerable<T>, EvalError> Finish()
    {
        if (_studies.Count == 0 && set.Faults.IsEmpty)
            return Result.Fail<IEnumerable<T>>(ErrorKind.MissingInput, "There are no n-best lists to work on.");
        var results = new List<T>();
        foreach (var (language, study) in _studies.ToArray())
        {
            var finished = Result.Of(() => study?.Finish().ToList() ?? []);
            if (finished.IsOk)
                results.AddRange(finished.ResultValue);
            else if (Failed(language, finished.ErrorValue) is { } fatal)
                return Result.Fail<IEnumerable<T>>(fatal);
        }
        return Result.Ok<IEnumerable<T>>(results);
    }

    public void Dispose()
    {
        foreach (var study in _studies.Values)
            study?.Dispose();
    }

    private EvalError? Failed(LanguagePair language, EvalError error)
    {
        _studies[language]?.Dispose();
        _studies[language] = null;
        if (_hasSeveralLanguages)
            context.In(language).Fault(error);
        return _hasSeveralLanguages ? null : error;
    }
}
