using System.Collections.ObjectModel;
using System.Text.RegularExpressions;

namespace MtEval.Core.Metrics.Meteor;

/// <summary>The senses of English words, from the index and exception files of a Princeton WordNet database.</summary>
internal sealed class WordNet
{
    private static readonly string[] PartsOfSpeech = ["noun", "verb", "adj", "adv"];

    // The regular inflections that WordNet's own lookup undoes, for each part of speech.
    private static readonly (string Ending, string Base)[][] Inflections =
    [
        [("s", ""), ("ses", "s"), ("xes", "x"), ("zes", "z"), ("ches", "ch"), ("shes", "sh"), ("men", "man"), ("ies", "y")],
        [("s", ""), ("ies", "y"), ("es", "e"), ("es", ""), ("ed", "e"), ("ed", ""), ("ing", "e"), ("ing", "")],
        [("er", ""), ("est", ""), ("er", "e"), ("est", "e")],
        [],
    ];

    private readonly ReadOnlyDictionary<(int Part, string Word), ImmutableArray<int>> _senses;
    private readonly ReadOnlyDictionary<(int Part, string Word), ImmutableArray<string>> _irregular;

    private WordNet(string folder)
    {
        var senses = new Dictionary<(int, string), ImmutableArray<int>>();
        var irregular = new Dictionary<(int, string), ImmutableArray<string>>();
        for (var part = 0; part < PartsOfSpeech.Length; part++)
        {
            Version = ReadIndex(InputFile.At(Path.Combine(folder, $"index.{PartsOfSpeech[part]}")), part, senses) ?? Version;
            var exceptions = Path.Combine(folder, $"{PartsOfSpeech[part]}.exc");
            foreach (var line in File.Exists(exceptions) ? InputFile.At(exceptions).Lines() : [])
            {
                if (line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var word, .. var bases])
                    irregular[(part, word)] = [.. bases];
            }
        }

        _senses = new(senses);
        _irregular = new(irregular);
    }

    public string Version { get; } = "unknown";

    public static FSharpResult<WordNet, EvalError> Load(string folder) =>
        FirstOf([folder, Path.Combine(folder, "dict")], $"{folder} holds no index.noun");

    /// <summary>The dictionary that WNSEARCHDIR names, or Debian's.</summary>
    public static FSharpResult<WordNet, EvalError> Installed() =>
        FirstOf([Environment.GetEnvironmentVariable("WNSEARCHDIR") ?? "", "/usr/share/wordnet"], "none was found");

    /// <summary>The synonym sets of a word and of its base forms.</summary>
    public int[] Senses(string word)
    {
        word = word.ToLowerInvariant();
        var senses = new List<int>();
        for (var part = 0; part < PartsOfSpeech.Length; part++)
        {
            var bases = _irregular.TryGetValue((part, word), out var listed) ? listed : RegularBase(part, word);
            foreach (var form in bases.Append(word))
                senses.AddRange(_senses.GetValueOrDefault((part, form), []));
        }
        return [.. senses];
    }

    /// <summary>As WordNet's own lookup: only the first rule that gives a known word counts, and short nouns and those in -ss have no ending.</summary>
    private IEnumerable<string> RegularBase(int part, string word)
    {
        var kept = part == 0 && word.EndsWith("ful", StringComparison.Ordinal) ? "ful" : "";
        var stem = word[..^kept.Length];
        return part == 0 && kept == "" && (word.Length <= 2 || word.EndsWith("ss", StringComparison.Ordinal))
            ? []
            : Inflections[part]
                .Where(rule => stem.EndsWith(rule.Ending, StringComparison.Ordinal))
                .Select(rule => stem[..^rule.Ending.Length] + rule.Base)
                .Where(form => _senses.ContainsKey((part, form)))
                .Take(1)
                .Select(form => form + kept);
    }

    private static bool IsDatabase(string folder) => folder != "" && File.Exists(Path.Combine(folder, "index.noun"));

    private static FSharpResult<WordNet, EvalError> FirstOf(string[] folders, string cause) =>
        Array.Find(folders, IsDatabase) is { } folder
            ? Result.Of(() => new WordNet(folder))
            : Result.Fail<WordNet>(
                ErrorKind.MissingDependency,
                $"METEOR's synonyms need a WordNet database, but {cause}. Give its folder with -WordNetPath. Debian's wordnet-base installs it in /usr/share/wordnet."
            );

    // An entry is a word, its part of speech, its number of senses, other fields, and last the senses' offsets.
    // It gives the version that the file's notice names.
    private static string? ReadIndex(InputFile file, int part, Dictionary<(int, string), ImmutableArray<int>> senses)
    {
        string? version = null;
        var number = 0;
        foreach (var line in file.Lines())
        {
            number++;
            if (line is "" or [' ', ..])
            {
                if (Regex.Match(line, @"WordNet (\d+\.\d+) Copyright") is { Success: true } notice)
                    version = notice.Groups[1].Value;
                continue;
            }
            var fields = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length < 4 || !Numbers.TryParseCount(fields[2], out var count) || count > fields.Length - 3)
                throw Broken();
            senses[(part, fields[0])] = [.. fields[^count..].Select(SenseOf)];
        }

        return version;

        int SenseOf(string field) => Numbers.TryParseCount(field, out var offset) ? offset * PartsOfSpeech.Length + part : throw Broken();

        EvalException Broken() => file.At(number).Fault(ErrorKind.InvalidInput, "This is not an entry of a WordNet index.");
    }
}
