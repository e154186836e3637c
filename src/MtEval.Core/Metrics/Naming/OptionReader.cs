using MtEval.Core.Text;
using MtEval.Core.Text.Parsing;
using MtEval.Core.Text.Pieces;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Naming;

/// <summary>
/// Hands a metric its options, checked, and notes each value in force. The notes are the signature,
/// so no option can affect a score without appearing there. A bad option gives its default meanwhile, and <see cref="Complete"/> gives the first refusal.
/// </summary>
internal sealed class OptionReader(MetricSpec spec, MetricDefaults defaults)
{
    // These describe the data or the run, not the metric.
    private static readonly string[] Remarks = ["nrefs", "version", "bs", "ar", "seed", "test", "lang"];

    private readonly HashSet<string> _read = [.. Remarks];
    private readonly List<string> _noted = [];

    private EvalError? _refusal;
    private RunOptions _used;

    public MetricDefaults Defaults => defaults;

    /// <summary>The words that the metric sees, for warnings about the text.</summary>
    public TextOptions? WordsSeen { get; set; }

    public string? Take(string key)
    {
        _read.Add(key);
        return spec[key];
    }

    public void Note(string key, string value) => _noted.Add($"{key}:{value}");

    public void Use(RunOptions option) => _used |= option;

    public T Refuse<T>(string key, string expected, T meanwhile) =>
        Refuse(new EvalError(ErrorKind.InvalidOption, $"{spec.Name} does not support '{key}:{spec[key]}'. {expected}"), meanwhile);

    public T Refuse<T>(EvalError error, T meanwhile)
    {
        _refusal ??= error;
        return meanwhile;
    }

    public T Require<T>(FSharpResult<T, EvalError> result, T meanwhile) =>
        result.IsOk ? result.ResultValue : Refuse(result.ErrorValue, meanwhile);

    public bool Flag(string key, bool fallback)
    {
        var value = Take(key)?.ToLowerInvariant() switch
        {
            null => fallback,
            "yes" or "true" => true,
            "no" or "false" => false,
            _ => Refuse(key, "It takes yes or no.", fallback),
        };
        Note(key, value ? "yes" : "no");
        return value;
    }

    public double Number(string key, double fallback, double least, double most)
    {
        var text = Take(key) ?? Numbers.Format(fallback);
        if (!Numbers.TryParse(text, out var value) || value < least || value > most)
        {
            value = Refuse(
                new EvalError(
                    ErrorKind.InvalidOption,
                    $"{spec.Name} does not support '{key}:{text}'. It takes a number from {Numbers.Format(least)} to {Numbers.Format(most)}."
                ),
                least
            );
        }

        Note(key, Numbers.Format(value));
        return value;
    }

    public int Count(string key, int fallback, int least = 1, int most = Limits.NgramOrder)
    {
        var value = Number(key, fallback, least, most);
        return double.IsInteger(value) ? (int)value : Refuse(key, "It takes a whole number.", least);
    }

