namespace MtEval.Core;

/// <summary>How two systems are tested against each other.</summary>
public enum PairedTest
{
    /// <summary>Swaps each segment between the two at random.</summary>
    Randomization,

    /// <summary>Draws the same segments for both, with replacement.</summary>
    Bootstrap,
}
