using MtEval.Core.Formats;

namespace MtEval.Core.Metrics.Naming;

/// <summary>Writes MtEval's signatures, and reads them and sacreBLEU's: long or short, of version 1 or 2.</summary>
internal static class Signature
{
    /// <summary>The value of <c>nrefs</c> where segments have different numbers of references.</summary>
    public const string VaryingReferences = "var";

    private static readonly string Version = "mteval-" + typeof(Signature).Assembly.GetName().Version!.ToString(3);

    /// <summary>The signature of a result. <paramref name="resampling"/> records how an interval or a test was drawn.</summary>
    public static string Of(Metric metric, string references, string resampling = "") =>
        string.Join(
            '|',
            Array.FindAll([metric.Name, $"nrefs:{references}", metric.Options, resampling, $"version:{Version}"], part => part != "")
        );

    public static FSharpResult<MetricSpec, EvalError> Parse(string text)
    {
        text = text.Trim();
        var (stated, fields) = text.Contains(':') ? SplitCurrent(text) : SplitVersion1(text);
        var pairs = Array.ConvertAll(fields, field => field.Split(text.Contains(':') ? ':' : '.', 2, StringSplitOptions.TrimEntries));
        if (
            (stated == "" && fields.Length > 0 ? InferName([.. pairs.Select(pair => pair[0].ToLowerInvariant())], text) : stated)
            is not { } name
        )
        {
            return Result.Fail<MetricSpec>(
                ErrorKind.UnknownMetric,
                $"The signature '{text}' does not name its metric. Put the name in front, as in BLEU|{text}."
            );
        }

        var spec = new MetricSpec(name);
        foreach (var pair in pairs)
        {
            var key = LongKey(pair[0].ToLowerInvariant(), name.ToUpperInvariant());
            if (pair.Length < 2 || spec[key] is not null)
            {
                return Result.Fail<MetricSpec>(
                    ErrorKind.InvalidOption,
                    $"In the signature '{text}', '{pair[0]}' {(pair.Length < 2 ? "has no value" : "is given twice")}."
                );
            }

            spec = spec.With(key, pair[1]);
        }
        return Result.Ok(spec["tok"]?.StartsWith("tercom-", StringComparison.OrdinalIgnoreCase) == true ? WithTercomFlags(spec) : spec);
    }

    private static (string Name, string[] Fields) SplitCurrent(string text)
    {
        var parts = text.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return parts[0].Contains(':') ? ("", parts) : (parts[0], parts[1..]);
    }

    // As in BLEU+case.mixed+numrefs.1+smooth.exp+tok.13a+version.1.5.1. A name alone may end in plus signs, as chrF++ does.
    private static (string Name, string[] Fields) SplitVersion1(string text) =>
        text.Split('+', StringSplitOptions.RemoveEmptyEntries) is not [var first, _, ..] parts ? (text, [])
        : first.Split('.') is [var key, _, ..] && key.All(c => char.IsAsciiLetter(c) || c == '#') ? ("", parts)
        : (first, parts[1..]);

    // Version 1 spells TER's options inside the tokenizer's name: tercom-nonorm-punct-noasian-uncased.
    private static MetricSpec WithTercomFlags(MetricSpec spec) =>
        spec["tok"]!
            .ToLowerInvariant()
            .Split('-')[1..]
            .Aggregate(spec.Without("tok").With("tok", "tercom"), (known, flag) => flag switch
                {
                    "cased" or "uncased" => known.With("case", flag == "cased" ? "mixed" : "lc"),
                    ['n', 'o', .. var off] when flag != "norm" => known.With(off, "no"),
                    _ => known.With(flag, "yes"),
                });

    // sacreBLEU's get_signature() leaves the name out.
    private static string? InferName(string[] keys, string text) =>
        keys.Any(key => key is "nc" or "numchars" or "n") ? "chrF"
        : keys.Contains("norm") || keys.Contains("nr") || text.Contains("tercom-", StringComparison.OrdinalIgnoreCase) ? "TER"
        : keys.Contains("smooth") || (keys.Contains("s") && keys.Contains("tok")) ? "BLEU"
        : null;

    private static string LongKey(string key, string name) =>
        key switch
        {
            "#" or "numrefs" => "nrefs",
            "c" => "case",
            "e" => "eff",
            "v" => "version",
            "l" => "lang",
            "rs" => "seed",
            "s" => name.StartsWith("CHRF", StringComparison.Ordinal) ? "space" : "smooth",
            "t" => name == "TER" ? "tok" : "test",
            "n" or "numchars" => "nc",
            "nr" => "norm",
            "pn" => "punct",
            "as" => "asian",
            _ => key,
        };
}
