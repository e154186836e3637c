using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Ranks systems by human ratings.</summary>
/// <remarks>
/// It reads MQM tables, WMT's ESA files, or any table with a System column and columns of ratings, higher being better.
/// A system's score is the mean of its segments' means. Systems that cannot be told apart share a rank.
/// </remarks>
/// <example><code>Measure-HumanScore judgements.tsv</code>Each system's mean, interval and rank.</example>
[Cmdlet(VerbsDiagnostic.Measure, "HumanScore")]
[OutputType(typeof(SystemRating))]
public sealed class MeasureHumanScoreCommand : MtEvalCmdlet
{
    /// <summary>The files of ratings. Those of one language are taken together.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The columns of ratings.</summary>
    /// <value>All that hold numbers</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? HumanScoreColumn { get; set; }

    /// <summary>The seed of the intervals and the tests.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    private protected override void End() =>
        WriteAll(
            Conclude(Evaluation.RateSystems(Paths.Expand(this, Path).Select(path => InputFile.At(path)), HumanScoreColumn, Seed, Context))
        );
}
