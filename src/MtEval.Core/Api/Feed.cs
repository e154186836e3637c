using MtEval.Core.Formats;

namespace MtEval.Core;

/// <summary>A job that takes its input one item at a time, from one thread, so that the input need not fit in memory. After an error it takes no more.</summary>
/// <typeparam name="TItem">What it takes.</typeparam>
/// <typeparam name="TResult">What it gives at the end.</typeparam>
public sealed class Feed<TItem, TResult> : IDisposable
{
    private readonly Func<TItem, EvalError?> _add;
    private readonly Func<FSharpResult<TResult, EvalError>> _finish;
    private readonly IDisposable? _resource;
    private EvalError? _failure;
    private bool _hasEnded;

    internal Feed(Func<TItem, EvalError?> add, Func<FSharpResult<TResult, EvalError>> finish, IDisposable? resource = null) =>
        (_add, _finish, _resource) = (add, finish, resource);

    internal Feed(Action<TItem> add, Func<FSharpResult<TResult, EvalError>> finish, IDisposable? resource = null)
        : this(
            item =>
            {
                add(item);
                return null;
            },
            finish,
            resource
        )
    { }

    /// <summary>Takes one more item. The error, if any, is the one that <see cref="Finish"/> gives too.</summary>
    public FSharpResult<Unit, EvalError> Add(TItem item)
    {
        ArgumentNullException.ThrowIfNull(item);
        ObjectDisposedException.ThrowIf(_hasEnded, this);
        try
        {
            _failure ??= _add(item);
        }
        catch (EvalException failure)
        {
            _failure = failure.Error;
        }
        return _failure is null ? Result.Ok<Unit>(null!) : Result.Fail<Unit>(_failure);
    }

    /// <summary>Takes any last items, ends the job and releases what it held.</summary>
    public FSharpResult<TResult, EvalError> Finish(params IEnumerable<TItem> items)
    {
        ObjectDisposedException.ThrowIf(_hasEnded, this);
        using (this)
            return items.All(item => Add(item).IsOk) && _failure is null ? Result.Try(_finish) : Result.Fail<TResult>(_failure!);
    }

    /// <summary>Abandons the job, unless it has ended.</summary>
    public void Dispose()
    {
        if (!_hasEnded)
            _resource?.Dispose();
        _hasEnded = true;
    }
}
