namespace MtEval.Core;

/// <summary>Why an input was refused.</summary>
public sealed record EvalError
{
    /// <summary>An error of a caller's own, such as a metric's function may return.</summary>
    public EvalError(ErrorKind kind, string message, string? source = null) => (Kind, Message, Source) = (kind, message, source);

    /// <summary>The class of the fault.</summary>
    public ErrorKind Kind { get; }

    /// <summary>The cause, with the file and the line where there are any.</summary>
    public string Message { get; }

    /// <summary>The file or other input at fault, if the fault lies in one.</summary>
    public string? Source { get; }

    /// <summary>What a user's own metric threw, if it did.</summary>
    public Exception? Cause { get; init; }
}
