namespace MtEval.Core.Runtime;

internal static class Results
{
    public static FSharpResult<T, EvalError> Of<T>(Func<T> work)
    {
        try
        {
            return FSharpResult<T, EvalError>.NewOk(work());
        }
        catch (EvalException failure)
        {
            return FSharpResult<T, EvalError>.NewError(failure.Error);
        }
    }

    /// <summary>The items of a lazy reader, ending with the error that stopped it, if one did.</summary>
    public static IEnumerable<FSharpResult<T, EvalError>> Stream<T>(Func<IEnumerable<T>> reader)
    {
        IEnumerator<T>? items = null;
        try
        {
            while (true)
            {
                var step = Of(() => (items ??= reader().GetEnumerator()).MoveNext());
                if (step.IsError)
                    yield return FSharpResult<T, EvalError>.NewError(step.ErrorValue);
                if (step.IsError || !step.ResultValue)
                    yield break;
                yield return FSharpResult<T, EvalError>.NewOk(items!.Current);
            }
        }
        finally
        {
            items?.Dispose();
        }
    }

    public static T OrThrow<T>(this FSharpResult<T, EvalError> result) =>
        result.IsOk ? result.ResultValue : throw new EvalException(result.ErrorValue);

    public static IEnumerable<T> OrThrow<T>(this IEnumerable<FSharpResult<T, EvalError>> results) =>
        results.Select(result => result.OrThrow());
}
