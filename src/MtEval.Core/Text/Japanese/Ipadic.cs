using System.Collections.Concurrent;

namespace MtEval.Core.Text.Japanese;

/// <summary>Finds MeCab's IPA dictionary on this machine, and loads it once for the process.</summary>
internal static class Ipadic
{
    public const string Name = "ipadic";

    private const string FolderVariable = "MTEVAL_MECAB_DICTIONARY";
    private const string DataVariable = "MTEVAL_DATA";

    // A dictionary whose sizes are right and whose content is not gets this wrong.
    private const string Probe = "すもも も もも も もも の うち 。 東京 で テレビ を 見 まし た";

    private static readonly ConcurrentDictionary<string, Mecab> Loaded = new();

    /// <summary>Where Install-MetricModel puts it.</summary>
    public static string InstallFolder(Func<string, string?> setting)
    {
        var userData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.GetFullPath(Path.Join(setting(DataVariable) is { Length: > 0 } named ? named : Path.Join(userData, "MtEval"), Name));
    }

    public static FSharpResult<Mecab, EvalError> Load() => Load(Environment.GetEnvironmentVariable);

    /// <summary>A folder that the user named or installed is never passed over, since another copy may give other words.</summary>
    public static FSharpResult<Mecab, EvalError> Load(Func<string, string?> setting)
    {
        if (setting(FolderVariable) is { Length: > 0 } named)
            return Open(Path.GetFullPath(named));
        if (Directory.Exists(InstallFolder(setting)))
            return Open(InstallFolder(setting));

        EvalError? fault = null;
        foreach (var copy in SystemFolders().Where(Directory.Exists).Select(Open))
        {
            if (copy.IsOk)
                return copy;
            fault ??= copy.ErrorValue;
        }

        return Result.Fail<Mecab>(fault ?? Missing("Japanese needs MeCab's IPA dictionary, and this machine has none."));
    }

    public static EvalError Unusable(string folder, string cause) =>
        Missing($"Japanese needs MeCab's IPA dictionary, and the one in {folder} cannot be used: {cause}.", folder);

    private static EvalError Missing(string cause, string? folder = null) =>
        new(
            ErrorKind.MissingDependency,
            $"{cause} Get it with Install-MetricModel {Name}, or set {FolderVariable} to a sound copy's folder. -Tokenizer Char needs no dictionary.",
            folder
        );

    private static string[] SystemFolders() =>
        [
            "/var/lib/mecab/dic/ipadic-utf8",
            "/usr/lib64/mecab/dic/ipadic",
            "/usr/lib/mecab/dic/ipadic",
            "/opt/homebrew/lib/mecab/dic/ipadic",
            "/usr/local/lib/mecab/dic/ipadic",
            Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), "MeCab", "dic", "ipadic"),
        ];

    private static FSharpResult<Mecab, EvalError> Open(string folder)
    {
        if (Loaded.TryGetValue(folder, out var known))
            return Result.Ok(known);

        var mapped = new List<MappedFile>();
        try
        {
            var mecab = new Mecab(new MecabDictionary(folder, Map));
            var words = mecab.Tag(Probe.Replace(" ", ""));
            if (string.Join(' ', words.Select(word => word.Surface)) != Probe || words[0].Class != "名詞")
                throw new InvalidDataException("its files are damaged");

            mapped.Clear();
            return Result.Ok(Loaded.GetOrAdd(folder, mecab));
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return Result.Fail<Mecab>(Unusable(folder, failure.Message.TrimEnd('.')));
        }
        catch (Exception failure) when (failure is EvalException or IndexOutOfRangeException)
        {
            return Result.Fail<Mecab>(Unusable(folder, "its files are damaged"));
        }
        finally
        {
            mapped.ForEach(file => file.Dispose());
        }

        MappedFile Map(string name)
        {
            var path = Path.Join(folder, name);
            mapped.Add(File.Exists(path) ? new MappedFile(path) : throw new InvalidDataException($"it has no {name}"));
            return mapped[^1];
        }
    }
}
