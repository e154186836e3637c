using System.Security.Cryptography;
using System.Text;
using MtEval.Core.Text.Japanese;
using MtEval.Neural.Hub;

namespace MtEval.PropertyTests;

public sealed class DictionaryLaws : IDisposable
{
    private static readonly string[] Files = ["sys.dic", "unk.dic", "matrix.bin", "char.bin"];

    private readonly string _folder = Directory.CreateTempSubdirectory("mteval").FullName;
    private readonly Dictionary<string, string> _settings = [];
    private readonly byte[] _content = RandomNumberGenerator.GetBytes(100_000);

    public DictionaryLaws() => _settings["MTEVAL_DATA"] = _folder;

    private string Installed => Path.Join(_folder, "ipadic");

    public void Dispose()
    {
        // Windows keeps a file for as long as it is mapped, and a sound dictionary stays mapped.
        if (!OperatingSystem.IsWindows())
            Directory.Delete(_folder, recursive: true);
    }

    [DictionaryTheory]
    [InlineData("𠮷野家で😀😀を見た。 ＡＢＣ１２３ｶﾀｶﾅ", "𠮷 野家 で 😀😀 を 見 た 。 ＡＢＣ １ ２ ３ ｶﾀｶﾅ")]
    [InlineData("\u3000猫が\0魚を\u3000食べた\t", "猫 が 魚 を 食べ た")]
    [InlineData("aaaaaaaaaaaaaaaaaaaaaaaaaaa", "a a aaaaaaaaaaaaaaaaaaaaaaaaa")]
    [InlineData("", "")]
    public void Words_are_those_of_mecab(string text, string expected) =>
        Assert.Equal(expected, MetricCatalogue.Tokenizer(language: "ja").Value()(text).Value());

    [DictionaryTheory]
    [InlineData("sys.dic", "cut", "sys.dic is cut off")]
    [InlineData("sys.dic", "blanked", "damaged")]
    [InlineData("sys.dic", "recoded", "sys.dic is in EUC-JP")]
    [InlineData("unk.dic", "removed", "it has no unk.dic")]
    [InlineData("unk.dic", "blanked", "unk.dic lacks a script")]
    [InlineData("matrix.bin", "cut", "matrix.bin is cut off")]
    [InlineData("matrix.bin", "blanked", "damaged")]
    [InlineData("char.bin", "cut", "char.bin is cut off")]
    [InlineData("char.bin", "emptied", "char.bin has 0 bytes")]
    public void A_damaged_or_foreign_dictionary_is_refused_and_not_passed_over(string file, string damage, string cause)
    {
        InstallCopy();
        var path = Path.Join(Installed, file);
        var bytes = File.ReadAllBytes(path);
        File.Delete(path);
        if (damage != "removed")
            File.WriteAllBytes(path, Damaged(bytes, damage));

        var error = Ipadic.Load(_settings.GetValueOrDefault).ErrorValue;
        Assert.Equal(ErrorKind.MissingDependency, error.Kind);
        Assert.All([Installed, cause, "Install-MetricModel ipadic"], part => Assert.Contains(part, error.Message));
    }

    [DictionaryFact]
    public void An_installed_copy_comes_before_the_systems()
    {
        InstallCopy();
        Assert.Equal(Installed, DictionaryInstaller.Describe(new HubCache(_settings.GetValueOrDefault)).Path);
    }

    [Fact]
    public void A_download_resumes_and_a_whole_copy_is_not_fetched_again()
    {
        _settings["HF_TOKEN"] = "hf_secret";
        using var mirror = new LoopbackHub(request => Rest(request) with { Sent = 40_000 });

        Assert.Equal(Installed, Install(mirror).Value().Path);
        Install(mirror).Value();

        Assert.Equal(_content, File.ReadAllBytes(Path.Join(Installed, "sys.dic")));
        Assert.Equal([new("/dic/sys.dic", 0, null), new("/dic/sys.dic", 40_000, null), new("/dic/sys.dic", 80_000, null)], mirror.Requests);
    }

    [Theory]
    [InlineData(200, "does not have the hash")]
    [InlineData(404, "MTEVAL_IPADIC_MIRROR")]
    [InlineData(403, "127.0.0.1 answers 403.")]
    public void A_failed_download_installs_nothing(int status, string cause)
    {
        using var mirror = new LoopbackHub(_ => new HubAnswer(status, Body: [1, 2, 3]));
        var error = Install(mirror).ErrorValue;

        Assert.Equal(ErrorKind.DownloadFailed, error.Kind);
        Assert.Contains(cause, error.Message);
        Assert.False(Directory.Exists(Installed));
    }

    private static byte[] Damaged(byte[] bytes, string damage) =>
        damage switch
        {
            "cut" => bytes[..^100],
            "blanked" => [.. bytes[..72], .. new byte[bytes.Length - 72]],
            "recoded" => [.. bytes[..40], .. "EUC-JP"u8, .. bytes[46..]],
            _ => [],
        };

    private void InstallCopy()
    {
        Directory.CreateDirectory(Installed);
        foreach (var file in Files)
            File.Copy(Path.Join(Ipadic.Load().Value().Dictionary.Folder, file), Path.Join(Installed, file));
    }

    private HubAnswer Rest(HubRequest request) =>
        request.From == 0
            ? new HubAnswer(200, Body: _content)
            : new HubAnswer(
                206,
                $"Content-Range: bytes {request.From}-{_content.Length - 1}/{_content.Length}\r\n",
                _content[request.From..]
            );

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5350", Justification = "Git names content by its SHA-1.")]
    private FSharpResult<MetricModel, EvalError> Install(LoopbackHub mirror)
    {
        _settings["MTEVAL_IPADIC_MIRROR"] = $"{mirror.Address}/dic";
        var id = Convert.ToHexStringLower(SHA1.HashData([.. Encoding.ASCII.GetBytes($"blob {_content.Length}\0"), .. _content]));
        return Result.Of(
            new DictionaryInstaller(new HubCache(_settings.GetValueOrDefault), [new("sys.dic", id)], RunContext.Quiet).Install
        );
    }
}
