using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>The behaviour that every Measure command of a metric shares.</summary>
public abstract class ScoringCmdlet : MetricCmdlet
{
    private Feed<TestRow, Outcome<SystemScore>>? _rows;

    private protected ScoringCmdlet() { }

    /// <summary>Gives a result for each segment, in place of one for each system.</summary>
    [Parameter]
    public virtual SwitchParameter PerSegment { get; set; }

    /// <summary>Gives a result for each document, in place of one for each system. Documents come from the files, from -DocumentPath or from piped objects.</summary>
    [Parameter]
    public SwitchParameter PerDocument { get; set; }

    /// <summary>Gives a result for each value of another column or property of the rows, or for each Domain, Document or Length.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? By { get; set; }

    /// <summary>Adds a 95% bootstrap interval in Lower and Upper.</summary>
    [Parameter]
    public SwitchParameter Confidence { get; set; }

    /// <summary>The number of bootstrap samples.</summary>
    [Parameter]
    [ValidateRange(1, 10_000_000)]
    public int Samples { get; set; } = Defaults.Samples;

    /// <summary>The seed of the bootstrap.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter Resegment { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter WholeDocument { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter SplitParagraph { get; set; }

    private protected virtual ScoreOptions Options =>
        new()
        {
            OnSegment = PerSegment ? WriteObject : null,
            PerDocument = PerDocument,
            By = By,
            Confidence = Confidence,
            Samples = Samples,
            Seed = Seed,
        };

    private protected sealed override void Begin()
    {
        _ = Metrics;
        if (!Confidence)
            WarnIfGiven("-Confidence is not given", nameof(Samples), nameof(Seed));
    }

    private protected sealed override void Add(TestRow row) =>
        (_rows ??= Own(Evaluation.ScoreRows(Metrics, Input(), Options, Context))).Add(row).OrStop();

    private protected sealed override void End()
    {
        AddCandidates();
        var set = _rows is null ? ReadTestSet(takesCandidates: false) : null;
        WriteAll(Conclude(set is null ? _rows!.Finish() : Evaluation.ScoreSystems(set, Metrics, Options, Context), set));
    }
}
