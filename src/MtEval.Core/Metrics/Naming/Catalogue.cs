using MtEval.Core.Metrics.Bleu;
using MtEval.Core.Metrics.Chrf;
using MtEval.Core.Metrics.ErrorRates;
using MtEval.Core.Metrics.Gtm;
using MtEval.Core.Metrics.Judging;
using MtEval.Core.Metrics.Learned;
using MtEval.Core.Metrics.Meteor;
using MtEval.Core.Metrics.Nist;
using MtEval.Core.Metrics.RgbF;
using MtEval.Core.Metrics.Ribes;
using MtEval.Core.Metrics.Rouge;
using MtEval.Core.Metrics.Ter;
using MtEval.Core.Metrics.Weighted;

namespace MtEval.Core.Metrics.Naming;

/// <summary>Metrics whose names share a prefix.</summary>
/// <param name="Prefix">How the names start.</param>
/// <param name="Endings">The usual endings, separated by spaces, for listing and completion. Empty if the prefix is the whole name.</param>
/// <param name="Scale">The range of the scores.</param>
/// <param name="Description">A line for users.</param>
/// <param name="Create">Takes the rest of the name and the options. Null means that the rest names no variant.</param>
internal sealed record MetricFamily(
    string Prefix,
    string Endings,
    string Scale,
    string Description,
    Func<string, OptionReader, IScorer?> Create
)
{
    public bool NeedsModel { get; init; }

    public IEnumerable<string> Names => Endings.Split(' ').Select(ending => Prefix + ending);
}

internal static class Catalogue
{
    public const string OrangeSet = "Orange2004";

    public static IReadOnlyList<MetricFamily> Families { get; } =
    [
        new("BLEU", "", "0-100", "N-gram precision with a brevity penalty", (_, options) => BleuScorer.From(options)),
        new("BLEUS", "1 2 3 4 5 6 7 8 9", "0-100", "BLEU with add-one smoothing", BleuScorer.AddOne),
        new("sBLEU", "", "0-100", "Weighted sum of BLEU-1 to BLEU-4", (_, options) => SummedBleuScorer.From(options)),
        new("chrF", " + ++", "0-100", "Character n-gram F-score", ChrfScorer.From),
        new("TER", "", "0-100+", "Edits and shifts per reference word", (_, options) => TerScorer.From(options)),
        new("NIST", "", "0+", "N-gram precision weighted by information", (_, options) => NistScorer.From(options)),
        new("WER", "", "0-1+", "Word error rate", (_, options) => WerScorer.From(options)),
        new("PER", "", "0-1+", "Position-independent error rate", (_, options) => PerScorer.From(options)),
        new("GTM", " -2 -3", "0-1", "F-score of matching runs", GtmScorer.From),
        new("METEOR", "", "0-1", "Word alignment with stems and synonyms", (_, options) => MeteorScorer.From(options)),
        new(
            "ROUGE",
            "-1 -2 -3 -4 -L -Lsum -W-1.2 -S4 -S* -SU4 -SU*",
            "0-1",
            "N-gram, subsequence or skip-bigram overlap",
            RougeScorer.From
        ),
        new("RIBES", "", "0-1", "Rank correlation of word order", (_, options) => RibesScorer.From(options)),
        new("rgbF", "", "0-100", "N-gram F-score over words, tags and other units", (_, options) => RgbFScorer.From(options)),
        new("WNM", "", "0-1", "N-gram F-score weighted by salience", (_, options) => WeightedScorer.From(options)),
        new("COMET", "", "0-1", "A learned score from source, candidate and reference", (_, options) =>
            LearnedMetrics.Comet("COMET", options)
        )
        {
            NeedsModel = true,
        },
        new("CometKiwi", "", "0-1", "A learned score that needs no reference", (_, options) => LearnedMetrics.Comet("CometKiwi", options))
        {
            NeedsModel = true,
        },
        new("BERTScore", "", "0-1", "F-score of the likeness of word vectors", (_, options) => LearnedMetrics.BertScore(options))
        {
            NeedsModel = true,
        },
        new(LlmJudge.Name, "", "-25-0", "MQM errors that a language model finds", (_, options) => LlmJudge.From(options))
        {
            NeedsModel = true,
        },
    ];

    public static FSharpOption<MetricFamily> FamilyOf(string name) =>
        OptionModule.OfObj(Families.LastOrDefault(family => name.StartsWith(family.Prefix, StringComparison.Ordinal)))!;

    /// <summary>Two decimals suit a score out of 100, and four the others.</summary>
    public static int Decimals(string name) =>
        FamilyOf(name)?.Value is { } family && (family.Scale.Contains("100") || family.Prefix == LlmJudge.Name) ? 2 : 4;

    /// <summary>The names that a set stands for, or else the name itself.</summary>
    public static IEnumerable<string> Expand(string name) =>
        !name.Equals(OrangeSet, StringComparison.OrdinalIgnoreCase)
            ? [name]
            :
            [
                .. Enumerable.Range(1, 9).Select(order => $"BLEUS{order}"),
                "NIST",
                "PER",
                "WER",
                "ROUGE-L",
                .. Enumerable.Range(11, 10).Select(tenths => $"ROUGE-W-{tenths / 10}.{tenths % 10}"),
                .. Enumerable.Range(0, 10).Select(distance => $"ROUGE-S{distance}"),
                "ROUGE-S*",
            ];

    public static FSharpResult<Metric, EvalError> Create(string nameOrSignature, MetricDefaults defaults) =>
        Signature.Parse(nameOrSignature).Bind(spec => Create(spec, defaults));

    public static FSharpResult<Metric, EvalError> Create(MetricSpec spec, MetricDefaults defaults)
    {
        foreach (var family in Families)
        {
            if (!spec.Name.StartsWith(family.Prefix, StringComparison.OrdinalIgnoreCase))
                continue;
            var ending = spec.Name[family.Prefix.Length..];
            var options = new OptionReader(spec, defaults);
            if ((ending == "" || family.Endings != "") && family.Create(ending, options) is { } scorer)
                return options.Complete(scorer, other => Create(spec, other));
        }
        return Result.Fail<Metric>(
            ErrorKind.UnknownMetric,
            $"There is no metric '{spec.Name}'. There are {string.Join(", ", Families.SelectMany(family => family.Names))} and the set {OrangeSet}."
        );
    }
}
