using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Scores translations with rgbF, the mean n-gram F-score over units such as words, lemmas and tags, from 0 to 100.</summary>
/// <remarks>
/// In a line, a free-standing ++ separates units, and in a reference a free-standing # separates alternatives. Units may also come as one file each,
/// or as CoNLL-U. By default text is split at white space, and case matters.
/// </remarks>
/// <example><code>Measure-RgbF -H units/system.txt -R units/reference.txt -uw 2-1-1 -PerUnit</code>With the flags of rgbF.py.</example>
/// <example><code>Measure-RgbF -Path units/system.conllu -ReferencePath units/reference.conllu -Column Form, Tag</code>Words and tags from a tagger's output.</example>
[Cmdlet(VerbsDiagnostic.Measure, "RgbF")]
[OutputType(typeof(SystemScore), typeof(SegmentScore))]
public sealed class MeasureRgbFCommand : ScoringCmdlet
{
    /// <inheritdoc/>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [Alias("H", "hyp")]
    public override string[]? Path { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [Alias("R", "ref")]
    public override string[]? ReferencePath { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [Alias("s", "sent")]
    public override SwitchParameter PerSegment { get; set; }

    /// <summary>The longest n-gram.</summary>
    [Parameter]
    [Alias("n", "ngram")]
    public int Order { get; set; } = 4;

    /// <summary>A weight for each unit: 2, 3, 4, 6 or 2-3-4-6. Only their proportions matter.</summary>
    /// <value>Equal weights</value>
    [Parameter]
    [Alias("uw", "uweight")]
    [ValidateNotNullOrEmpty]
    public object[]? UnitWeight { get; set; }

    /// <summary>A weight for each n-gram order, spelled as -UnitWeight is.</summary>
    /// <value>Equal weights</value>
    [Parameter]
    [Alias("nw", "nweight")]
    [ValidateNotNullOrEmpty]
    public object[]? NgramWeight { get; set; }

    /// <summary>Gives a result for each unit.</summary>
    [Parameter]
    [Alias("u", "unit")]
    public SwitchParameter PerUnit { get; set; }

    /// <summary>Gives a result for each unit and n-gram order.</summary>
    [Parameter]
    [Alias("g", "gram")]
    public SwitchParameter PerNgram { get; set; }

    /// <summary>One system as one file for each unit, in place of -Path.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? UnitPath { get; set; }

    /// <summary>The reference as one file for each unit, in place of -ReferencePath. For several translators, give an array of such arrays.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? ReferenceUnitPath { get; set; }

    /// <summary>The units: columns of CoNLL-U files, where Tag is the universal tag and XTag the language's own. Raw text has Form, Piece with -SentencePiecePath, and in Japanese also MeCab's Lemma, Tag and XTag.</summary>
    [Parameter]
    [ValidateSet("Form", "Lemma", "Tag", "XTag", "Features", "Relation", "Piece")]
    public string[] Column { get; set; } = ["Form", "Lemma", "Tag"];

    private protected override object[] MetricNames =>
        [
            MetricArguments.Signature(
                "rgbF",
                ("order", Order),
                ("uw", Spell(UnitWeight)),
                ("nw", Spell(NgramWeight)),
                ("columns", AnalysesRawText ? string.Join(',', Column) : null)
            ),
        ];

    private bool AnalysesRawText =>
        IsGiven(nameof(Column)) && (AsText || !SystemFiles().Concat(OpenAll(ReferencePath)).Any(TestSets.IsConllu));

    private protected override ScoreOptions Options => base.Options with { PerUnit = PerUnit, PerNgram = PerNgram };

    private protected override TestSetInput Input()
    {
        var input = base.Input() with { UnitColumns = [.. Column] };
        if (IsGiven(nameof(Column)) && (UnitPath ?? ReferenceUnitPath) is not null && AnalysesRawText)
            throw Errors.Invalid("-Column chooses units from CoNLL-U or raw text, and files of units have theirs already.");
        if (UnitPath is not null && HasSystems)
            throw Errors.Invalid("Give -UnitPath or other candidates, not both.");
        if (ReferenceUnitPath is not null && (ReferencePath ?? Reference ?? ReferenceTreePath) is not null)
            throw Errors.Invalid("Give -ReferenceUnitPath or other references, not both.");
        return input with
        {
            Systems = UnitPath is null ? input.Systems : [Units(UnitPath)],
            References =
                ReferenceUnitPath is null ? input.References
                : ReferenceUnitPath.Any(entry => Values.Unwrap(entry) is Array) ? [.. ReferenceUnitPath.Select(Units)]
                : [Units(ReferenceUnitPath)],
        };
    }

    private static string? Spell(object[]? weights) => weights is null ? null : string.Join(',', weights.Select(Values.Text));

    private InputFile Units(object paths) =>
        OpenAll(System.Management.Automation.LanguagePrimitives.ConvertTo<string[]>(paths)) is [var first, .. var others]
            ? InputFile.OfUnits(first, others)
            : throw Errors.Missing("A translator has no files of units.");
}
