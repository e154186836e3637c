using System.Numerics.Tensors;
using MtEval.Neural.Checkpoints;
using MtEval.Neural.Onnx;

namespace MtEval.Neural.Scoring;

/// <summary>A COMET model, as its Python API computes it in single precision. Making one checks its weights, and the first judging loads them.</summary>
internal sealed class Comet : ILoadedModel
{
    private readonly Checkpoint _file;
    private readonly CometSettings _settings;
    private readonly Arithmetic _arithmetic;
    private readonly LayerMix _mix;
    private readonly EncoderWeights _weights;
    private readonly List<Affine> _headWeights = [];
    private Encoder? _encoder;
    private Step? _head;

    public Comet(Checkpoint file, CometSettings settings, EncoderConfig config, Arithmetic arithmetic)
    {
        _file = file;
        _settings = settings;
        _arithmetic = arithmetic;
        _mix = new LayerMix(settings, file, config.Layers);
        _weights = EncoderWeights.Find(file, "encoder.model.", config, _mix.LastLayer);

        // Each linear layer is followed by an activation and a dropout.
        var hidden = (file.Settings.GetValueOrDefault("hidden_sizes") as PythonObject)?.Items.Count;
        for (long n = 0, inputs = FeatureCount * config.Width; ; n++)
        {
            var isLast = hidden is null ? !file.Has($"estimator.ff.{3 * n + 3}.weight") : n == hidden;
            var weight = file.Weight($"estimator.ff.{3 * n}.weight", isLast ? 1 : -1, inputs);
            _headWeights.Add(new Affine(weight, file.Weight($"estimator.ff.{3 * n}.bias", inputs = weight.Shape[0])));
            if (isLast)
                break;
        }
    }

    private int FeatureCount =>
        _settings.Kind switch
        {
            CometKind.Regression => 6,
            CometKind.Referenceless => 4,
            _ => 1,
        };

    private int Width => _weights.Config.Width;

    public void Judge(ImmutableArray<MetricInput> inputs, Texts texts, RunContext context, Action<int, Judgement> take)
    {
        var schedule = new Schedule(context);
        var owners = new List<int>();
        foreach (var (index, input) in inputs.Index())
        {
            foreach (var pass in Passes(input, text => texts.Of(text, index)))
            {
                var longest = _weights.Config.Positions - 2;
                schedule.Add(Array.ConvertAll(pass, ids => ids.Length > longest ? texts.Cut(ids, longest, index) : ids));
                owners.Add(index);
            }
        }

        _encoder ??= new Encoder(_weights, _arithmetic, context.Cancellation);
        var passes = owners.Count / inputs.Length;
        var sums = new double[inputs.Length];
        var done = new int[inputs.Length];
        schedule.Run(Encode, (tasks, vectors) =>
        {
            foreach (var (input, score) in tasks.Select(task => owners[task]).Zip(Head(vectors)))
            {
                sums[input] += score;
                if (++done[input] == passes)
                    take(input, new Judgement(sums[input] / passes));
            }
        });
    }

    public void Dispose()
    {
        _encoder?.Dispose();
        _head?.Dispose();
        _file.Dispose();
    }

    /// <summary>The texts of each run of the head. A unified model reads its texts as one, and the score is the mean of its runs.</summary>
    private int[][][] Passes(MetricInput input, Func<string, int[]> tokens)
    {
        var candidate = tokens(input.Candidate);
        int[][] others =
        [
            .. new[] { _settings.ReadsSource ? input.Source : null, _settings.ReadsReference ? input.Reference : null }
                .OfType<string>()
                .Select(tokens),
        ];
        if (_settings.Kind != CometKind.Unified)
        {
            return
            [
                [candidate, .. Enumerable.Reverse(others)],
            ];
        }
        return others is [var source, var reference]
            ?
            [
                [Joined(source)],
                [Joined(reference)],
                [Joined(source, reference)],
            ]
            :
            [
                [Joined(others)],
            ];

        int[] Joined(params int[][] parts) => [.. candidate, .. parts.SelectMany(part => part.Skip(1).Prepend(part[^1]))];
    }

    private float[][] Encode(List<int[]> texts, CancellationToken cancellation)
    {
        var sums = texts.ConvertAll(_ => new float[Width]);
        _encoder!.Encode(texts, (text, layer, states) => _mix.Add(layer, states, sums[text]), cancellation);
        return [.. sums];
    }

    private float[] Head(float[][][] tasks)
    {
        var size = FeatureCount * Width;
        var scores = new float[tasks.Length];
        var features = new float[tasks.Length * size];
        foreach (var (row, vectors) in tasks.Index())
            Features(vectors, features.AsSpan(row * size, size));
        (_head ??= BuildHead()).Run([new Values(features, tasks.Length, size)], new Values(scores, tasks.Length, 1));
        return scores;
    }

    // The candidate, the text after it, and then its product with and its distance from each other text.
    private void Features(float[][] vectors, Span<float> features)
    {
        foreach (var (index, vector) in vectors.Take(2).Index())
            vector.CopyTo(features[(index * Width)..]);
        for (var other = 1; other < vectors.Length; other++)
        {
            var distance = features.Slice((2 * other + 1) * Width, Width);
            TensorPrimitives.Multiply(vectors[0], vectors[other], features[(2 * other * Width)..]);
            TensorPrimitives.Subtract(vectors[0], vectors[other], distance);
            TensorPrimitives.Abs(distance, distance);
        }
    }

    private Step BuildHead()
    {
        var graph = new Graph(Arithmetic.Single, "x");
        var hidden = _headWeights.SkipLast(1).Aggregate("x", (x, layer) => graph.Apply(_settings.Activation, graph.Linear(x, layer)));
        var score = graph.Linear(hidden, _headWeights[^1]);
        return graph.Build(_settings.FinalActivation is { } final ? graph.Apply(final, score) : score);
    }
}
