using System.Collections;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Fails when translations are not good enough.</summary>
/// <remarks>
/// It fails on a drop that is significant over all the comparisons together, broken segments, a score past its threshold, an issue of the severity -FailOn or worse, and any error that cost an earlier command of the pipeline a result.
/// It also fails where it had nothing to check, unless Find-TranslationIssue ran in the same pipeline and found nothing.
/// The error, QualityGateFailed, lists every failure and ends the script, so pwsh -File exits with 1.
/// </remarks>
/// <example><code>Compare-Translation -BaselinePath last/*.xlf -Path new/*.xlf -ReferencePath approved/*.xlf | Assert-Translation -PassThru</code>Passes, since the new build is not worse in any language.</example>
/// <example><code>Measure-Translation -Path systems/fluent.txt -ReferencePath ref-*.txt | Assert-Translation -Threshold @{ chrF = 55; TER = 40 } -PassThru</code>Holds scores to fixed limits.</example>
[Cmdlet(VerbsLifecycle.Assert, "Translation")]
[OutputType(typeof(SystemComparison), typeof(SystemScore))]
public sealed class AssertTranslationCommand : MtEvalCmdlet
{
    private readonly List<PSObject> _held = [];
    private bool _hasIssues;
    private bool _hasOthers;
    private Feed<StoredResult, Outcome<Unit>>? _gate;

    /// <summary>Scores, comparisons or issues, also as read back from CSV, JSON or Clixml.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>The worst score that passes, for each metric: @{ chrF = 55; TER = 40 }.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNull]
    public IDictionary? Threshold { get; set; }

    /// <summary>The largest drop that does not matter, in the metric's own points: a number, or one for each metric as in -Threshold.</summary>
    /// <value>0</value>
    [Parameter]
    [ValidateNotNull]
    public object? Tolerance { get; set; }

    /// <summary>The most segments that a system may have broken, over all its languages.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int MaxBroken { get; set; }

    /// <summary>The least severity of a finding that fails.</summary>
    /// <value>Warning</value>
    [Parameter, ValidateSet("Error", "Warning", "Note")]
    public string? FailOn { get; set; }

    /// <summary>Writes the input again, once it has all passed.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Begin()
    {
        var upstream = Own(new Upstream(this));
        var options = new GateOptions
        {
            Thresholds = ByMetric(Threshold),
            Tolerances = ByMetric(Tolerance),
            MaxBroken = MaxBroken,
            FailOn = Values.Choice<IssueSeverity>(FailOn) ?? IssueSeverity.Warning,
            HasSearchedForIssues = () => upstream.Commands.Exists(command => command is FindTranslationIssueCommand),
            Faults = () => upstream.Commands.SelectMany(command => command.Faults),
        };
        _gate = options.Tolerances.Values.Any(drop => drop < 0)
            ? throw Errors.Invalid("-Tolerance is the size of a drop, so it cannot be negative.")
            : Own(Evaluation.Gate(options, Context));
    }

    private protected override void Process()
    {
        foreach (var result in InputObject?.OfType<PSObject>() ?? [])
        {
            _gate!.Add(Values.Result(result, Context));
            _hasIssues |= Values.Member(result, nameof(TranslationIssue.Kind)) is not null;
            _hasOthers |= Values.Member(result, nameof(TranslationIssue.Kind)) is null;
            if (PassThru)
                _held.Add(result);
        }
    }

    // A gate that could not read its input has not been passed either.
    private protected override void End()
    {
        if (_hasOthers && !_hasIssues)
            WarnIfGiven("the input has no findings", nameof(FailOn));
        if (_gate!.Finish() is { IsError: true, ErrorValue: var failure })
            throw new Refusal(new EvalError(ErrorKind.QualityGateFailed, failure.Message));
        WriteAll(_held);
    }

    private static ImmutableDictionary<string, double> ByMetric(object? limits) =>
        (
            Values.Unwrap(limits) switch
            {
                null => [],
                IDictionary table => Values.Members(PSObject.AsPSObject(table)),
                var all => [("", all)],
            }
        ).ToImmutableDictionary(
            limit => limit.Name,
            limit => Values.Number(limit.Value) ?? throw Errors.Invalid($"The limit for {limit.Name} is empty.")
        );
}
