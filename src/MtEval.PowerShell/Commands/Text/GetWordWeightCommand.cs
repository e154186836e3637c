using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.Weighted;
using MtEval.Core.Scoring;
using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Shows which words matter in each document: the weights that Measure-WeightedNgram uses.</summary>
/// <remarks>Within a document the heaviest words come first.</remarks>
/// <example><code>Get-WordWeight -ReferencePath ref-A.txt -DocumentPath documents.txt -Weighting TfIdf | Sort-Object Weight -Descending -Top 5</code>The five most salient words.</example>
[Cmdlet(VerbsCommon.Get, "WordWeight")]
[OutputType(typeof(WordWeight))]
public sealed class GetWordWeightCommand : MetricCmdlet
{
    private readonly List<Segment> _piped = [];
    private string? _firstSystem;

    /// <summary>Piped reference strings, or objects with Reference and Document. Of several systems' objects, only the first system's are read.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>The reference, with one segment on each line.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? ReferencePath { get; set; }

    /// <summary>The reference's segments.</summary>
    [Parameter]
    public object?[]? Reference { get; set; }

    /// <inheritdoc cref="SystemsCmdlet.DocumentPath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? DocumentPath { get; set; }

    /// <inheritdoc cref="MeasureWeightedNgramCommand.Weighting"/>
    [Parameter]
    [ValidateSet("None", "TfIdf", "SScore")]
    public string Weighting { get; set; } = "SScore";

    /// <inheritdoc cref="MeasureWeightedNgramCommand.CorpusStatisticsPath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CorpusStatisticsPath { get; set; }

    private protected override void Process()
    {
        if (InputObject is null)
            return;
        var system = Values.Text(Values.Member(InputObject, "System"));
        var reference =
            InputObject.BaseObject as string
            ?? Values.Member(InputObject, "Reference")
            ?? throw Errors.Invalid("A piped object has no Reference property.");
        if ((_firstSystem ??= system) == system)
        {
            _piped.Add(
                Segment.From(
                    _piped.Count + 1,
                    Values.Texts(reference),
                    Values.Text(Values.Member(InputObject, "Document")) is { Length: > 0 } document ? document : null
                )
            );
        }
    }

    private protected override void End()
    {
        var references = (ReferencePath, Reference, _piped.Count) switch
        {
            (not null, null, 0) => ReferenceInput.FromFiles(OpenAll(ReferencePath), ReferenceInput.Scan, Context),
            (null, not null, 0) => ReferenceInput.FromValues(Reference, oneServesAll: false),
            (null, null, > 0) => ReferenceSet.FromSegments("the piped references", _piped),
            _ => throw Errors.Missing("Give the reference in one way: -ReferencePath, -Reference, or piped."),
        };
        if (DocumentPath is not null)
            references = references.WithDocuments(ReferenceInput.Scan(OpenOne(DocumentPath)));

        var scorer = (WeightedScorer)
            Catalogue
                .Create(new MetricSpec("WNM").With("weighting", Weighting), Defaults(corpusStatisticsPath: CorpusStatisticsPath))
                .OrThrow()
                .Scorer;
        var translators = WordWeights.Learn(references.Corpus, scorer.Text, scorer.Weighting, scorer.Background, Context);
        if (translators.Count > 1)
        {
            throw new EvalException(
                ErrorKind.TooManyReferences,
                $"Word weights come from one reference, and there are {translators.Count}. Give each in turn."
            );
        }

        WriteAll(translators.Values.SelectMany(weights => weights.All()).Select(weight => new WordWeight(weight)));
    }
}
