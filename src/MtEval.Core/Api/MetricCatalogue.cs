using MtEval.Core.Metrics.Naming;
using MtEval.Core.NBest.Orange;
using MtEval.Core.Text;

namespace MtEval.Core;

/// <summary>What there is to know about metrics without scoring anything.</summary>
public static class MetricCatalogue
{
    /// <summary>The usual names of metrics, and last the name of the set Orange2004.</summary>
    public static ImmutableArray<string> Names { get; } = [.. Catalogue.Families.SelectMany(family => family.Names), Catalogue.OrangeSet];

    /// <summary>The metrics that a name or a signature stands for, with their options.</summary>
    public static FSharpResult<ImmutableArray<MetricInfo>, EvalError> Describe(string nameOrSignature) =>
        MetricSet
            .Parse([nameOrSignature])
            .Map(set => set.Metrics.Select(metric => new MetricInfo(metric, Catalogue.FamilyOf(metric.Name).Value)).ToImmutableArray());

    /// <summary>The decimals that suit a metric's scores: two for a score out of 100, and four for the others.</summary>
    public static int Decimals(string name) => Catalogue.Decimals(name);

    /// <summary>The options that set a result's signature apart from the usual variant of its metric, as in <c>tok:char</c>; empty if there are none. <paramref name="inOrange"/> goes by ORANGE's defaults.</summary>
    public static string Variant(string signature, string? language = null, bool inOrange = false) =>
        MetricVariant.Of(
            signature,
            Languages.TagOrPair(language).Target,
            inOrange ? OrangePlan.Adjust(new MetricDefaults()) : new MetricDefaults()
        );

    /// <summary>A function that gives the words that BLEU would see in a text, with a space between them. It is for one thread.</summary>
    public static FSharpResult<Func<string, FSharpResult<string, EvalError>>, EvalError> Tokenizer(
        MetricOptions? options = null,
        string? language = null
    ) =>
        (options ?? new MetricOptions())
            .Load(RunContext.Quiet)
            .Bind(defaults => Catalogue.Create("BLEU", defaults with { Language = Languages.TagOrPair(language).Target }))
            .Map<Metric, Func<string, FSharpResult<string, EvalError>>>(metric =>
                new WordList() is var words
                    ? text =>
                        Result.Of(() =>
                        {
                            metric.Text!.Split(text, words);
                            return words.ToString();
                        })
                    : null!
            );
}
