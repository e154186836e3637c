using MtEval.Core.Metrics.Learned;

namespace MtEval.Core;

/// <summary>The models of learned metrics, in Hugging Face's cache, and the Japanese dictionary. These need the package MtEval.Neural.</summary>
public static class MetricModels
{
    /// <summary>The known models, and then any others that are installed.</summary>
    public static FSharpResult<ImmutableArray<MetricModel>, EvalError> List() => IModelEngine.Load().Map(engine => engine.List());

    /// <summary>Downloads a model, or resumes that. Nothing else in MtEval uses the network.</summary>
    /// <param name="name">A name on the hub, or ipadic.</param>
    /// <param name="token">An access token. Without it, that of HF_TOKEN or of the cache's token file.</param>
    /// <param name="context">Its progress counts megabytes.</param>
    public static FSharpResult<MetricModel, EvalError> Install(string name, string? token = null, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        return IModelEngine.Load().Bind(engine => engine.Install(name, token, context ?? RunContext.Quiet));
    }
}
