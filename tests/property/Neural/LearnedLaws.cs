using MtEval.Core.Metrics.Learned;
using MtEval.Neural;
using MtEval.PropertyTests.Built;
using static MtEval.PropertyTests.Plain.PlainEncoder;

namespace MtEval.PropertyTests;

/// <summary>COMET and BERTScore on checkpoints that are built here, against plain arithmetic.</summary>
public sealed class LearnedLaws : IDisposable
{
    private static readonly BuiltModel Model = new(BuiltModel.PiecesOf(["a b c d e f g h"]));
    private static readonly ImmutableArray<MetricInput> Inputs =
    [
        .. Enumerable.Range(0, 12).Select(seed => new MetricInput(Text(20 + seed % 4), Text(seed % 9), Text(30 + seed % 4), null)),
    ];

    private readonly string _folder = Directory.CreateTempSubdirectory("mteval").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData("regression_metric", "softmax", true, -1)]
    [InlineData("regression_metric", "sparsemax", false, -1)]
    [InlineData("regression_metric", "softmax", true, 2)]
    [InlineData("referenceless_regression_metric", "sparsemax", true, -1)]
    [InlineData("unified_metric", "sparsemax", false, -1)]
    [InlineData("unified_metric", "softmax", true, 0)]
    public void CometEqualsPlainArithmetic(string kind, string transformation, bool standardises, int layer)
    {
        var layerKey = kind == "unified_metric" ? "sent_layer" : "layer";
        var model = Model with
        {
            Kind = kind,
            Settings =
            [
                ("layer_transformation", transformation),
                ("layer_norm", standardises),
                (layerKey, layer < 0 ? "mix" : layer),
                ("final_activation", "Sigmoid"),
            ],
        };
        var plain = new PlainEncoder(model, model.Comet(), "encoder.model.");
        double[] scalars =
        [
            .. Enumerable.Range(0, model.Layers + 1).Select(n => plain.Scalar($"layerwise_attention.scalar_parameters.{n}")),
        ];
        var shares = Times(transformation == "softmax" ? Softmax(scalars) : OnSimplex(scalars), plain.Scalar("layerwise_attention.gamma"));

        var scores = Comet(model.SaveComet(_folder, model.Comet().Select(weight => weight with { IsView = layer == 2 })));
        Assert.All(Inputs.Zip(scores), one =>
            Assert.Equal(
                Expected(plain.Ids(one.First.Candidate), plain.Ids(one.First.Source!), plain.Ids(one.First.Reference!)),
                one.Second,
                1e-5
            )
        );
        Assert.True(scores.Max() - scores.Min() > 1e-3 || layer == 0);

        double Expected(int[] mt, int[] source, int[] reference) =>
            kind switch
            {
                "unified_metric" => new int[][]
                {
                    [.. mt, 2, .. source[1..]],
                    [.. mt, 2, .. reference[1..]],
                    [.. mt, 2, .. source[1..], 2, .. reference[1..]],
                }.Average(ids => Head(Tokens(ids)[0])),
                "regression_metric" => Head([.. Mean(mt), .. Mean(reference), .. Against(mt, reference), .. Against(mt, source)]),
                _ => Head([.. Mean(mt), .. Mean(source), .. Against(mt, source)]),
            };

        double[] Against(int[] a, int[] b) =>
            [.. Mean(a).Zip(Mean(b), (x, y) => x * y), .. Mean(a).Zip(Mean(b), (x, y) => Math.Abs(x - y))];

        double[] Mean(int[] ids) => Times(Sum(Tokens(ids)), 1.0 / ids.Length);

        double[][] Tokens(int[] ids)
        {
            var states = plain.States(ids);
            var flat = states
                .Select(tokens => tokens.SelectMany(token => token).ToArray())
                .Select(all => standardises ? Standard(all, 1e-12) : all);
            return layer >= 0 ? states[layer] : [.. Sum([.. flat.Zip(shares, Times)]).Chunk(model.Width)];
        }

        double Head(double[] x) =>
            1 / (1 + Math.Exp(-plain.Linear("estimator.ff.6", Tanh("estimator.ff.3", Tanh("estimator.ff.0", x)))[0]));

        double[] Tanh(string name, double[] x) => [.. plain.Linear(name, x).Select(Math.Tanh)];
    }

    [Theory]
    [InlineData("F32", false)]
    [InlineData("F16", true)]
    [InlineData("BF16", false)]
    public void BertScoreEqualsPlainArithmetic(string type, bool usesIdf)
    {
        var plain = new PlainEncoder(Model, Model.Encoder("roberta."), "roberta.");
        string[] references = [.. Inputs.Select(input => input.Reference!)];
        var judge = new Engine()
            .OpenBertScore(Model.SaveBert(_folder, type), 2, Arithmetic.Single)
            .Value()
            .Judge(usesIdf ? references : null);
        foreach (var (input, judged) in Inputs.Zip(judge(Inputs, RunContext.Quiet).Value()))
        {
            var precision = Matched(input.Candidate, input.Reference!);
            var recall = Matched(input.Reference!, input.Candidate);
            Assert.Equal(precision, judged.Precision, 1e-5);
            Assert.Equal(2 * precision * recall / (precision + recall), judged.Score, 1e-5);
        }

        double Matched(string own, string other)
        {
            double[] weights =
            [
                .. own.Split(' ')
                    .Select(word =>
                        usesIdf ? Math.Log((references.Length + 1.0) / (references.Count(text => text.Contains(word)) + 1)) : 1
                    ),
            ];
            return weights.Sum() == 0
                ? 0
                : Dot(weights, [.. Units(own)[1..^1].Select(token => Units(other).Max(match => Dot(token, match)))]) / weights.Sum();
        }

        double[][] Units(string text) =>
            [.. plain.States(plain.Ids(text))[2].Select(token => Times(token, 1 / Math.Sqrt(Dot(token, token))))];
    }

    [Fact]
    public void AScoreDoesNotDependOnItsBatchAndInt8StaysNear()
    {
        var folder = (Model with { Width = 160 }).SaveComet(_folder);
        var single = Comet(folder);
        var rounded = Comet(folder, Arithmetic.Int8);
        Assert.InRange(single.Zip(rounded, (a, b) => Math.Abs(a - b)).Max(), 1e-6, 0.02);
        Assert.Equal(single[5], Comet(folder, inputs: [Inputs[5]])[0], 1e-5);
        Assert.Equal(rounded[5], Comet(folder, Arithmetic.Int8, [Inputs[5]])[0], 1e-5);
    }

    [Fact]
    public void LongSegmentsAreCutWithOneWarning()
    {
        var warnings = new List<string>();
        string[] texts = ["a b c d", "a b c d e", "a b c d f g", "a b c"];
        var judge = new Engine().OpenComet((Model with { Positions = 10 }).SaveComet(_folder), Arithmetic.Single).Value().Judge(null);
        var scores = judge([.. texts.Select(text => new MetricInput("a", text, "b", null))], new RunContext { Warn = warnings.Add })
            .Value();
        Assert.Equal([true, true, true, false], scores.Select(one => Math.Abs(one.Score - scores[0].Score) < 1e-6));
        Assert.Contains("2 of 4", Assert.Single(warnings));
    }

    [Fact]
    public void FaultsAreNamed()
    {
        Refused(
            "lacks the weight estimator.ff.3.bias",
            Model.SaveComet(_folder, Model.Comet().Where(weight => weight.Name != "estimator.ff.3.bias"))
        );
        Refused(
            "shape [12, 96], where the model's settings ask for [any, 64]",
            (Model with { Kind = "referenceless_regression_metric" }).SaveComet(_folder, Model.Comet())
        );
        Refused("XCOMET", (Model with { Kind = "xcomet_metric" }).SaveComet(_folder));
        Refused("pool is 'max'", (Model with { Settings = [("pool", "max")] }).SaveComet(_folder));
        File.WriteAllText($"{_folder}/checkpoints/model.ckpt", "version https://git-lfs.github.com/spec/v1\n");
        Refused("Git LFS", _folder);

        static void Refused(string cause, string folder) =>
            Assert.Contains(cause, new Engine().OpenComet(folder, Arithmetic.Single).ErrorValue.Message);
    }

    [Fact]
    public void WhatAPickleNamesIsPassedOver()
    {
        var call = new WeightFiles.Pickled($"cos\nmkdir\nX{(char)(_folder.Length + 4)}\0\0\0{_folder}/ran\u0085R");
        Assert.Equal(Comet(Model.SaveComet($"{_folder}/a")), Comet((Model with { Settings = [("loss", call)] }).SaveComet($"{_folder}/b")));
        Assert.False(Directory.Exists($"{_folder}/ran"));
    }

    [Theory]
    [InlineData("checkpoints/model.ckpt")]
    [InlineData("model.safetensors")]
    [InlineData("tokenizer.json")]
    [InlineData("config.json")]
    [InlineData("hparams.yaml")]
    public void ADamagedFileGivesAnErrorOrANumber(string file)
    {
        var model = Model with { Layers = 1, Width = 4, Positions = 40 };
        var path = $"{model.SaveBert(model.SaveComet(_folder))}/{file}";
        var random = new Random(1);
        var refused = 0;
        var whole = File.ReadAllBytes(path);
        for (var round = 0; round < 200; round++)
        {
            var bytes = whole[..(round % 5 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            bytes[random.Next(Math.Min(bytes.Length, round % 2 == 0 ? 4000 : int.MaxValue))] = (byte)random.Next(256);
            File.Delete(path);
            File.WriteAllBytes(path, bytes);
            var opened =
                file == "model.safetensors"
                    ? new Engine().OpenBertScore(_folder, 1, Arithmetic.Single)
                    : new Engine().OpenComet(_folder, Arithmetic.Single);
            var judged = opened.Bind(learned => learned.Judge(null)(Inputs[..2], RunContext.Quiet));
            refused += judged.IsError ? 1 : 0;
            Assert.True(
                judged.IsOk ? judged.ResultValue.All(one => double.IsFinite(one.Score)) : judged.ErrorValue.Kind == ErrorKind.InvalidModel,
                $"Round {round}"
            );
        }
        Assert.InRange(refused, 30, 200);
    }

    private static double[] Comet(string folder, Arithmetic arithmetic = Arithmetic.Single, ImmutableArray<MetricInput>? inputs = null) =>
        [
            .. new Engine()
                .OpenComet(folder, arithmetic)
                .Value()
                .Judge(null)(inputs ?? Inputs, RunContext.Quiet)
                .Value()
                .Select(one => one.Score),
        ];

    private static string Text(int seed) => string.Join(' ', new Random(seed).GetItems<char>("abcdefgh", 2 + seed % 5));

    /// <summary>The nearest point whose parts sum to 1, found by bisection.</summary>
    private static double[] OnSimplex(double[] values)
    {
        var cut = MathNet.Numerics.RootFinding.Bisection.FindRoot(at => values.Sum(value => Math.Max(0, value - at)) - 1, -9, 9, 1e-12);
        return [.. values.Select(value => Math.Max(0, value - cut))];
    }
}
