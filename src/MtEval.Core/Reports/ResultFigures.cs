using MtEval.Core.Reports.Figures;

namespace MtEval.Core.Reports;

/// <summary>Chooses, among the report's charts of some results, those that make a paper's figure.</summary>
internal static class ResultFigures
{
    private const int MostPanels = 40;

    public static FSharpResult<List<Drawing>, EvalError> Of(List<StoredResult> results, RunContext context) =>
        Result
            .Ok(results)
            .Unless(Obstacle)
            .Bind(_ =>
                Result.Of(() =>
                    results[0].Kind == ResultKind.Tree ? results.ConvertAll(tree => TreeDrawing.Of(tree.Tree!)) : Panels(results, context)
                )
            )
            .Unless(panels =>
                panels.Count > MostPanels
                    ? Refusal($"The figure would have {panels.Count} panels, and the limit is {MostPanels}. Pipe fewer results.")
                    : null
            );

    private static EvalError? Obstacle(List<StoredResult> results)
    {
        if (results.Count == 0)
            return new EvalError(ErrorKind.MissingInput, "There are no results, so the file is left as it was.");
        if (results.Exists(result => result.Kind == ResultKind.Tree) && results.Exists(result => result.Tree is not { IsEmpty: false }))
        {
            return Refusal(
                "A figure of trees takes only trees that have words, fresh from ConvertTo-DependencyTree or Import-DependencyTree."
            );
        }
        return results.TrueForAll(result => result.Kind == ResultKind.Tree || ChartsOf(result.Kind) is not null)
            ? null
            : Refusal(
                "A figure takes scores, comparisons, ORANGE, correlations, oracles, n-best summaries, feature weights or trees. Pipe whole results, not segments."
            );
    }

    private static List<Drawing> Panels(List<StoredResult> results, RunContext context)
    {
        var parts = results.GroupBy(result => (result.Language, result.Kind)).ToList();
        var hasLanguages = parts.DistinctBy(part => part.Key.Language).Count() > 1;
        var charts = (
            from part in parts
            from chart in ChartsOf(part.Key.Kind)!(new ResultPart([.. part], ResultLabels.Metrics(part)))
            select (Chart: chart, Language: hasLanguages ? part.Key.Language : null)
        ).ToList();
        if (charts.Exists(panel => panel.Chart.HasUndrawnLines))
            context.Warn($"A chart has room for {Charts.MostLines} lines, and the others are left out. Pipe fewer metrics or systems.");
        return charts.ConvertAll(panel => panel.Chart.ToDrawing(showsCaption: charts.Count > 1, panel.Language));
    }

    private static Func<ResultPart, IEnumerable<Chart>>? ChartsOf(ResultKind kind) =>
        kind switch
        {
            ResultKind.Score or ResultKind.Comparison => part =>
                Trend.ChartsOf(part) is [_, ..] trends ? trends : ResultReport.ScoreCharts(part, fewestRows: 1),
            ResultKind.Orange => part => PaperFigures.OrangeCharts(part).TakeLast(1),
            ResultKind.Correlation => AgreementFigures.PaperCharts,
            ResultKind.Oracle => part => [PaperFigures.OracleChart(part)],
            ResultKind.ListSummary => PaperFigures.ListCharts,
            ResultKind.Weight => part => [PaperFigures.FeatureChart(part)],
            _ => null,
        };

    private static EvalError Refusal(string message) => new(ErrorKind.InvalidInput, message);
}
