using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace MtEval.Core.Text.Tokenizers;

/// <summary>Finds MeCab and the IPA dictionary, and loads them once for the process.</summary>
internal static class Mecab
{
    private const string LibraryVariable = "MTEVAL_MECAB_LIBRARY";
    private const string DictionaryVariable = "MTEVAL_MECAB_DICTIONARY";

    private static readonly ConcurrentDictionary<(string?, string?), Tokenizer> Loaded = new();

    private static string WindowsFolder => Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), "MeCab");

    private static string[] UsualLibraries =>
        [
            "libmecab.so.2",
            "libmecab.so",
            "/opt/homebrew/lib/libmecab.dylib",
            "/usr/local/lib/libmecab.dylib",
            Path.Combine(WindowsFolder, "bin", "libmecab.dll"),
            "libmecab.dll",
        ];

    private static string[] UsualDictionaries =>
        [
            "/var/lib/mecab/dic/ipadic-utf8",
            "/usr/lib64/mecab/dic/ipadic",
            "/usr/lib/mecab/dic/ipadic",
            "/opt/homebrew/lib/mecab/dic/ipadic",
            "/usr/local/lib/mecab/dic/ipadic",
            Path.Combine(WindowsFolder, "dic", "ipadic"),
        ];

    public static FSharpResult<Tokenizer, EvalError> Load()
    {
        var chosen = (
            Library: Environment.GetEnvironmentVariable(LibraryVariable),
            Dictionary: Environment.GetEnvironmentVariable(DictionaryVariable)
        );
        return Loaded.TryGetValue(chosen, out var known)
            ? Result.Ok(known)
            : Load(Candidates(chosen.Library, UsualLibraries), Candidates(chosen.Dictionary, UsualDictionaries))
                .Map(tokenizer => Loaded.GetOrAdd(chosen, tokenizer));
    }

    private static string[] Candidates(string? chosen, string[] usual) => string.IsNullOrEmpty(chosen) ? usual : [chosen];

    private static FSharpResult<Tokenizer, EvalError> Load(string[] libraries, string[] dictionaries)
    {
        nint library = 0;
        if (
            !libraries.Any(name => NativeLibrary.TryLoad(name, out library))
            || !NativeLibrary.TryGetExport(library, "mecab_model_new", out _)
        )
        {
            return Missing("MeCab's library was not found");
        }

        var model = dictionaries
            .Where(Directory.Exists)
            .Select(folder => MecabModel.Open(library, folder))
            .FirstOrDefault(OptionModule.IsSome)
            ?.Value;
        return model is null
            ? Missing("the IPA dictionary in UTF-8 was not found")
            : Result.Ok(new Tokenizer($"ja-mecab-{model.Version}-IPA", Split, SplitsUnspacedText: true) { Tag = model.Tag });

        void Split(WordList words)
        {
            words.Reset(model.Separate(Characters.Trim(words.Text).ToString()));
            PlainSplitters.AtSpaces(words);
        }
    }

    private static FSharpResult<Tokenizer, EvalError> Missing(string cause) =>
        Result.Fail<Tokenizer>(
            ErrorKind.MissingDependency,
            $"The JaMecab tokenizer needs MeCab and its IPA dictionary, but {cause}. "
                + "Linux: apt-get install mecab mecab-ipadic-utf8. macOS: brew install mecab mecab-ipadic. "
                + "Windows: install a 64-bit MeCab and choose UTF-8 for its dictionary. "
                + $"If they are in an unusual place, set {LibraryVariable} to the library and {DictionaryVariable} to the dictionary's folder. "
                + "-Tokenizer Char works without MeCab."
        );
}
