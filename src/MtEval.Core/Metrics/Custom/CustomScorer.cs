using MtEval.Core.Runtime;

namespace MtEval.Core.Metrics.Custom;

/// <summary>A user's function of a candidate and one reference. The best reference counts, and a corpus is the mean of its segments.</summary>
internal sealed record CustomScorer(string Name, Func<string, string, double> Judge) : IScorer
{
    public const string Prefix = "Custom";

    public int Width => 2;

    public bool IsThreadBound => true;

    /// <summary>The signature carries a fingerprint of the source, never the code: reading a signature must not run anything.</summary>
    public static Metric Create(int number, string source, Func<string, string, double> judge) =>
        new(new CustomScorer(number == 1 ? Prefix : $"{Prefix}{number}", judge), $"script:{Fingerprint.Of(source)}");

    /// <summary>The metric of a stored result, which can turn counts into a score but cannot count.</summary>
    public static Metric Stored(string name, string fingerprint, string? references) =>
        new(new CustomScorer(name, (_, _) => throw new InvalidOperationException("A signature holds no code.")), $"script:{fingerprint}")
        {
            StatedReferences = references,
        };

    public Counter Prepare(Workspace workspace) =>
        PairCounts.OfBest(
            workspace,
            Width,
            (reference, counts) =>
            {
                counts[0] = 1;
                return counts[1] = Judge(workspace.Candidate, workspace.Segment.References[reference].Text);
            }
        );

    public double Score(ReadOnlySpan<double> counts) => Numbers.Ratio(counts[1], counts[0]);

    public Figures Describe(ReadOnlySpan<double> counts) => new();
}
