using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Custom;

namespace MtEval.Core.Scoring;

/// <summary>
/// Has a language model judge a whole test set before any of it is scored. So the number of requests is known before the first,
/// and a segment without a judgement can be left out for every system.
/// </summary>
internal static class Prejudging
{
    private const int SourcesBefore = 3;

    public static FSharpResult<TestSet, EvalError> Apply(TestSet set, MetricRun run, RunContext context)
    {
        if (!run.AsksLanguageModel)
            return Result.Ok(set);

        var panels = set.Panels.Select(panel => panel with { Segments = () => WithContext(panel.Segments()) }).ToList();
        var questions = panels.SelectMany(panel => QuestionsOn(panel, run)).ToList();
        questions.ForEach(question => question.Scorer.Expect!(question.Input));
        return from judgements in questions.Traverse(question => question.Scorer.Judge(question.Input))
               let open = questions
                   .Zip(judgements)
                   .Where(one => one.Second.WhyUnjudged is not null)
                   .DistinctBy(one => one.First.Place)
                   .ToList()
               from _ in Permit(open, context)
               let places = open.Select(one => one.First.Place).ToHashSet()
               let kept = panels.Select(panel => Without(panel, places)).Where(panel => panel.Count > 0).ToImmutableArray()
               from whole in Result
                   .Ok(kept)
                   .Unless(own => own.IsEmpty && !set.Panels.IsEmpty ? new EvalError(ErrorKind.JudgeFailed, "No segment was judged.") : null)
               select new TestSet(whole, set.Faults, set.Warnings, () => set.Plan, set.Folders);
    }

    private static IEnumerable<Segment> WithContext(IEnumerable<Segment> segments)
    {
        Segment? last = null;
        foreach (var segment in segments)
        {
            var continues = segment.Document is not null && last is { Source: not null } && last.Document == segment.Document;
            yield return last = continues
                ? segment with
                {
                    SourcesBefore = [.. last!.SourcesBefore.TakeLast(SourcesBefore - 1), last.Source!],
                }
                : segment;
        }
    }

    private static IEnumerable<Question> QuestionsOn(Panel panel, MetricRun run) =>
        from scorer in run.For(panel.Pair, panel.HasTrees, panel.Recutting).Select(metric => metric.Scorer).OfType<JudgedScorer>()
        where scorer.IsLanguageModel
        from system in panel.Systems
        from line in panel.Segments().Zip(system.Texts(panel.Count)).Index()
        from input in scorer.InputsFor(line.Item.First, line.Item.Second)
        select new Question(scorer, input, (panel.Pair, line.Item.First.Number), system, line.Index);

    private static FSharpResult<bool, EvalError> Permit(List<(Question Question, Judgement Judgement)> open, RunContext context)
    {
        if (open is not [var (first, judgement), ..])
            return Result.Ok(true);

        var at = first.System.At(first.Row);
        var finding = $"The judge gave no judgement of {Wording.Count(open.Count, "segment")}, the first here: {judgement.WhyUnjudged}.";
        if (open.Count > first.Scorer.MostUnjudged)
        {
            return Result.Fail<bool>(
                at.Error(
                    ErrorKind.JudgeFailed,
                    $"{finding} -MaxUnjudged {open.Count}, or maxunjudged:{open.Count} in the metric's name, leaves such segments out."
                )
            );
        }

        context.Warn($"{at}: {finding} Such segments are left out for every system.");
        return Result.Ok(true);
    }

    private static Panel Without(Panel panel, HashSet<(LanguagePair, int)> places)
    {
        ImmutableArray<int> kept =
        [
            .. panel.Segments().Index().Where(one => !places.Contains((panel.Pair, one.Item.Number))).Select(one => one.Index),
        ];
        if (kept.Length == panel.Count)
            return panel;

        var rest = panel.Only(kept);
        return rest with { Systems = [.. rest.Systems.Select(system => system with { IsPartial = true })] };
    }

    private sealed record Question(
        JudgedScorer Scorer,
        MetricInput Input,
        (LanguagePair Pair, int Number) Place,
        SystemOutput System,
        int Row
    );
}
