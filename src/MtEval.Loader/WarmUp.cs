using MtEval.Core;

namespace MtEval.Loader;

/// <summary>Has a spare core compile what a first BLEU needs, while PowerShell is still loading the cmdlets and their views.</summary>
internal static class WarmUp
{
    private const string Text = "Any text of some length will do here.";

    // Enough for the check that the texts fit together.
    private const int Rows = 32;

    // The first command reads its files before it needs the kernels, so with those first the two threads seldom compile the same code.
    public static void Run()
    {
        var (metrics, context) = (MetricSet.Parse(["BLEU"]).ResultValue, new RunContext { Threads = 1 });
        Evaluation
            .ScoreRows(metrics, context: context)
            .Finish(Enumerable.Repeat(new TestRow { Candidate = Text, References = [Text] }, Rows));

        // Any text file will do, and the module's licence is always there.
        var file = InputFile.At(Path.Combine(Path.GetDirectoryName(typeof(WarmUp).Assembly.Location)!, "..", "LICENSE"));
        if (TestSets.Read(new TestSetInput { Systems = [file], References = [file] }) is { IsOk: true } set)
            Evaluation.ScoreSystems(set.ResultValue, metrics, context: context);
    }
}
