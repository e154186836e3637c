namespace MtEval.Core;

/// <summary>Which siblings of a dependency tree may change places. Each method allows all that the one before it does.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "Single is the paper's name for the written order.")]
public enum ScrambleMethod
{
    /// <summary>None: only the written order counts.</summary>
    Single,

    /// <summary>Adjacent case phrases under a verb or an adjective, where no reader would be misled.</summary>
    Constrained,

    /// <summary>All case phrases, among the places that they hold.</summary>
    CaseMarkers,

    /// <summary>All children of a node.</summary>
    PostOrder,
}
