namespace MtEval.Core.Kernels;

/// <summary>One step of an alignment, seen from the reference.</summary>
internal enum Edit : byte
{
    Match,
    Substitution,

    /// <summary>A candidate word that the reference lacks.</summary>
    Insertion,

    /// <summary>A reference word that the candidate lacks.</summary>
    Deletion,
}
