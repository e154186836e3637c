using MathNet.Numerics;
using MtEval.PropertyTests.Built;

namespace MtEval.PropertyTests.Plain;

/// <summary>A built model in double precision, one text and one number at a time.</summary>
internal sealed class PlainEncoder(BuiltModel model, IEnumerable<Weight> weights, string prefix)
{
    private readonly Dictionary<string, double[][]> _rows = weights.ToDictionary(
        weight => weight.Name,
        weight => weight.Values().Select(value => (double)value).Chunk(weight.Shape[^1]).ToArray()
    );

    public double Scalar(string name) => _rows[name][0][0];

    /// <summary>For texts whose words are each one piece.</summary>
    public int[] Ids(string text) =>
        [0, .. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => Array.IndexOf(model.Pieces, $"\u2581{word}") + 4), 2];

    public double[] Linear(string name, double[] x) =>
        Sum([.. _rows[$"{name}.weight"].Select(row => Dot(row, x))], _rows[$"{name}.bias"][0]);

    /// <summary>By layer and token. The first layer is the embeddings.</summary>
    public List<double[][]> States(int[] ids)
    {
        List<double[][]> states =
        [
            [.. ids.Select((id, at) => Norm($"{prefix}embeddings.", Sum(Row("word", id), Row("position", at + 2), Row("token_type", 0))))],
        ];
        for (var layer = 0; layer < model.Layers; layer++)
            states.Add(Layer($"{prefix}encoder.layer.{layer}.", states[^1]));
        return states;

        double[] Row(string table, int row) => _rows[$"{prefix}embeddings.{table}_embeddings.weight"][row];
    }

    public static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    public static double[] Sum(params double[][] vectors) => [.. vectors[0].Select((_, i) => vectors.Sum(vector => vector[i]))];

    public static double[] Times(double[] vector, double factor) => [.. vector.Select(value => value * factor)];

    public static double[] Softmax(double[] values) => Times([.. values.Select(Math.Exp)], 1 / values.Sum(Math.Exp));

    public static double[] Standard(double[] values, double epsilon)
    {
        double[] centred = [.. values.Select(value => value - values.Average())];
        return Times(centred, 1 / Math.Sqrt(Dot(centred, centred) / values.Length + epsilon));
    }

    private double[][] Layer(string name, double[][] x)
    {
        var queries = Heads("query");
        var keys = Heads("key");
        var values = Heads("value");
        return
        [
            .. x.Select(
                (token, at) =>
                    Forward(
                        Norm(
                            $"{name}attention.output.",
                            Sum(token, Linear($"{name}attention.output.dense", [.. queries[at].SelectMany(Attend)]))
                        )
                    )
            ),
        ];

        double[][][] Heads(string part) =>
            [.. x.Select(token => Linear($"{name}attention.self.{part}", token).Chunk(model.Width / model.Heads).ToArray())];

        double[] Attend(double[] query, int head) =>
            Sum([
                .. Softmax([.. keys.Select(key => Dot(query, key[head]) / Math.Sqrt(query.Length))])
                    .Select((share, at) => Times(values[at][head], share)),
            ]);

        double[] Forward(double[] token)
        {
            double[] inner =
            [
                .. Linear($"{name}intermediate.dense", token).Select(value => value * (1 + SpecialFunctions.Erf(value / Math.Sqrt(2))) / 2),
            ];
            return Norm($"{name}output.", Sum(token, Linear($"{name}output.dense", inner)));
        }
    }

    private double[] Norm(string owner, double[] x) =>
        Sum([.. Standard(x, 1e-5).Zip(_rows[$"{owner}LayerNorm.weight"][0], (a, b) => a * b)], _rows[$"{owner}LayerNorm.bias"][0]);
}
