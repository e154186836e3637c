using MtEval.Core.Metrics.Custom;

namespace MtEval.Core.Metrics.Learned;

internal enum Arithmetic
{
    Single,
    Int8,
}

/// <summary>A model that has been found and checked. Its weights are loaded when it is first asked to judge.</summary>
/// <param name="Metric">The name of its results.</param>
/// <param name="Name">Its name on the hub, or its folder.</param>
/// <param name="Fingerprint">That of its weights.</param>
/// <param name="Layer">The layer that it reads, as a signature spells it.</param>
/// <param name="Judge">Makes its judge, given the references that weigh its words, if any do.</param>
internal sealed record LearnedModel(
    string Metric,
    string Name,
    string Fingerprint,
    string Layer,
    Func<IEnumerable<string>?, BatchFunction> Judge
)
{
    public bool NeedsSources { get; init; }

    public bool NeedsReferences { get; init; } = true;
}

/// <summary>What runs learned models. It is an assembly of its own, which is loaded on first use.</summary>
internal interface IModelEngine
{
    private static readonly Lazy<IModelEngine?> Loaded = new(() =>
        Type.GetType("MtEval.Neural.Engine, MtEval.Neural") is { } type ? (IModelEngine?)Activator.CreateInstance(type) : null
    );

    static FSharpResult<IModelEngine, EvalError> Load() =>
        Loaded.Value.OrFail(
            new EvalError(ErrorKind.MissingDependency, "Learned metrics need the package MtEval.Neural beside MtEval.Core.")
        );

    FSharpResult<LearnedModel, EvalError> OpenComet(string model, Arithmetic arithmetic);

    FSharpResult<LearnedModel, EvalError> OpenBertScore(string model, int? layer, Arithmetic arithmetic);

    ImmutableArray<MetricModel> List();

    FSharpResult<MetricModel, EvalError> Install(string name, string? token, RunContext context);
}
