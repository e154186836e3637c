namespace MtEval;

/// <summary>A result that Export-EvaluationReport can draw.</summary>
internal interface IReportable
{
    object Result { get; }

    string Signature { get; }
}
