namespace MtEval.PowerShell.Hosting;

/// <summary>What every command does alike: files, errors, warnings, progress, Ctrl+C, and cleaning up.</summary>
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
    private (long Time, int Done, int Total) _paceSince;

    private protected MtEvalCmdlet() { }

    /// <summary>The encoding of files that do not show their own: a name such as windows-1252, shift_jis, ansi or oem, a code page number, or an Encoding object.</summary>
    /// <value>UTF-8 or UTF-16, or a legacy code page where the evidence settles it</value>
    public virtual object? Encoding { get; set; }

    internal RunContext Context { get; private set; } = new();

    /// <summary>Every warning so far.</summary>
    internal IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The message of every error that let the command go on.</summary>
    internal List<string> Faults { get; } = [];

    internal List<string> OpenedFiles { get; } = [];

    internal List<TestSet> Sets { get; } = [];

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

    internal InputFile Open(string resolvedPath)
    {
        OpenedFiles.Add(resolvedPath);
        return InputFile.At(resolvedPath, Values.Encoding(Encoding));
    }

    internal ImmutableArray<InputFile> OpenAll(IEnumerable<string>? patterns) =>
        patterns is null ? [] : [.. Paths.Expand(this, patterns).Select(Open)];

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(pattern))]
    internal InputFile? OpenOne(string? pattern) =>
        pattern is null ? null
        : OpenAll([pattern]) is [var only] ? only
        : throw Errors.Invalid($"{pattern} matches several files, and one is needed.");

    /// <summary>A path that may stand for a file for each language or document. The core finds those.</summary>
    internal InputFile? OpenAny(string? pattern) =>
        pattern is null ? null : Open(Paths.Expand(this, [pattern]).ToList() is [var only] ? only : Paths.Literal(this, pattern));

    /// <summary>The file to write; null under -WhatIf.</summary>
    internal OutputFile? Create(string path, bool noClobber) =>
        Paths.Literal(this, path) is var target && ShouldProcess(target)
            ? Own(OutputFile.Create(target, overwrite: !noClobber).OrStop())
            : null;

    /// <summary>Reports a fault in one input and lets the others go on.</summary>
    internal void Report(EvalError error)
    {
        Faults.Add(error.Message);
        WriteError(Errors.ToRecord(error));
    }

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
        Context = new RunContext
        {
            Threads = Threads,
            Warn = Warn,
            Progress = ShowProgress,
            OnTestSet = ShowPlan,
            NamesParameters = true,
            Cancellation = _stop.Token,
        };
        Guard(static cmdlet => cmdlet.Begin());
    }

    protected sealed override void ProcessRecord() => Guard(static cmdlet => cmdlet.Process());

    protected sealed override void EndProcessing()
    {
        Guard(static cmdlet => cmdlet.End());
        Upstream.NoteEnd(this);
        if (OpenedFiles.Count == 0)
            WarnIfGiven("no file is read", nameof(Encoding), "AsText");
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

    /// <summary>Reports the faults, which let the rest go on, and gives the results. An error ends the command, after the faults of its test set.</summary>
    private protected ImmutableArray<T> Conclude<T>(FSharpResult<Outcome<T>, EvalError> outcome, TestSet? set = null)
    {
        Report(outcome.IsOk ? outcome.ResultValue.Faults : set?.Faults.Remove(outcome.ErrorValue) ?? []);
        return outcome.OrStop().Results;
    }

    private protected void Report(IEnumerable<EvalError> faults)
    {
        foreach (var fault in faults)
            Report(fault);
    }

    /// <summary>Ends the command quietly under -WhatIf, or where the user says no.</summary>
    private protected void RequireConsent(string target, string action)
    {
        if (!ShouldProcess(target, action))
            throw new Declined();
    }

    private protected bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>No parameter is ignored in silence.</summary>
    private protected void WarnIfGiven(string reason, params string[] parameters)
    {
        foreach (var parameter in parameters)
        {
            if (IsGiven(parameter))
                Warn($"-{parameter} has no effect, since {reason}.");
        }
    }

    private void Guard(Action<MtEvalCmdlet> step)
    {
        try
        {
            step(this);
            WriteWarnings();
        }
        catch (Declined)
        {
            WriteWarnings();
        }
        catch (Refusal failure)
        {
            WriteWarnings();
            if (failure.Error.Kind == ErrorKind.QualityGateFailed)
                throw Errors.EndingTheScript(failure.Error, GetType());
            ThrowTerminatingError(Errors.ToRecord(failure.Error));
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
                WriteWarning(Reporting.Printable(_warnings[_warningsWritten++]));
        }
    }

    // The plan is worked out only for those who will see it.
    private void ShowPlan(TestSet set)
    {
        Sets.Add(set);
        var isSilent = MyInvocation.BoundParameters.TryGetValue("Verbose", out var verbose)
            ? verbose is SwitchParameter { IsPresent: false }
            : $"{GetVariableValue("VerbosePreference")}" is "SilentlyContinue" or "Ignore" or "";
        foreach (var row in isSilent ? [] : set.Plan)
            WriteVerbose(Reporting.Printable(row.ToString()));
    }

    private void ShowProgress(int done, int total)
    {
        var now = Environment.TickCount64;
        if (total != _paceSince.Total || done < _paceSince.Done)
            _paceSince = (now, done, total);
        if (now < _nextProgress)
            return;
        _nextProgress = now + ProgressMilliseconds;
        var headway = done - _paceSince.Done;
        _progress = new ProgressRecord(
            MyInvocation.PipelinePosition,
            MyInvocation.MyCommand.Name,
            total > 0 ? $"{done} of {total}" : $"{done} done"
        )
        {
            PercentComplete = total > 0 ? (int)Math.Min(100, 100L * done / total) : -1,
            SecondsRemaining = total > done && headway > 0 ? (int)((now - _paceSince.Time) / 1000.0 * (total - done) / headway) : -1,
        };
        WriteProgress(_progress);
    }
}
