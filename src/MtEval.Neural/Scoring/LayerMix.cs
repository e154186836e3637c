using System.Numerics.Tensors;
using MtEval.Neural.Checkpoints;

namespace MtEval.Neural.Scoring;

/// <summary>Makes one vector of a text: a weighted sum, over the layers, of its first token or of the mean of all.</summary>
internal sealed class LayerMix
{
    private readonly double[] _weights;
    private readonly bool _standardises;
    private readonly bool _poolsFirstToken;

    public LayerMix(CometSettings settings, Checkpoint file, int layers)
    {
        _standardises = settings.Standardises && settings.Layer is null;
        _poolsFirstToken = settings.PoolsFirstToken;
        if (settings.Layer is { } only)
        {
            _weights =
                only <= layers
                    ? [.. new double[only], 1]
                    : throw ModelFile.Fault(file.Path, $"It asks for layer {only}, and its encoder has {layers}.");
            return;
        }

        double[] scalars = [.. Enumerable.Range(0, layers + 1).Select(layer => Scalar($"scalar_parameters.{layer}"))];
        var gamma = Scalar("gamma");
        _weights = Array.ConvertAll(settings.IsSparse ? Sparsemax(scalars) : Softmax(scalars), weight => gamma * weight);

        double Scalar(string name) => file.Weight($"layerwise_attention.{name}", 1).Read()[0];
    }

    /// <summary>No layer after this has any weight, so none is computed.</summary>
    public int LastLayer => Math.Max(0, Array.FindLastIndex(_weights, weight => weight != 0));

    public void Add(int layer, ReadOnlySpan<float> states, float[] sum)
    {
        if (_weights[layer] == 0)
            return;
        var (mean, deviation) = _standardises ? Moments(states) : (0, 1);
        var tokens = _poolsFirstToken ? 1 : states.Length / sum.Length;
        for (var token = 0; token < tokens; token++)
        {
            TensorPrimitives.MultiplyAdd(
                states.Slice(token * sum.Length, sum.Length),
                (float)(_weights[layer] / deviation / tokens),
                sum,
                sum
            );
        }
        TensorPrimitives.Subtract(sum, (float)(_weights[layer] * mean / deviation), sum);
    }

    private static (double Mean, double Deviation) Moments(ReadOnlySpan<float> states)
    {
        var sum = 0.0;
        var squares = 0.0;
        foreach (double value in states)
            (sum, squares) = (sum + value, squares + value * value);
        var mean = sum / states.Length;
        return (mean, Math.Sqrt(Math.Max(0, squares / states.Length - mean * mean) + 1e-12));
    }

    private static double[] Softmax(double[] scalars)
    {
        var powers = Array.ConvertAll(scalars, scalar => Math.Exp(scalar - scalars.Max()));
        return Array.ConvertAll(powers, power => power / powers.Sum());
    }

    private static double[] Sparsemax(double[] scalars)
    {
        var threshold = Enumerable.Range(1, scalars.Length).Max(count => (scalars.OrderDescending().Take(count).Sum() - 1) / count);
        return Array.ConvertAll(scalars, scalar => Math.Max(0, scalar - threshold));
    }
}
