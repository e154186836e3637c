using MtEval.Core.Metrics;
using MtEval.Core.Reports;
using MtEval.Core.Reports.Figures;
using MtEval.Core.Reports.Tables;

namespace MtEval.Core;

/// <summary>Writes results for people to read.</summary>
public static class Reporting
{
    private static readonly string[] NotPages = [".xlsx", ".xls", ".csv", ".tsv", ".tex", ".md", ".json", ".pdf", ".docx"];

    /// <summary>What views call a fresh result's language: the target, after the source where its run had several. Null for anything else.</summary>
    public static string? LanguageLabel(object result) => (result as IInLanguage)?.Pair.Label;

    /// <summary>A text for a terminal, with a visible sign for each character that would steer it.</summary>
    public static string Printable(string? text) => Characters.Printable(text?.Replace("\r\n", "\n") ?? "");

    /// <summary>Writes results of one kind as a table, in the format that the file's name ends in: .xlsx, .tex, .md or .csv.</summary>
    public static FSharpResult<Unit, EvalError> WriteTable(OutputFile output, IEnumerable<StoredResult> results) =>
        WriteTable(output, results, new TableOptions(), RunContext.Quiet);

    /// <summary>Writes a table with options. A warning says what the format has no place for, and what a name's letters need of LaTeX.</summary>
    public static FSharpResult<Unit, EvalError> WriteTable(
        OutputFile output,
        IEnumerable<StoredResult> results,
        TableOptions options,
        RunContext context
    )
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(context);
        var format = Path.GetExtension(output.Name).ToLowerInvariant();
        if (format is not (".xlsx" or ".tex" or ".md" or ".csv"))
        {
            return Result.Fail<Unit>(
                new Location(output.Name).Error(ErrorKind.InvalidOption, "A table's name must end in .xlsx, .tex, .md or .csv.")
            );
        }
        if (options.Label?.All(c => char.IsAsciiLetterOrDigit(c) || ":._-/+".Contains(c)) == false)
        {
            return Result.Fail<Unit>(
                ErrorKind.InvalidOption,
                "-Label takes ASCII letters, digits and the signs : . _ - / +, as in tab:results."
            );
        }
        if (options.Label is not null && format != ".tex")
            context.Warn("-Label has no effect, since only LaTeX has labels.");
        if (options.Caption is not null && format == ".csv")
            context.Warn("-Caption has no effect, since CSV has no place for one.");
        return Tabulation.Of(StoredResult.Together(results), options).Bind(table => Result.Of(() => Write(table)));

        Unit Write(ResultTable table)
        {
            if (format == ".xlsx")
                output.Write(stream => WorkbookTable.Write(table, stream));
            else if (format == ".tex")
                output.WriteLines(LatexTable.Lines(table, context));
            else
                output.WriteLines(format == ".md" ? TextTables.Markdown(table) : TextTables.Csv(table));
            return output.Commit();
        }
    }

    /// <summary>Writes the chart of some results, or of dependency trees, in the format that the file's name ends in: .svg or .pdf.</summary>
    public static FSharpResult<Unit, EvalError> WriteFigure(
        OutputFile output,
        IEnumerable<StoredResult> results,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(output);
        var format = Path.GetExtension(output.Name).ToLowerInvariant();
        if (format is not (".svg" or ".pdf"))
            return Result.Fail<Unit>(new Location(output.Name).Error(ErrorKind.InvalidOption, "A figure's name must end in .svg or .pdf."));

        context ??= RunContext.Quiet;
        return ResultFigures.Of(StoredResult.Together(results), context).Bind(panels => Result.Of(() => Write(panels)));

        Unit Write(List<Drawing> panels)
        {
            if (format == ".svg")
                output.Write(stream => FigureFile.WriteSvg(panels, stream));
            else
                output.Write(stream => FigureFile.WritePdf(panels, stream, context));
            return output.Commit();
        }
    }

    /// <summary>Writes one HTML file that compares the systems of a test set, if it has any, and draws the results.</summary>
    public static FSharpResult<Outcome<Unit>, EvalError> WriteReport(
        OutputFile output,
        TestSet set,
        MetricSet metrics,
        IEnumerable<StoredResult> results,
        ReportOptions? options = null,
        RunContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(set);
        options ??= new ReportOptions();
        var drawn = StoredResult.Together(results);
        var said = new Journal(context).After(set);
        var refusal =
            NotPages.Contains(Path.GetExtension(output.Name).ToLowerInvariant())
                ? new Location(output.Name).Error(
                    ErrorKind.InvalidOption,
                    "The report is a web page, so end its name in .html. Export-ScoreTable writes .xlsx, .tex, .md and .csv."
                )
            : drawn.Exists(result => !ResultReport.CanDraw(result))
                ? new EvalError(
                    ErrorKind.InvalidInput,
                    "The report cannot draw one of the results. Pipe whole results for systems or documents, not for segments; Export-ScoreTable takes more kinds."
                )
            : null;
        return Result
            .Ok(output)
            .Unless(_ => refusal)
            .Bind(_ =>
                SetJob.WithOutsideScores(
                    set,
                    metrics,
                    options.MetricScores,
                    options.LowerIsBetter,
                    said.Context,
                    Write,
                    needsSystems: drawn.Count == 0
                )
            );

        FSharpResult<IEnumerable<Unit>, EvalError> Write(TestSet data, MetricRun run, ImmutableArray<Ratings> outside, RunContext own)
        {
            var faults = new List<EvalError>(data.Faults);
            var isUnscored = outside.IsEmpty && HasOnlySources(data) && metrics.Metrics.All(metric => metric.Scorer.NeedsReferences);
            if (isUnscored && options.By is not null)
                own.Warn("-By has no effect, since without references there are no scores.");
            var report = isUnscored
                ? new Report([], [.. IssueReport.Of(data, options.Folder, own)], [.. drawn])
                : new Report(
                    [.. Standing.OfEachLanguage(data, run, outside, options, own with { Fault = own.Fault + faults.Add })],
                    [],
                    [.. drawn]
                );
            if (!report.IsEmpty)
            {
                var warnings = options.Warnings.Concat(faults.Select(fault => fault.Message)).Concat(said.Warnings).Distinct();
                output.Write(report.Render(options with { Plan = [.. options.Plan, .. set.Plan] }, [.. warnings], own).Pieces);
                output.Commit();
            }
            return Result.Ok<IEnumerable<Unit>>([]);
        }
    }

    private static bool HasOnlySources(TestSet set) =>
        set.Systems.Any()
        && set.Panels.All(panel =>
            panel.Translators == 0 && panel.Segments().Any(segment => segment.Source is not null || segment.IsObsolete)
        );
}
