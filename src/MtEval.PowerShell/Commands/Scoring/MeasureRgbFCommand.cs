using MtEval.Core.Formats;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.RgbF;
using MtEval.Core.Scoring;
using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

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

    /// <summary>The columns of CoNLL-U files that are the units. Tag is the universal tag, and XTag the language's own.</summary>
    [Parameter]
    [ValidateSet("Form", "Lemma", "Tag", "XTag", "Features", "Relation")]
    public string[] Column { get; set; } = ["Form", "Lemma", "Tag"];

    private MetricSpec Spec => new MetricSpec("rgbF").With("order", Order).With("uw", Spell(UnitWeight)).With("nw", Spell(NgramWeight));

    private protected override Metric[] CreateMetrics() => Create(Spec);

    private protected override IReadOnlyList<Metric> Refine(IReadOnlyList<Metric> metrics, SystemOutput first) =>
        !PerUnit && !PerNgram
            ? metrics
            :
            [
                .. from unit in Enumerable.Range(1, RgbFScorer.UnitsIn(first.References.Corpus))
                let whole = Spec.With("unit", unit)
                from part in Enumerable
                    .Range(1, PerNgram ? Order : 0)
                    .Select(order => whole.With("gram", order))
                    .Concat(PerUnit ? [whole] : [])
                select Create(part)[0],
            ];

    private protected override TextSource ReadText(InputFile file) =>
        ConlluUnits.IsConllu(file) ? ConlluUnits.Read(file, Column) : base.ReadText(file);

    private protected override ReferenceSet? ReadReferences(bool wholeFiles) =>
        ReferenceUnitPath is null ? base.ReadReferences(wholeFiles)
        : base.ReadReferences(wholeFiles) is not null ? throw Errors.Invalid("Give -ReferenceUnitPath or other references, not both.")
        : ReferenceSet.FromTexts(
            ReferenceUnitPath.Any(entry => Values.Unwrap(entry) is Array)
                ? Array.ConvertAll(ReferenceUnitPath, Merge)
                : [Merge(ReferenceUnitPath)]
        );

    private protected override IEnumerable<FSharpResult<NamedText, EvalError>> ReadCandidates(string? firstPath) =>
        UnitPath is null ? base.ReadCandidates(firstPath)
        : HasSystems ? throw Errors.Invalid("Give -UnitPath or other candidates, not both.")
        : [Results.Of(() => new NamedText(SystemNames.For([UnitPath[0]])[0], Merge(UnitPath), []))];

    private static string? Spell(object[]? weights) => weights is null ? null : string.Join(',', weights.Select(Values.Text));

    private TextSource Merge(object paths) =>
        TextSource.Merge(
            Array.ConvertAll(OpenAll(System.Management.Automation.LanguagePrimitives.ConvertTo<string[]>(paths)), ReferenceInput.Scan),
            UnitText.Merge
        );
}