    public T Choice<T>(string key, T fallback)
        where T : struct, Enum
    {
        var value = fallback;
        if (
            Take(key) is { } text
            && !(Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) && Enum.TryParse(text, ignoreCase: true, out value))
        )
        {
            value = Refuse(key, $"It takes {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}.", fallback);
        }
        Note(key, value.ToString().ToLowerInvariant());
        return value;
    }

    /// <summary>Reads <c>case</c>, <c>tok</c> and <c>nfc</c>. The metric's own tokenizer may go by another name.</summary>
    public TextOptions Text(Tokenizer own, bool lowerCase, bool followsLanguage = true, string? ownName = null, bool takesPieces = true)
    {
        Use(
            (spec["case"] is null ? RunOptions.Case : 0)
                | (spec["tok"] is null ? RunOptions.Tokenizer : 0)
                | (spec["nfc"] is null ? RunOptions.Normalize : 0)
        );
        lowerCase = Take("case")?.ToLowerInvariant() switch
        {
            null => defaults.LowerCase ?? lowerCase,
            "lc" => true,
            "mixed" => false,
            _ => Refuse("case", "It takes lc or mixed.", lowerCase),
        };
        Note("case", lowerCase ? "lc" : "mixed");

        var name = Take("tok")
            ?? defaults.Tokenizer
            ?? (takesPieces ? defaults.Pieces?.Name : null)
            ?? (followsLanguage ? Tokenizer.NameFor(defaults.Language) : null)
            ?? defaults.FallbackTokenizer;
        var tokenizer =
            name is null || name.Equals(ownName, StringComparison.OrdinalIgnoreCase) ? own
            : SentencePiece.IsNamed(name.ToLowerInvariant()) ? Pieces(name)
            : Require(Tokenizer.Named(name), own);
        Note("tok", ReferenceEquals(tokenizer, own) ? ownName ?? own.Name : tokenizer.Name);

        var compose = (defaults.Compose || Take("nfc") is not null) && Flag("nfc", defaults.Compose);
        return WordsSeen = new TextOptions(tokenizer, lowerCase, compose);
    }

    /// <summary>The SentencePiece model of this name.</summary>
    public Tokenizer Pieces(string name)
    {
        Use(RunOptions.Pieces);
        return defaults.IsForStoredCounts
            ? Tokenizer.None with
            {
                Name = name,
            }
            : Require(SentencePiece.Named(name.ToLowerInvariant(), defaults.Pieces), Tokenizer.None);
    }

    /// <summary>Refuses, by name, any option that the metric did not ask for.</summary>
    public FSharpResult<Metric, EvalError> Complete(IScorer scorer, Func<MetricDefaults, FSharpResult<Metric, EvalError>> build)
    {
        Use(spec["scramble"] is null ? RunOptions.Scramble : 0);
        var scramble =
            Take("scramble") is null && defaults.Scramble is null
                ? default(ScrambleMethod?)
                : Choice("scramble", defaults.Scramble ?? ScrambleMethod.Single);
        var parser = Parser(scrambles: scramble is not null);
        var readsFirstUnit = scorer is not RgbF.RgbFScorer && Switch("units", "first", defaults.HasUnits);
        var recutting =
            (Switch("reseg", "yes", defaults.Recutting.HasFlag(Recutting.Resegmented)) ? Recutting.Resegmented : 0)
            | (Switch("doc", "whole", defaults.Recutting.HasFlag(Recutting.WholeDocuments)) ? Recutting.WholeDocuments : 0)
            | (Switch("para", "yes", defaults.Recutting.HasFlag(Recutting.Paragraphs)) ? Recutting.Paragraphs : 0);
        var figure = Take("figure") is null ? default(Figure?) : Choice("figure", Figure.Precision);
        if (figure is not null && _refusal is null && scorer.Describe(new double[scorer.Width])[figure.Value] is null)
            Refuse("figure", "It has no such figure.", 0);
        foreach (var key in spec.Keys.Where(key => !_read.Contains(key)))
            Refuse(key, $"Its options are {string.Join('|', _noted)}.", 0);
        if (_refusal is not null)
            return Result.Fail<Metric>(_refusal);
        var settings = new MetricSettings(string.Join('|', _noted), defaults, build)
        {
            Text = WordsSeen,
            Scramble = scramble,
            Parser = parser,
            Figure = figure,
            StatedReferences = Take("nrefs"),
            StatedVersion = Take("version"),
            Used = _used,
            ReadsFirstUnit = readsFirstUnit,
            Recutting = recutting,
        };
        return Result.Ok(new Metric(scorer, settings));
    }

    /// <summary>Scrambling parses references that came without trees, if they are Japanese.</summary>
    private JapaneseParser? Parser(bool scrambles)
    {
        var stated = Take("parser");
        if (stated is not null && !stated.Equals(JapaneseParser.Name, StringComparison.OrdinalIgnoreCase))
            return Refuse<JapaneseParser?>("parser", $"The parser of this version is {JapaneseParser.Name}.", null);
        if (stated is not null && (!scrambles || defaults.HasTrees == true))
            return Refuse<JapaneseParser?>("parser", "It serves only to scramble references that are given without trees.", null);

        var isJapanese = defaults.Language is { } language
            ? Languages.Primary(language) == "ja"
            : stated is not null || WordsSeen?.Tokenizer.Tag is not null;
        var parses = scrambles && isJapanese && defaults.HasTrees == false;
        if (parses || stated is not null)
            Note("parser", JapaneseParser.Name);
        return parses ? Require<JapaneseParser?>(JapaneseParser.Load()!, null) : null;
    }

    /// <summary>An option that has one value, and that the signature leaves out while it is off.</summary>
    private bool Switch(string key, string on, bool isSet)
    {
        if (Take(key) is { } stated)
            isSet = stated.Equals(on, StringComparison.OrdinalIgnoreCase) || Refuse(key, $"It takes only {on}.", false);
        if (isSet)
            Note(key, on);
        return isSet;
    }
}
