using MtEval.Core.Metrics.Naming;

namespace MtEval.PropertyTests;

public class SignatureLaws
{
    private static readonly string[] Variants =
    [
        "BLEU|order:2|smooth:floor[0.125]|eff:yes",
        "BLEU|smooth:add-k[2]",
        "chrF3+|nc:4|space:yes|eff:no",
        "TER|norm:yes|punct:no|asian:yes",
        "NIST|order:2",
        "GTM|exp:1.5",
        "METEOR|alpha:0.5|beta:2|gamma:0.1",
        "ROUGE-SU2|stem:yes|beta:8|multi:average",
        "RIBES|alpha:0.5|beta:0",
        "rgbF|order:2|nw:1-3|uw:2",
        "rgbF|unit:1|gram:2",
        "WNM|weighting:tfidf|ngram:sum|order:2",
    ];

    [Property(MaxTest = 25)]
    public void Any_results_signature_gives_that_result_again(Seed seed)
    {
        var (references, candidates) = MetricLaws.Corpus(seed, 5);
        var set = References(references.Select(texts => new[] { texts[0].Replace("cat", "Cat,") }));
        var random = seed.Random();
        foreach (var name in AllMetrics.Concat(Variants))
        {
            var first = Run([Catalogue.Create(name, NewDefaults()).Value()], set, 1, candidates)[0].Scores[0];
            var again = Run([Catalogue.Create(first.Signature, NewDefaults() with { Compose = false }).Value()], set, 1, candidates)[
                0
            ].Scores[0];
            Assert.Equal((first.Score, first.Signature), (again.Score, again.Signature));
        }

        MetricDefaults NewDefaults() =>
            new()
            {
                Tokenizer = random.GetItems([null, "13a", "Intl", "Zh", "Char", "None", "Words", "Ascii"], 1)[0],
                LowerCase = random.GetItems<bool?>([null, true, false], 1)[0],
                Compose = random.Next(2) == 0,
                SegmentLevel = random.Next(2) == 0,
            };
    }

    [Theory]
    [InlineData("BLEU|nrefs:1|case:lc|eff:no|tok:intl|smooth:exp|version:2.6.0", "BLEU", "case:lc|tok:intl|eff:no|smooth:exp|order:4")]
    [InlineData(
        "nrefs:1|bs:1000|seed:12345|case:mixed|eff:yes|tok:zh|smooth:floor[0.10]|version:2.0.0",
        "BLEU",
        "case:mixed|tok:zh|eff:yes|smooth:floor[0.10]|order:4"
    )]
    [InlineData("#:1|c:lc|e:no|tok:char|s:none|v:2.3.1", "BLEU", "case:lc|tok:char|eff:no|smooth:none|order:4")]
    [InlineData(
        "BLEU+case.lc+lang.en-de+numrefs.1+smooth.exp+test.wmt14/full+tok.intl+version.1.4.2",
        "BLEU",
        "case:lc|tok:intl|eff:no|smooth:exp|order:4"
    )]
    [InlineData("chrF2+numchars.6+space.false+version.1.5.1", "chrF", "case:mixed|tok:none|eff:yes|nc:6|nw:0|space:no|beta:2")]
    [InlineData("chrF2++|#:1|c:mixed|e:yes|nc:6|nw:2|s:yes|v:2.6.0", "chrF++", "case:mixed|tok:none|eff:yes|nc:6|nw:2|space:yes|beta:2")]
    [InlineData("#:1|c:mixed|t:tercom|nr:yes|pn:no|as:yes|v:2.6.0", "TER", "norm:yes|punct:no|asian:yes|case:mixed|tok:tercom")]
    [InlineData("rouge-w-1.2", "ROUGE-W-1.2", "case:lc|tok:words|stem:no|beta:1|multi:best")]
    public void Signatures_are_read_as_papers_print_them(string text, string name, string options) =>
        Assert.Equal((name, options), (Metric.Parse(text).Value().Name, Metric.Parse(text).Value().Options));

    [Theory]
    [InlineData("BLEU|tok:ko-mecab", ErrorKind.InvalidOption, "ko-mecab")]
    [InlineData("BLEU|origlang:de", ErrorKind.InvalidOption, "origlang")]
    [InlineData("BLEU|order:0", ErrorKind.InvalidOption, "order:0")]
    [InlineData("BLEU|case:lc|c:mixed", ErrorKind.InvalidOption, "twice")]
    [InlineData("BLEU|smooth:exp[2]", ErrorKind.InvalidOption, "exp[2]")]
    [InlineData("METEOR|stages:exact+paraphrase", ErrorKind.InvalidOption, "paraphrase")]
    [InlineData("ROUGE-W-0.5", ErrorKind.InvalidOption, "f(x+y)")]
    [InlineData("ROUGE-10", ErrorKind.UnknownMetric, "ROUGE-10")]
    [InlineData("BLEURT", ErrorKind.UnknownMetric, "BLEURT")]
    public void What_is_lacking_is_refused_by_name(string text, ErrorKind kind, string mentioned)
    {
        var error = Metric.Parse(text).ErrorValue;
        Assert.Equal(kind, error.Kind);
        Assert.Contains(mentioned, error.Message);
    }
}
