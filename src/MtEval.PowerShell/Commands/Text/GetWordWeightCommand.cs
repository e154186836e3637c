using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Shows which words matter in each document: the weights that Measure-WeightedNgram uses.</summary>
/// <remarks>Within a document the heaviest words come first.</remarks>
/// <example><code>Get-WordWeight -ReferencePath ref-A.txt -DocumentPath documents.txt -Weighting TfIdf | Sort-Object Weight -Descending -Top 5</code>The five most salient words.</example>
[Cmdlet(VerbsCommon.Get, "WordWeight")]
[OutputType(typeof(WordWeight))]
public sealed class GetWordWeightCommand : InputCmdlet
{
    private readonly PipedRows _piped = new();
    private readonly Dictionary<string, string?> _firstSystems = [];

    /// <summary>Piped reference strings, or objects with Reference and Document. Of several systems' objects, only the first system's are read.</summary>
    [Parameter(ValueFromPipeline = true)]
    public override PSObject? InputObject { get; set; }

    /// <inheritdoc cref="MeasureWeightedNgramCommand.Weighting"/>
    [Parameter]
    [ValidateSet("None", "TfIdf", "SScore")]
    public string Weighting { get; set; } = "SScore";

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? CorpusStatisticsPath { get; set; }

    /// <inheritdoc/>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    public override string[]? ReferencePath { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override object?[]? Reference { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateNotNullOrEmpty]
    public override string? DocumentPath { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateSet("13a", "Intl", "Zh", "Char", "None", "JaMecab", "Words", "Ascii")]
    public override string? Tokenizer { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateNotNullOrEmpty]
    public override string? SentencePiecePath { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateSet("Sensitive", "Insensitive")]
    public override string? Case { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter Normalize { get; set; }

    private protected override object[] MetricNames => [MetricArguments.Signature("WNM", ("weighting", Weighting))];

    private protected override void Take(PSObject? value)
    {
        var row = PipedRows.IsText(value)
            ? new TestRow { References = [Values.Text(value)] }
            : _piped.Read(value, Context, needsCandidate: false);
        if (row.References.IsEmpty || (ReferencePath ?? Reference) is not null)
        {
            throw row.References.IsEmpty
                ? Errors.Invalid("A piped object has no Reference property.")
                : Errors.Missing("Give the reference in one way: -ReferencePath, -Reference, or piped.");
        }

        if (
            _firstSystems.TryAdd($"{row.SourceLanguage} {row.Language}", row.System)
            || _firstSystems[$"{row.SourceLanguage} {row.Language}"] == row.System
        )
        {
            Add(row with { Candidate = null, System = null });
        }
    }

    private protected override TestSetInput Input() =>
        base.Input() is var input ? input with { Systems = [], References = [.. input.Systems, .. input.References] } : null!;

    private protected override void End()
    {
        var set = ReadTestSet();
        WriteAll(Conclude(Evaluation.WeighWords(set, Metrics, Context), set));
    }
}
