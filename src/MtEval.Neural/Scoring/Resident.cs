namespace MtEval.Neural.Scoring;

/// <summary>Holds one loaded model for the whole process. A script's next call finds it ready, and a pause gives its memory back.</summary>
internal static class Resident
{
    private static readonly Lock Turn = new();
    private static readonly Timer Idle = new(_ => ReleaseIfIdle());
    private static (object Key, IDisposable Model)? _held;

    /// <summary>Runspaces take turns, since one model uses every core.</summary>
    public static void Use<TModel>(object key, Func<TModel> load, Action<TModel> work, CancellationToken cancellation)
        where TModel : IDisposable
    {
        while (!Turn.TryEnter(TimeSpan.FromMilliseconds(100)))
            cancellation.ThrowIfCancellationRequested();
        try
        {
            if (!key.Equals(_held?.Key))
            {
                Release();
                _held = (key, load());
            }
            work((TModel)_held!.Value.Model);
        }
        finally
        {
            Idle.Change(TimeSpan.FromSeconds(30), Timeout.InfiniteTimeSpan);
            Turn.Exit();
        }
    }

    private static void ReleaseIfIdle()
    {
        if (!Turn.TryEnter())
            return;
        Release();
        Turn.Exit();
    }

    private static void Release()
    {
        _held?.Model.Dispose();
        _held = null;
    }
}
