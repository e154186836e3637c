namespace MtEval.Core.Runtime;

/// <summary>Carries an error out of an iterator or a worker thread, to where <see cref="Results"/> makes it a value.</summary>
internal sealed class EvalException(EvalError error, Exception? cause = null) : Exception(error.Message, cause)
{
    public EvalException(ErrorKind kind, string message)
        : this(new EvalError(kind, message)) { }

    public EvalError Error { get; } = error;
}
