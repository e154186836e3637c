using MtEval.Core.Metrics.Learned;
using MtEval.Neural;
using MtEval.Neural.Hub;
using MtEval.PropertyTests.Built;

namespace MtEval.PropertyTests;

/// <summary>Where models are looked for, and what is said of them.</summary>
public sealed class CacheExamples : IDisposable
{
    private static readonly BuiltModel Model = new(["a"])
    {
        Layers = 1,
        Width = 4,
        Positions = 20,
    };

    private readonly string _root = Directory.CreateTempSubdirectory("mteval").FullName;

    private HubCache Cache => new(name => name == "HF_HUB_CACHE" ? _root : null);

    private Engine Engine => new(() => Cache);

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Theory]
    [InlineData("HF_HOME=", ".cache/huggingface/hub")]
    [InlineData("XDG_CACHE_HOME=~/x", "x/huggingface/hub")]
    [InlineData("XDG_CACHE_HOME=~/x HF_HOME=~/h", "h/hub")]
    [InlineData("HF_HOME=~/h HF_HUB_CACHE=~/c", "c")]
    public void The_most_particular_setting_says_where_the_cache_is(string settings, string underHome)
    {
        var values = settings.Split(' ').Select(one => one.Split('=')).ToDictionary(one => one[0], one => one[1]);
        Assert.Equal(
            Path.GetFullPath(underHome, Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)),
            new HubCache(values.GetValueOrDefault).Root
        );
    }

    [Fact]
    public void The_list_has_the_known_models_and_whatever_else_is_whole()
    {
        var bert = Model.SaveBert(Snapshot("FacebookAI--roberta-base"));
        Model.SaveComet(Snapshot("team--comet"));
        Model.SaveBert(Snapshot("team--bert"));
        File.Delete($"{Model.SaveComet(Snapshot("team--no-tokenizer"))}/tokenizer.json");
        File.WriteAllText($"{Model.SaveBert(Snapshot("team--t5"))}/config.json", """{"model_type": "t5"}""");
        var listed = Engine.List();
        Assert.Equal(
            ["roberta-base BERTScore MIT", "team/bert BERTScore ", "team/comet COMET "],
            listed.Where(model => model.Installed && model.Name != "ipadic").Select(model => $"{model.Name} {model.Metric} {model.Licence}")
        );
        var known = listed.Single(model => model.Name == "roberta-base");
        Assert.Equal((Path.GetFullPath(bert), new FileInfo($"{bert}/model.safetensors").Length), (known.Path, known.Size));
        Assert.Equal((KnownModel.All.Length + 3, "COMET", 2_320_000_000), (listed.Length, listed[0].Metric, listed[0].Size));
    }

    [Theory]
    [InlineData("WMT22-comet-DA", "Install-MetricModel Unbabel/wmt22-comet-da,")]
    [InlineData("team/other", "Install-MetricModel team/other,")]
    [InlineData("Unbabel/XCOMET-XL", "is XCOMET")]
    [InlineData("a/../b", "no such folder")]
    public void A_model_that_is_not_there_says_what_to_do(string name, string advice) =>
        Assert.Contains(advice, Engine.OpenComet(name, Arithmetic.Single).ErrorValue.Message);

    [Theory]
    [InlineData("roberta-base", null, "There is no layer 10: roberta-base has 1.")]
    [InlineData("roberta-base", 1, "1")]
    [InlineData(
        "team/bert",
        null,
        "It is not known which layer of team/bert serves BERTScore best. Give -Layer, or layer: in the signature."
    )]
    public void The_layer_is_the_one_asked_for_or_else_the_known_one(string name, int? layer, string expected)
    {
        Model.SaveBert(Snapshot(name.Replace("/", "--")));
        var opened = Engine.OpenBertScore(name, layer, Arithmetic.Single);
        Assert.Equal(expected, opened.IsOk ? opened.ResultValue.Layer : opened.ErrorValue.Message);
    }

    [Fact]
    public void A_short_name_describes_the_known_model_by_its_first_file_of_weights()
    {
        var bert = Model.SaveBert(Snapshot("roberta-base"));
        File.WriteAllText($"{bert}/pytorch_model.bin", "other");
        var size = new FileInfo($"{bert}/model.safetensors").Length;
        Assert.Equal(("roberta-base", size), (Cache.Describe("FacebookAI/roberta-base").Name, Cache.Describe("roberta-base").Size));
        Model.SaveComet(Snapshot("Unbabel--wmt22-cometkiwi-da"));
        Assert.Equal(("CometKiwi", true), (Cache.Describe("wmt22-cometkiwi-da").Metric, Cache.Describe("wmt22-cometkiwi-da").Installed));
    }

    [Theory]
    [InlineData("tokenizer.json")]
    [InlineData("config.json")]
    public void An_encoder_without_its_small_files_is_not_installed(string lost)
    {
        File.Delete($"{Model.SaveBert(Snapshot("team--bert"))}/{lost}");
        File.Delete($"{Model.SaveComet(Snapshot("team--comet"))}/{lost}");
        Assert.DoesNotContain(Engine.List(), model => model.Installed && model.Name != "ipadic");
    }

    [Fact]
    public void A_folder_that_is_not_there_is_said_to_be_missing() =>
        Assert.Contains("no such folder", Engine.OpenComet($"{_root}/gone", Arithmetic.Single).ErrorValue.Message);

    private string Snapshot(string name)
    {
        File.WriteAllText($"{Directory.CreateDirectory($"{_root}/models--{name}/refs")}/main", "one\n");
        return $"{_root}/models--{name}/snapshots/one";
    }
}
