namespace MtEval.Core.Joining;

/// <summary>What an input was given as.</summary>
internal enum GivenAs
{
    Baseline,
    System,

    /// <summary>A test set, whose own references stay beside any others.</summary>
    Import,
    Reference,
    Trees,
    Source,
    Documents,
}
