namespace MtEval.Core.Scrambling;

/// <summary>Which siblings may change places. Each method allows all that the one before it does.</summary>
internal enum ScrambleMethod
{
    Single,
    Constrained,
    CaseMarkers,
    PostOrder,
}
