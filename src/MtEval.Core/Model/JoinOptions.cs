namespace MtEval.Core;

/// <summary>What tells which two segments belong together.</summary>
public enum JoinKey
{
    /// <summary>Their ids, with their documents where those are needed.</summary>
    Id,

    /// <summary>Their source texts.</summary>
    Source,

    /// <summary>Their order.</summary>
    Position,
}

/// <summary>What becomes of a segment that only one side has.</summary>
public enum MissingRule
{
    /// <summary>It is left out, with a warning.</summary>
    Skip,

    /// <summary>A missing translation is scored as an empty one. A translation without a reference is still left out.</summary>
    Empty,

    /// <summary>The system is refused.</summary>
    Error,
}
