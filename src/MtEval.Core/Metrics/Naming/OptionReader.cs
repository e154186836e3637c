using MtEval.Core.Runtime;
using MtEval.Core.Scrambling;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Naming;

/// <summary>
/// Hands a metric its options, checked, and notes each value in force. The notes are the signature,
/// so no option can affect a score without appearing there.
/// </summary>
internal sealed class OptionReader(MetricSpec spec, MetricDefaults defaults)
{
    // These describe the data or the run, not the metric.
    private static readonly string[] Remarks = ["nrefs", "version", "bs", "ar", "seed", "test", "lang"];

    private readonly HashSet<string> _read = [.. Remarks];
    private readonly List<string> _noted = [];

    public MetricDefaults Defaults => defaults;

    /// <summary>The words that the metric sees, for warnings about the text.</summary>
    public TextOptions? WordsSeen { get; set; }

    public string? Take(string key)
    {
        _read.Add(key);
        return spec.Options.TryGetValue(key, out var value) ? value : null;
    }

    public void Note(string key, string value) => _noted.Add($"{key}:{value}");

    public EvalException Refusal(string key, string? value, string expected) =>
        new(ErrorKind.InvalidOption, $"{spec.Name} does not support '{key}:{value}'. {expected}");

    public bool Flag(string key, bool fallback)
    {
        var value = Take(key)?.ToLowerInvariant() switch
        {
            null => fallback,
            "yes" or "true" => true,
            "no" or "false" => false,
            var other => throw Refusal(key, other, "It takes yes or no."),
        };
        Note(key, value ? "yes" : "no");
        return value;
    }

    public double Number(string key, double fallback, double least, double most)
    {
        var text = Take(key) ?? Numbers.Format(fallback);
        if (!Numbers.TryParse(text, out var value) || value < least || value > most)
            throw Refusal(key, text, $"It takes a number from {Numbers.Format(least)} to {Numbers.Format(most)}.");
        Note(key, Numbers.Format(value));
        return value;
    }

    public int Count(string key, int fallback, int least = 1, int most = Limits.NgramOrder)
    {
        var value = Number(key, fallback, least, most);
        return double.IsInteger(value) ? (int)value : throw Refusal(key, Take(key), "It takes a whole number.");
    }

    public T Choice<T>(string key, T fallback)
        where T : struct, Enum
    {
        var value = fallback;
        if (Take(key) is { } text && !(text.All(char.IsAsciiLetter) && Enum.TryParse(text, ignoreCase: true, out value)))
            throw Refusal(key, text, $"It takes {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}.");
        Note(key, value.ToString().ToLowerInvariant());
        return value;
    }

    /// <summary>Reads <c>case</c>, <c>tok</c> and <c>nfc</c>. The metric's own tokenizer may go by another name.</summary>
    public TextOptions Text(Tokenizer own, bool lowerCase, bool followsLanguage = true, string? ownName = null)
    {
        lowerCase = Take("case")?.ToLowerInvariant() switch
        {
            null => defaults.LowerCase ?? lowerCase,
            "lc" => true,
            "mixed" => false,
            var other => throw Refusal("case", other, "It takes lc or mixed."),
        };
        Note("case", lowerCase ? "lc" : "mixed");

        var tokenizer = (Take("tok") ?? defaults.Tokenizer) switch
        {
            null when followsLanguage && defaults.Language is not null && Tokenizer.ForLanguage(defaults.Language) is { } needed =>
                needed.Value,
            null => defaults.FallbackTokenizer is { } fallback ? Tokenizer.Named(fallback) : own,
            var name => name.Equals(ownName, StringComparison.OrdinalIgnoreCase) ? own : Tokenizer.Named(name),
        };
        Note("tok", ReferenceEquals(tokenizer, own) ? ownName ?? own.Name : tokenizer.Name);

        var compose = (defaults.Compose || Take("nfc") is not null) && Flag("nfc", defaults.Compose);
        return WordsSeen = new TextOptions(tokenizer, lowerCase, compose);
    }

    /// <summary>Refuses, by name, any option that the metric did not ask for.</summary>
    public Metric Complete(IScorer scorer)
    {
        var scramble =
            Take("scramble") is null && defaults.Scramble is null
                ? default(ScrambleMethod?)
                : Choice("scramble", defaults.Scramble ?? ScrambleMethod.Single);
        foreach (var key in spec.Options.Keys)
        {
            if (!_read.Contains(key))
                throw Refusal(key, spec.Options[key], $"Its options are {string.Join('|', _noted)}.");
        }
        return new Metric(scorer, string.Join('|', _noted))
        {
            Text = WordsSeen,
            Scramble = scramble,
            StatedReferences = Take("nrefs"),
        };
    }
}
