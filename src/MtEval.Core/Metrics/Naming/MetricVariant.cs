using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Naming;

/// <summary>Tells variants of one metric apart, by the options in which a signature differs from the metric's defaults for its language.</summary>
internal static class MetricVariant
{
    // These describe the data or the run, or are in the name already.
    private static readonly string[] Unshown =
    [
        "nrefs",
        "version",
        "bs",
        "ar",
        "seed",
        "unit",
        "gram",
        "script",
        "better",
        "file",
        "eff",
        "wordnet",
        "parser",
        "weights",
    ];

    /// <summary>As in <c>tok:char case:lc</c>; empty for the usual variant. <paramref name="usual"/> has what a command sets for all its metrics.</summary>
    public static string Of(string signature, string? language, MetricDefaults usual)
    {
        if (Signature.Parse(signature) is not { IsOk: true, ResultValue: var spec })
            return "";
        var defaults = Catalogue.Create(spec.Name, usual) is { IsOk: true } metric ? metric.ResultValue.Options.Split('|') : [];
        var tokenizer = spec.Name.StartsWith("chrF", StringComparison.Ordinal) ? null : Tokenizer.NameFor(language);
        return string.Join(
            ' ',
            spec.Keys.Where(key => !Unshown.Contains(key) || (key == "eff" && spec.Name.StartsWith("chrF", StringComparison.Ordinal)))
                .Where(key =>
                    key == "tok" && tokenizer is not null
                        ? !spec[key]!.StartsWith(tokenizer, StringComparison.Ordinal)
                        : !defaults.Contains($"{key}:{spec[key]}")
                )
                .Select(key => $"{key}:{(key == "model" ? spec[key]!.Split('/', '\\')[^1] : spec[key])}")
        );
    }
}
