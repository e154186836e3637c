using MtEval.Core.Reports;
using MtEval.Core.Scoring;

namespace MtEval.Core;

/// <summary>Writes results for people to read.</summary>
public static class Reporting
{
    /// <summary>Whether a report can draw this result.</summary>
    public static bool CanDraw(object result) => result is IReportable;

    /// <summary>Writes one HTML file that compares the systems of a test set, if it has any, and draws the results.</summary>
    public static FSharpResult<Outcome<Unit>, EvalError> WriteReport(
        OutputFile output,
        TestSet set,
        MetricSet metrics,
        IEnumerable<object> results,
        ReportOptions? options = null,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(output);
        options ??= new ReportOptions();
        var drawn = results.Cast<IReportable>().ToList();
        return SetJob.Run(
            set,
            metrics,
            context,
            (run, own) =>
            {
                var systems = SystemReport.Build(set, run, new Resampling(options.Samples, options.Seed), own);
                if (drawn.Count > 0 || systems.Signatures.Any())
                {
                    output.WriteLines([
                        Page.Render(
                            options.Title,
                            systems.Sections.Concat(ResultReport.Sections(drawn.ConvertAll(result => result.Result))),
                            systems.Signatures.Concat(drawn.Select(result => result.Signature))
                        ),
                    ]);
                    output.Commit();
                }
                return Result.Ok<IEnumerable<Unit>>([]);
            },
            needsSystems: drawn.Count == 0
        );
    }
}
