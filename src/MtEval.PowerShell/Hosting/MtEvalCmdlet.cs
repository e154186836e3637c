namespace MtEval.PowerShell.Hosting;

/// <summary>What every command does alike: errors, warnings, progress, Ctrl+C, and cleaning up.</summary>
public abstract class MtEvalCmdlet : PSCmdlet, IDisposable
{
    private const int ProgressMilliseconds = 400;

    private readonly CancellationTokenSource _stop = new();
    private readonly Stack<IDisposable> _owned = new();
    private readonly List<string> _warnings = [];
    private int _warningsWritten;
    private int _pipelineThread;
    private long _nextProgress;
    private ProgressRecord? _progress;

    private protected MtEvalCmdlet() { }

    internal RunContext Context { get; private set; } = RunContext.Quiet;

    private protected virtual int Threads => Environment.ProcessorCount;

    public void Dispose()
    {
        while (_owned.TryPop(out var resource))
            resource.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Disposes of something when the command ends, however it ends.</summary>
    internal T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    /// <summary>Reports a fault in one input and lets the others go on.</summary>
    internal void Report(EvalError error) => WriteError(Errors.ToRecord(error));

    /// <summary>The values of these results, after reporting their errors.</summary>
    internal List<T> Usable<T>(IEnumerable<FSharpResult<T, EvalError>> results)
    {
        var values = new List<T>();
        foreach (var result in results)
        {
            if (result.IsOk)
                values.Add(result.ResultValue);
            else
                Report(result.ErrorValue);
        }
        return values;
    }

    protected sealed override void BeginProcessing()
    {
        _pipelineThread = Environment.CurrentManagedThreadId;
        _nextProgress = Environment.TickCount64 + ProgressMilliseconds;
        Context = new RunContext(Threads, Warn, ShowProgress, _stop.Token);
        Guard(static cmdlet => cmdlet.Begin());
    }

    protected sealed override void ProcessRecord() => Guard(static cmdlet => cmdlet.Process());

    protected sealed override void EndProcessing()
    {
        Guard(static cmdlet => cmdlet.End());
        if (_progress is not null)
        {
            WriteProgress(
                new ProgressRecord(_progress.ActivityId, _progress.Activity, "Done") { RecordType = ProgressRecordType.Completed }
            );
        }
    }

    protected sealed override void StopProcessing() => _stop.Cancel();

    private protected virtual void Begin() { }

    private protected virtual void Process() { }

    private protected virtual void End() { }

    private protected void WriteAll<T>(IEnumerable<T> results)
    {
        foreach (var result in results)
            WriteObject(result);
    }

    private void Guard(Action<MtEvalCmdlet> step)
    {
        try
        {
            step(this);
            WriteWarnings();
        }
        catch (EvalException failure)
        {
            WriteWarnings();
            ThrowTerminatingError(Errors.ToRecord(failure.Error, failure.InnerException));
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }

    // Each warning is given once. One from a worker waits for the pipeline's thread, the only one that may write.
    private void Warn(string message)
    {
        lock (_warnings)
        {
            if (!_warnings.Contains(message))
                _warnings.Add(message);
        }
        if (Environment.CurrentManagedThreadId == _pipelineThread)
            WriteWarnings();
    }

    private void WriteWarnings()
    {
        lock (_warnings)
        {
            while (_warningsWritten < _warnings.Count)
                WriteWarning(_warnings[_warningsWritten++]);
        }
    }

    private void ShowProgress(int done, int total)
    {
        if (Environment.TickCount64 < _nextProgress)
            return;
        _nextProgress = Environment.TickCount64 + ProgressMilliseconds;
        WriteProgress(
            _progress = new ProgressRecord(
                MyInvocation.PipelinePosition,
                MyInvocation.MyCommand.Name,
                total > 0 ? $"{done} of {total}" : $"{done} done"
            )
            {
                PercentComplete = total > 0 ? (int)Math.Min(100, 100L * done / total) : -1,
            }
        );
    }
}
