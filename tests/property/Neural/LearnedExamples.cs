using MtEval.PropertyTests.Built;

namespace MtEval.PropertyTests;

/// <summary>What a built model's settings and a metric's options do to the name, the signature and the score.</summary>
public sealed class LearnedExamples : IDisposable
{
    private static readonly BuiltModel Model = new(BuiltModel.PiecesOf(["a b c d"])) { Layers = 2, Positions = 30 };
    private static readonly TestRow Row = new()
    {
        Source = "d a",
        Candidate = "a b",
        References = ["a c c"],
    };

    private readonly string _folder = Directory.CreateTempSubdirectory("mteval").FullName;
    private readonly List<string> _warnings = [];
    private int _saved;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData("regression_metric", "", "COMET", true, true)]
    [InlineData("referenceless_regression_metric", "", "COMET", true, false)]
    [InlineData("unified_metric", "", "COMET", true, true)]
    [InlineData("unified_metric", "mt src", "CometKiwi", true, false)]
    [InlineData("unified_metric", "mt ref", "COMET", false, true)]
    public void The_model_says_what_it_is_called_and_what_it_needs(
        string kind,
        string inputs,
        string name,
        bool needsSource,
        bool needsReference
    )
    {
        var model = Model with { Kind = kind, Settings = inputs == "" ? [] : [("input_segments", inputs.Split(' ').ToList<object>())] };
        foreach (var metric in "COMET CometKiwi".Split(' ').Select(asked => $"{asked}|model:{Saved(model)}"))
        {
            Assert.Equal(name, Score(metric, Row).Value().Metric);
            Assert.Equal(needsSource, Score(metric, Row with { Source = null }).IsError);
            Assert.Equal(needsReference, Score(metric, Row with { References = [] }).IsError);
        }
    }

    [Fact]
    public void Only_a_unified_model_mixes_sparsely_unasked_and_the_patch_undoes_it()
    {
        foreach (var (kind, unasked) in new[] { ("regression_metric", "softmax"), ("unified_metric", "sparsemax") })
        {
            Assert.NotEqual(Mixed("softmax"), Mixed("sparsemax"));
            Assert.Equal(Mixed(unasked), Mixed(null));
            Assert.Equal(Mixed("softmax"), Mixed("sparsemax", "layer_transformation: sparsemax_patch"));

            double Mixed(string? transformation, string yaml = "")
            {
                var folder = Saved(Model with { Kind = kind, Settings = [("layer_transformation", transformation)] });
                File.AppendAllText($"{_folder}/{folder}/hparams.yaml", yaml);
                return Score($"COMET|model:{folder}", Row).Value().Score;
            }
        }
    }

    [Theory]
    [InlineData("encoder_model", "T5", "encoder_model is 'T5'")]
    [InlineData("layer", "top", "layer is 'top'")]
    [InlineData("layer", 3, "asks for layer 3, and its encoder has 2")]
    [InlineData("final_activation", "Swish", "final_activation is 'Swish'")]
    public void A_setting_that_cannot_be_followed_is_refused(string key, object value, string cause) =>
        Assert.Contains(cause, Score($"COMET|model:{Saved(Model with { Settings = [(key, value)] })}", Row).ErrorValue.Message);

    [Fact]
    public void A_tokenizer_of_another_model_is_refused() =>
        Assert.Contains(
            "gives the id 6",
            Score($"COMET|model:{Saved(Model with { Vocabulary = 6 })}", Row with { Source = "a" }).ErrorValue.Message
        );

    [Fact]
    public void A_signature_names_the_model_and_holds_it_to_its_weights_and_layer()
    {
        var score = Score($"COMET|model:{Saved(Model)}", Row).Value();
        Assert.Contains($"model:{Path.Join(_folder, "1")}|", score.Signature);
        Assert.Equal(score.Score, Score(score.Signature, Row).Value().Score);
        Assert.Contains("another layer, mix", Score(score.Signature.Replace("layer:mix", "layer:1"), Row).ErrorValue.Message);
        Assert.Contains("another fingerprint", Score(score.Signature.Replace("weights:", "weights:0"), Row).ErrorValue.Message);
    }

    [Fact]
    public void BertScore_is_rescaled_by_three_numbers_or_by_its_layers_row()
    {
        File.WriteAllText($"{_folder}/base.tsv", "LAYER,P,R,F\n0,0.1,0.1,0.1\n1,broken\n1,0.2,0.5,0.6\n");
        var raw = Bert("", Row).Value();
        var rescaled = Bert("|rescale:base.tsv", Row).Value();
        Near((raw.Precision!.Value - 0.2) / 0.8, rescaled.Precision);
        Near((raw.Recall!.Value - 0.5) / 0.5, rescaled.Recall);
        Near((raw.Score - 0.6) / 0.4, rescaled.Score);
        Assert.Contains("baseline:0.2,0.5,0.6", rescaled.Signature);
        Near(rescaled.Score, Score(rescaled.Signature, Row).Value().Score);
        Assert.Contains("three numbers below 1", Bert("|baseline:0.2,1,0.6", Row).ErrorValue.Message);
        File.WriteAllText($"{_folder}/base.tsv", "LAYER,P,R,F\n0,0.1,0.1,0.1\n");
        Assert.Contains("no row for layer 1", Bert("|rescale:base.tsv", Row).ErrorValue.Message);
    }

    [Fact]
    public void An_empty_side_scores_0_and_only_weightless_words_are_a_warning()
    {
        var empty = Bert("", Row with { Candidate = " " }).Value();
        Assert.Equal((0, 0, 0), (empty.Score, empty.Precision, empty.Recall));
        Assert.Equal(0, Bert("", Row with { References = [" "] }).Value().Score);
        Assert.DoesNotContain(_warnings, warning => warning.Contains("any weight"));
        Assert.Equal(0, Bert("|idf:yes", Row).Value().Score);
        Assert.Contains(_warnings, warning => warning.Contains("1 of 1 segments score 0"));
    }

    [Fact]
    public void The_tokenizers_settings_can_shorten_what_BertScore_reads()
    {
        File.WriteAllText($"{Model.SaveBert($"{_folder}/bert")}/tokenizer_config.json", """{"model_max_length": 3}""");
        Assert.Equal(1, Bert("", Row).Value().Score, 1e-5);
        Assert.Contains("1 of 1 segments are longer", Assert.Single(_warnings));
    }

    [Fact]
    public void A_signature_calls_a_known_model_by_its_full_name()
    {
        var engine = new Neural.Engine(() => new Neural.Hub.HubCache(name => name == "HF_HUB_CACHE" ? _folder : null));
        Model.SaveCache(_folder);
        Assert.Equal("Unbabel/wmt22-cometkiwi-da", engine.OpenComet("wmt22-cometkiwi-da", default).Value().Name);
    }

    [Fact]
    public async Task Threads_take_turns_at_a_model()
    {
        var metric = $"COMET|model:{Saved(Model)}";
        var here = Score(metric, Row).Value().Score;
        var there = Task.Factory.StartNew(
            () => Score(metric, Row).Value().Score,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        Assert.Equal(here, await there);
    }

    [Theory]
    [InlineData("COMET", "model:Unbabel/wmt22-comet-da")]
    [InlineData("CometKiwi", "model:Unbabel/wmt22-cometkiwi-da")]
    public void Each_name_has_its_own_model_and_needs_sources(string name, string model)
    {
        var metric = SetOf(name).Metrics.Single();
        Assert.Contains(model, metric.Options);
        Assert.Equal(
            (true, name == "COMET"),
            (((Core.Metrics.Custom.JudgedScorer)metric.Scorer).NeedsSources, metric.Scorer.NeedsReferences)
        );
    }

    [Fact]
    public void A_final_activation_is_applied_to_the_score()
    {
        var plain = Score($"COMET|model:{Saved(Model)}", Row).Value().Score;
        var squeezed = Score($"COMET|model:{Saved(Model with { Settings = [("final_activation", "Sigmoid")] })}", Row).Value().Score;
        Assert.Equal(1 / (1 + Math.Exp(-plain)), squeezed, 1e-5);
        Assert.DoesNotContain(_warnings, warning => warning.Contains("longer than"));
    }

    [Fact]
    public void The_head_is_found_in_the_weights_where_the_settings_do_not_list_it() =>
        Assert.Equal(
            Score($"COMET|model:{Saved(Model)}", Row).Value().Score,
            Score($"COMET|model:{Saved(Model with { Settings = [("hidden_sizes", null)] })}", Row).Value().Score
        );

    [Fact]
    public void A_model_without_references_does_not_read_them()
    {
        var metric = $"COMET|model:{Saved(Model with { Kind = "referenceless_regression_metric" })}";
        Assert.Equal(Score(metric, Row).Value().Score, Score(metric, Row with { References = [] }).Value().Score);
    }

    [Fact]
    public void A_schedule_encodes_each_text_once_and_judges_tasks_as_they_become_ready()
    {
        var steps = new List<(int Done, int Total)>();
        var encoded = new List<int>();
        var judged = new List<(int Task, int Batches)>();
        var schedule = new Neural.Scoring.Schedule(new RunContext { Threads = 1, Progress = (done, total) => steps.Add((done, total)) });
        for (var task = 0; task < 300; task++)
            schedule.Add(Text(task), Text(-1 - task / 100));
        schedule.Run(Encode, (tasks, vectors) =>
        {
            Assert.Equal(tasks.Select(task => (task, -1 - task / 100)), vectors.Select(own => ((int)own[0][0], (int)own[1][0])));
            judged.AddRange(tasks.Select(task => (task, steps.Count)));
        });
        Assert.Equal(Enumerable.Range(-3, 303), encoded.Order());
        Assert.Equal(Enumerable.Range(0, 300), judged.Select(one => one.Task));
        Assert.Equal(2, judged[0].Batches);
        Assert.Equal([520, 1040, 1560, 2080, 2560, 2800, 2920, 3020, 3030], steps.Select(step => step.Done));
        Assert.All(steps, step => Assert.Equal(3030, step.Total));

        static int[] Text(int id) => [.. Enumerable.Repeat(id, 10)];

        float[][] Encode(List<int[]> texts, CancellationToken _)
        {
            encoded.AddRange(texts.Select(ids => ids[0]));
            return [.. texts.Select(ids => new float[] { ids[0] })];
        }
    }

    private string Saved(BuiltModel model) => Path.GetFileName(model.SaveComet($"{_folder}/{++_saved}"));

    private FSharpResult<SystemScore, EvalError> Bert(string options, TestRow row)
    {
        if (!Directory.Exists($"{_folder}/bert"))
            Model.SaveBert($"{_folder}/bert");
        return Score($"BERTScore|model:bert|layer:1{options}", row);
    }

    private FSharpResult<SystemScore, EvalError> Score(string metric, TestRow row) =>
        MetricSet
            .Parse([metric], new MetricOptions { Folder = _folder })
            .Bind(metrics =>
                Evaluation.ScoreSystems(TestSets.Collect().Finish([row]).Value(), metrics, null, new RunContext { Warn = _warnings.Add })
            )
            .Unless(outcome => outcome.Faults.FirstOrDefault())
            .Map(outcome => outcome.Results.Single());
}
