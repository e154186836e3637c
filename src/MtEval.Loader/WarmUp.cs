using MtEval.Core;
using MtEval.Core.Joining.Fit;
using MtEval.Core.Metrics;
using MtEval.Core.Model;
using MtEval.Core.Scoring;

namespace MtEval.Loader;

/// <summary>Has a spare core compile what a first BLEU needs, while PowerShell is still loading the cmdlets and their views.</summary>
internal static class WarmUp
{
    private const string Text = "Any text of some length will do here.";

    // The first command reads its files before it needs the kernels, so with those first the two threads seldom compile the same code.
    public static void Run()
    {
        var metrics = MetricSet.Parse(["BLEU"]).ResultValue;
        CompileKernels(metrics);

        // Any text file will do, and the module's licence is always there.
        var file = InputFile.At(Path.Combine(Path.GetDirectoryName(typeof(WarmUp).Assembly.Location)!, "..", "LICENSE"));
        if (TestSets.Read(new TestSetInput { Systems = [file], References = [file] }) is { IsOk: true } set)
            Evaluation.ScoreSystems(set.ResultValue, metrics, context: new RunContext { Threads = 1 });
    }

    private static void CompileKernels(MetricSet metrics)
    {
        var (segment, words) = (Segment.From(1, [Text]), new WordCounts());
        new PreparedSegment(metrics.Metrics, segment, default).CountAll(Text);
        TextAdvisor.TraitsOf(segment);
        Trigrams.Of(Text).Likeness(new Trigrams());
        words.Add(Text);
        words.Cosine(words);
    }
}
