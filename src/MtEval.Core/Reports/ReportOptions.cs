using MtEval.Core.Scoring;

namespace MtEval.Core;

/// <summary>How a report is made.</summary>
public sealed record ReportOptions
{
    /// <summary>The page's heading.</summary>
    public string Title { get; init; } = "Translation evaluation";

    /// <summary>Files of outside metrics' scores for each segment. The first of them leads.</summary>
    public ImmutableArray<InputFile> MetricScores { get; init; } = [];

    /// <summary>The names of outside scores that fall as quality rises. TER, WER, CER and MetricX count so unasked, unless they are already negated.</summary>
    public ImmutableArray<string> LowerIsBetter { get; init; } = [];

    /// <inheritdoc cref="ScoreOptions.By"/>
    public string? By { get; init; }

    /// <summary>Warnings and errors from earlier steps, to show beside the report's own.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>The names of the input files.</summary>
    public ImmutableArray<string> Inputs { get; init; } = [];

    /// <summary>The plans of earlier steps, to list beside that of the report's own test set.</summary>
    public ImmutableArray<PlannedInput> Plan { get; init; } = [];

    /// <summary>The folder that paths in the plan and the warnings are shown from. A report is sent to others, who have no use for the rest.</summary>
    public string? Folder { get; init; }

    /// <summary>The command that makes the report again.</summary>
    public string? Command { get; init; }

    /// <summary>The number of bootstrap samples.</summary>
    public int Samples
    {
        get;
        init => field = Resampling.Checked(value);
    } = Resampling.DefaultSamples;

    /// <summary>The seed of the intervals and the tests.</summary>
    public int Seed { get; init; } = Resampling.DefaultSeed;
}
