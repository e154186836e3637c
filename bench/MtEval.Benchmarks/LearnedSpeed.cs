using System.Diagnostics;
using MtEval.Core;
using MtEval.Core.Metrics.Learned;
using MtEval.Neural;
using MtEval.Neural.Checkpoints;
using MtEval.Neural.Onnx;
using MtEval.Neural.Tokens;
using MtEval.PropertyTests.Built;

namespace MtEval.Benchmarks;

/// <summary>COMET in xlm-roberta-large's shape, beside a plain matrix product, on a folder of source.txt, ref-A.txt and systems/*.txt.</summary>
internal static class LearnedSpeed
{
    private const int Segments = 128;
    private const double GigaflopsPerToken = 0.604;

    public static void SaveModel(string data, string folder)
    {
        var model = new BuiltModel(BuiltModel.PiecesOf(Directory.GetFiles(data, "*.txt", SearchOption.AllDirectories).SelectMany(Lines)))
        {
            Width = 1024,
            Layers = 24,
            Heads = 16,
            Vocabulary = 250_002,
            Hidden = [3072, 1024],
        };
        model.SaveBert(model.SaveComet(folder));
    }

    public static void Print(string data, string folder, int rounds)
    {
        string[][] sides = [Lines($"{data}/systems/Online-A.txt"), Lines($"{data}/ref-A.txt"), Lines($"{data}/source.txt")];
        var inputs = sides[0].Select((text, i) => new MetricInput(sides[2][i], text, sides[1][i], null)).ToArray();
        var tokenizer = ModelTokenizer.Read($"{folder}/tokenizer.json");
        var tokens = sides.SelectMany(side => side).Distinct().Sum(text => tokenizer.Encode(text, 510).Ids.Length);
        foreach (var arithmetic in Enum.GetValues<Arithmetic>())
        {
            var judge = new Engine().OpenComet(folder, arithmetic).ResultValue.Judge(null);
            Console.WriteLine($"{arithmetic}: loaded in {Seconds(() => judge([inputs[0]], RunContext.Quiet)):F1} s.");
            var runs = Enumerable
                .Range(0, rounds)
                .Select(_ => (Limit: PlainRate(folder), Rate: tokens / Seconds(() => judge([.. inputs], new RunContext()))))
                .ToList();
            var rate = Median(runs.Select(run => run.Rate));
            var share = Median(runs.Select(run => run.Rate * GigaflopsPerToken / run.Limit));
            Console.WriteLine(
                $"{arithmetic}: {tokens} tokens at {rate:F0} a second, {share:P0} of the plain product's {Median(runs.Select(run => run.Limit)):F0} GFLOP/s."
            );
        }
        Console.WriteLine($"Peak memory: {Process.GetCurrentProcess().PeakWorkingSet64 / 1e9:F2} GB.");
    }

    /// <summary>The GFLOP/s of 1024 × 1024 × 4096 with packed weights, on every core at once.</summary>
    private static double PlainRate(string folder)
    {
        const int Repeats = 20;
        using var file = Checkpoint.Open($"{folder}/model.safetensors");
        var graph = new Graph(Arithmetic.Single, "x");
        using var step = graph.Build(
            graph.Apply("MatMul", "x", graph.Constant(file.Weight("roberta.encoder.layer.0.output.dense.weight", 1024, 4096)))
        );
        return Environment.ProcessorCount
            * Repeats
            * 2.0
            * 1024
            * 1024
            * 4096
            / 1e9
            / Seconds(() => Parallel.For(0, Environment.ProcessorCount, Multiply));

        void Multiply(int _)
        {
            var x = new Values(Enumerable.Repeat(0.5f, 1024 * 1024).ToArray(), 1024, 1024);
            var y = new Values(new float[1024 * 4096], 1024, 4096);
            for (var i = 0; i < Repeats; i++)
                step.Run([x], y);
        }
    }

    private static string[] Lines(string path) => [.. File.ReadLines(path).Take(Segments)];

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    private static double Seconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
