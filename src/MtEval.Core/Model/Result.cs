namespace MtEval.Core;

/// <summary>Composes results, so that a chain of checks reads from top to bottom and stops at its first error.</summary>
public static class Result
{
    /// <summary>Changes the value, and passes an error on.</summary>
    public static FSharpResult<TOut, EvalError> Map<T, TOut>(this FSharpResult<T, EvalError> result, Func<T, TOut> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return result.IsOk ? Ok(change(result.ResultValue)) : Fail<TOut>(result.ErrorValue);
    }

    /// <summary>Goes on with a step that may fail, and passes an error on.</summary>
    public static FSharpResult<TOut, EvalError> Bind<T, TOut>(
        this FSharpResult<T, EvalError> result,
        Func<T, FSharpResult<TOut, EvalError>> next
    )
    {
        ArgumentNullException.ThrowIfNull(next);
        return result.IsOk ? next(result.ResultValue) : Fail<TOut>(result.ErrorValue);
    }

    /// <summary>As <see cref="Map"/>, so that results compose as queries.</summary>
    public static FSharpResult<TOut, EvalError> Select<T, TOut>(this FSharpResult<T, EvalError> result, Func<T, TOut> change) =>
        result.Map(change);

    /// <summary>As <see cref="Bind"/>, so that each step of a query is one <c>from</c>.</summary>
    public static FSharpResult<TOut, EvalError> SelectMany<T, TNext, TOut>(
        this FSharpResult<T, EvalError> result,
        Func<T, FSharpResult<TNext, EvalError>> next,
        Func<T, TNext, TOut> combine
    ) => result.Bind(first => next(first).Map(second => combine(first, second)));

    /// <summary>Takes each item through a step that may fail: all the values, or the first error.</summary>
    public static FSharpResult<ImmutableArray<TOut>, EvalError> Traverse<T, TOut>(
        this IEnumerable<T> items,
        Func<T, FSharpResult<TOut, EvalError>> step
    )
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(step);
        var values = new List<TOut>();
        foreach (var item in items)
        {
            var result = step(item);
            if (result.IsError)
                return Fail<ImmutableArray<TOut>>(result.ErrorValue);
            values.Add(result.ResultValue);
        }
        return Ok<ImmutableArray<TOut>>([.. values]);
    }

    internal static FSharpResult<T, EvalError> Ok<T>(T value) => FSharpResult<T, EvalError>.NewOk(value);

    internal static FSharpResult<T, EvalError> Fail<T>(EvalError error) => FSharpResult<T, EvalError>.NewError(error);

    internal static FSharpResult<T, EvalError> Fail<T>(ErrorKind kind, string message) => Fail<T>(new EvalError(kind, message));

    internal static FSharpResult<T, EvalError> OrFail<T>(this T? value, EvalError error)
        where T : class => value is null ? Fail<T>(error) : Ok(value);

    /// <summary>The value, for an iterator or a worker, which carries an error out as an exception.</summary>
    internal static T OrThrow<T>(this FSharpResult<T, EvalError> result) =>
        result.IsOk ? result.ResultValue : throw new EvalException(result.ErrorValue);

    /// <summary>Fails with what a check of the value finds, if it finds anything.</summary>
    internal static FSharpResult<T, EvalError> Unless<T>(this FSharpResult<T, EvalError> result, Func<T, EvalError?> check) =>
        result.IsOk && check(result.ResultValue) is { } error ? Fail<T>(error) : result;

    /// <summary>The value; or null, and then the error has gone to <paramref name="report"/>.</summary>
    internal static T? OrFault<T>(this FSharpResult<T, EvalError> result, Action<EvalError> report)
        where T : class?
    {
        if (result.IsError)
            report(result.ErrorValue);
        return result.IsOk ? result.ResultValue : null;
    }

    /// <summary>The values of these results. Their errors go to <paramref name="report"/>.</summary>
    internal static List<T> Successes<T>(this IEnumerable<FSharpResult<T, EvalError>> results, Action<EvalError> report)
    {
        var values = new List<T>();
        foreach (var result in results)
        {
            if (result.IsOk)
                values.Add(result.ResultValue);
            else
                report(result.ErrorValue);
        }
        return values;
    }

    /// <summary>Runs iterators or workers, and makes a value of the error that they carry out.</summary>
    internal static FSharpResult<T, EvalError> Of<T>(Func<T> work) => Try(() => Ok(work()));

    /// <inheritdoc cref="Of"/>
    internal static FSharpResult<T, EvalError> Try<T>(Func<FSharpResult<T, EvalError>> work)
    {
        try
        {
            return work();
        }
        catch (EvalException failure)
        {
            return Fail<T>(failure.Error);
        }
    }

    /// <summary>The items of a lazy reader, ending with the error that stopped it, if one did.</summary>
    internal static IEnumerable<FSharpResult<T, EvalError>> Stream<T>(Func<IEnumerable<T>> reader)
    {
        IEnumerator<T>? items = null;
        try
        {
            while (true)
            {
                var step = Of(() => (items ??= reader().GetEnumerator()).MoveNext());
                if (step.IsError)
                    yield return Fail<T>(step.ErrorValue);
                if (step.IsError || !step.ResultValue)
                    yield break;
                yield return Ok(items!.Current);
            }
        }
        finally
        {
            items?.Dispose();
        }
    }
}
