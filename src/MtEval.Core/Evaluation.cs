using MtEval.Core.Runtime;
using MtEval.Core.Scoring;

namespace MtEval.Core;

/// <summary>Scores translations from .NET code.</summary>
public static class Evaluation
{
    /// <summary>Scores one system, on all cores.</summary>
    /// <param name="metric">The metric.</param>
    /// <param name="candidates">One translation for each segment.</param>
    /// <param name="references">One list for each translator, as long as <paramref name="candidates"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static FSharpResult<CorpusScore, EvalError> Score(
        Metric metric,
        IReadOnlyList<string> candidates,
        IReadOnlyList<IReadOnlyList<string>> references,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(metric);
        ArgumentNullException.ThrowIfNull(candidates);
        ArgumentNullException.ThrowIfNull(references);
        var warnings = new List<string>();
        var context = RunContext.Quiet with { Warn = warnings.Add, Cancellation = cancellation };
        return Results.Of(() =>
        {
            if (references.Count == 0 || metric.Scramble is not null)
            {
                throw new EvalException(
                    ErrorKind.MissingInput,
                    references.Count == 0 ? "There are no references." : "Scrambling needs reference trees."
                );
            }

            var referenceSet = ReferenceSet.FromTexts([.. references.Select((texts, index) => Source($"reference {index + 1}", texts))]);
            var system = referenceSet.Pair("", Source("the candidates", candidates), context);
            return new CorpusScore(CorpusScoring.WithRows([system], [metric], context)[0].Scores[0], warnings);
        });

        TextSource Source(string name, IReadOnlyList<string> lines) =>
            metric.Scorer.ReadsWholeFiles ? TextSource.Exactly(name, lines).Joined() : TextSource.Exactly(name, lines);
    }
}
