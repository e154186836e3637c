namespace MtEval.Core.Model;

/// <summary>Carries an error out of an iterator or a worker thread, to where <see cref="Result"/> makes it a value.</summary>
internal sealed class EvalException(EvalError error) : Exception(error.Message, error.Cause)
{
    public EvalException(ErrorKind kind, string message)
        : this(new EvalError(kind, message)) { }

    public EvalError Error { get; } = error;
}
