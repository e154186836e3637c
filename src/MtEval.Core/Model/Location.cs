namespace MtEval.Core.Model;

/// <summary>A place in an input. Line 0 stands for the input as a whole.</summary>
internal sealed record Location(string Source, int Line = 0)
{
    public EvalException Fault(ErrorKind kind, string cause) => new(Error(kind, cause));

    public EvalError Error(ErrorKind kind, string cause) => new(kind, $"{this}: {cause}", Source);

    /// <summary>Gives this place to an error that does not know its own.</summary>
    public EvalError Locate(EvalError error) =>
        error.Source is null ? Error(error.Kind, error.Message) with { Cause = error.Cause } : error;

    public override string ToString() => Line > 0 ? $"{Source}, line {Line}" : Source;

    /// <summary>A piece of the input, short enough to stand in a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length > 60 ? $"'{text[..57]}...'" : $"'{text}'";
}
