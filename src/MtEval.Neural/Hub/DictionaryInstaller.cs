using System.Security.Cryptography;
using System.Text;
using MtEval.Core.Text.Japanese;

namespace MtEval.Neural.Hub;

/// <summary>A file of the dictionary, with git's name for its content.</summary>
internal sealed record DictionaryFile(string Name, string BlobId);

/// <summary>Downloads the IPA dictionary that sacreBLEU uses. Its folder appears only when all its files are whole.</summary>
internal sealed class DictionaryInstaller(HubCache settings, ImmutableArray<DictionaryFile> files, RunContext context)
{
    private const string MirrorVariable = "MTEVAL_IPADIC_MIRROR";
    private const string Origin = "https://raw.githubusercontent.com/polm/ipadic-py/df75c40da726582b96b9244809334b3d23fe28df/ipadic/dicdir";
    private const long RoughSize = 53_000_000;

    public static ImmutableArray<DictionaryFile> Released { get; } =
    [
        new("COPYING", "dc7db628f00808db67545ba3686032ef2126e356"),
        new("unk.dic", "449f9c77f3fd94aac7a2ef8c94f79a7a1c386cab"),
        new("char.bin", "09451e3eabee98e979fed8494bef8d2087e23dca"),
        new("matrix.bin", "79ac3475574d2b3374156ca9ec4db9e31744d0f7"),
        new("sys.dic", "aad6b8d30bcb3d1bbc060d4ec5f45d7a60d21bb2"),
    ];

    private string Folder => Ipadic.InstallFolder(settings.Setting);

    private string Drafts => Folder + ".incomplete";

    /// <summary>The copy that scoring would use, which may be the system's.</summary>
    public static MetricModel Describe(HubCache settings) =>
        Describe(Ipadic.Load(settings.Setting) is { IsOk: true } loaded ? loaded.ResultValue.Dictionary.Folder : null);

    public MetricModel Install()
    {
        try
        {
            if (files.All(file => IsWhole(file, Folder)))
                return Describe(Folder);
            if (settings.IsOffline && Describe(settings) is { Installed: true } other)
                return other;
            if (settings.IsOffline)
                throw Failure("It is not installed, and HF_HUB_OFFLINE forbids downloads.");

            Download();
            return Describe(Folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new Location(Folder).Fault(ErrorKind.UnwritableFile, failure.Message);
        }
    }

    private static MetricModel Describe(string? folder) => new(Ipadic.Name, "Japanese", RoughSize, "NAIST-2003", folder);

    private void Download()
    {
        var address = Server.AddressIn(MirrorVariable, settings.Setting(MirrorVariable) ?? Origin);
        using var downloader = new Downloader(new Server(address, address.Host), context);
        Directory.CreateDirectory(Drafts);
        foreach (var file in files.Where(file => !IsWhole(file, Drafts)))
        {
            var draft = Path.Join(Drafts, file.Name);
            downloader.Persisting(
                Ipadic.Name,
                () => File.Exists(draft) ? new FileInfo(draft).Length : 0,
                () => Resume(downloader, file, draft)
            );
            if (IsWhole(file, Drafts))
                continue;

            File.Delete(draft);
            throw Failure($"{file.Name} from {address.Host} does not have the hash that it must have, so it was thrown away.");
        }

        if (Directory.Exists(Folder))
            Directory.Delete(Folder, recursive: true);
        Directory.Move(Drafts, Folder);
    }

    private static long Resume(Downloader downloader, DictionaryFile file, string path)
    {
        using var draft = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        using var answer = downloader.Get(Ipadic.Name, file.Name, draft.Length)?.Answer
            ?? throw Failure(
                $"The server has no {file.Name}. {MirrorVariable} may name the address of a folder that has the dictionary's files."
            );

        // No file is larger than the whole, so a server that says otherwise cannot fill the disk.
        var size = answer.Content.Headers.ContentRange?.Length ?? answer.Content.Headers.ContentLength;
        downloader.Receive(answer, draft, file.Name, size > RoughSize ? RoughSize : size);
        return draft.Length;
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5350", Justification = "Git names content by its SHA-1.")]
    private static bool IsWhole(DictionaryFile file, string folder)
    {
        var path = Path.Join(folder, file.Name);
        if (!File.Exists(path))
            return false;

        var content = File.ReadAllBytes(path);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA1);
        hash.AppendData(Encoding.ASCII.GetBytes($"blob {Numbers.Format(content.Length)}\0"));
        hash.AppendData(content);
        return Convert.ToHexStringLower(hash.GetHashAndReset()) == file.BlobId;
    }

    private static EvalException Failure(string cause) => Downloader.Failure(Ipadic.Name, cause);
}
