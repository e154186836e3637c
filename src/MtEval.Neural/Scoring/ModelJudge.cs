using Microsoft.ML.OnnxRuntime;
using MtEval.Neural.Checkpoints;

namespace MtEval.Neural.Scoring;

/// <summary>Runs a model on the core's batches. Making one checks the weights, so that a fault shows before any work.</summary>
internal sealed class ModelJudge
{
    private readonly string _metric;
    private readonly string _path;
    private readonly object _key;
    private readonly Func<Checkpoint, ILoadedModel> _make;

    /// <summary><paramref name="settings"/> is all that tells two loaded models of one file apart.</summary>
    public ModelJudge(string metric, Checkpoint file, string fingerprint, object settings, Func<Checkpoint, ILoadedModel> make)
    {
        (_metric, _path, Fingerprint, _key, _make) = (metric, file.Path, fingerprint, (file.Path, fingerprint, settings), make);
        make(file).Dispose();
    }

    public string Fingerprint { get; }

    public BatchFunction With(Func<Texts> texts) => (inputs, context, _) => Result.Of(() => Judge(inputs, texts(), context));

    private ImmutableArray<Judgement> Judge(ImmutableArray<MetricInput> inputs, Texts texts, RunContext context)
    {
        try
        {
            var judgements = Resident.Use(
                _key,
                () => _make(Checkpoint.Open(_path)),
                model => model.Judge(inputs, texts, context),
                context.Cancellation
            );
            if (texts.CutInputs > 0)
            {
                context.Warn(
                    $"{_metric}: {texts.CutInputs} of {inputs.Length} segments are longer than the model can read, and are cut to its length. What is past that does not count."
                );
            }
            return Array.TrueForAll(judgements, one => double.IsFinite(one.Score))
                ? [.. judgements]
                : throw ModelFile.Fault(_path, "Its weights give no number, so it is damaged.");
        }
        catch (Exception failure) when (failure is OnnxRuntimeException or IOException)
        {
            throw ModelFile.Fault(_path, $"It could not be run. {failure.Message}");
        }
    }
}
