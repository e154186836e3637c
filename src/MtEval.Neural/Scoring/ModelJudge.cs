using Microsoft.ML.OnnxRuntime;
using MtEval.Cache;
using MtEval.Neural.Checkpoints;
using MtEval.Neural.Onnx;

namespace MtEval.Neural.Scoring;

/// <summary>Runs a model on those inputs of the core's batches that the cache lacks. Making one checks the weights, so that a fault shows before any work.</summary>
internal sealed class ModelJudge
{
    private static readonly (Doubts Doubt, string Warning)[] Warnings =
    [
        (Doubts.Cut, "are longer than the model can read, and are cut to its length. What is past that does not count."),
        (
            Doubts.UnknownTokens,
            "have a text that is mostly unknown tokens to the model, so their scores mean little. Does it know their language?"
        ),
        (Doubts.Weightless, "score 0, since no token of one side has any weight. With idf, that is so of words that every reference has."),
    ];

    private readonly string _metric;
    private readonly string _path;
    private readonly string _settings;
    private readonly Func<Checkpoint, ILoadedModel> _make;

    /// <summary><paramref name="settings"/> is all that tells two loaded models of one file apart.</summary>
    public ModelJudge(string metric, Checkpoint file, string fingerprint, string settings, Func<Checkpoint, ILoadedModel> make)
    {
        _metric = metric;
        _path = file.Path;
        Fingerprint = fingerprint;
        _settings = settings;
        _make = make;
        make(file).Dispose();
    }

    public string Fingerprint { get; }

    /// <summary><paramref name="reading"/> is all that decides how texts become tokens and weights.</summary>
    public BatchFunction With(Func<Texts> texts, string reading) =>
        (inputs, context) => Result.Of(() => Judge(inputs, texts(), $"{_metric} {Fingerprint} {_settings} {reading}", context));

    private ImmutableArray<Judgement> Judge(ImmutableArray<MetricInput> inputs, Texts texts, string model, RunContext context)
    {
        using var cache = AnswerCache.Open(context);
        var keys = inputs
            .Select(input => AnswerCache.KeyOf(model, _metric == "BERTScore" ? null : input.Source, input.Candidate, input.Reference))
            .ToList();
        var answers = keys.ConvertAll(cache.Find<Answer>);
        var open = Enumerable.Range(0, inputs.Length).Where(index => answers[index] is null).ToList();
        if (open.Count > 0)
            Run([.. open.Select(index => inputs[index])], texts, context, Keep);

        foreach (var (doubt, warning) in Warnings)
        {
            if (answers.Count(answer => answer!.Doubts.HasFlag(doubt)) is > 0 and var count)
                context.Warn($"{_metric}: {count} of {inputs.Length} segments {warning}");
        }

        return [.. answers.Select(answer => new Judgement(answer!.Score, answer.Precision, answer.Recall))];

        void Keep(int task, Judgement judgement)
        {
            if (!double.IsFinite(judgement.Score + judgement.Precision + judgement.Recall))
                throw ModelFile.Fault(_path, "Its weights give no number, so it is damaged.");
            cache.Store(
                keys[open[task]],
                answers[open[task]] = new Answer(judgement.Score, judgement.Precision, judgement.Recall, texts.DoubtsOf(task))
            );
        }
    }

    private void Run(ImmutableArray<MetricInput> inputs, Texts texts, RunContext context, Action<int, Judgement> take)
    {
        Platform.RequireRuntime();
        try
        {
            Resident.Use((_path, Fingerprint, _settings), Load, model => model.Judge(inputs, texts, context, take), context.Cancellation);
        }
        catch (Exception failure) when (failure is OnnxRuntimeException or IOException)
        {
            throw ModelFile.Fault(_path, $"It could not be run. {failure.Message}");
        }

        ILoadedModel Load()
        {
            Checkpoint.VerifyChecksums(_path, context.Cancellation);
            return _make(Checkpoint.Open(_path));
        }
    }

    private sealed record Answer(double Score, double Precision, double Recall, Doubts Doubts);
}
