using MtEval.Core;

namespace MtEval.Loader;

/// <summary>Has a spare core compile what a first BLEU needs, while PowerShell is still loading the cmdlets and their views.</summary>
internal static class WarmUp
{
    private const string Text = "Any text of some length will do here.";

    // Enough for the check that the texts fit together.
    private const int Rows = 32;

    public static void Run()
    {
        try
        {
            ScoreSomething();
        }
        catch (Exception)
        {
            // An exception on this thread would end the user's shell. If it matters, the first command meets it too, and reports it.
        }
    }

    // The first command reads its files before it needs the kernels, so with those first the two threads seldom compile the same code.
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static void ScoreSomething()
    {
        var metrics = MetricSet.Parse(["BLEU"]).ResultValue;
        var context = new RunContext { Threads = 1 };
        Evaluation
            .ScoreRows(metrics, context: context)
            .Finish(Enumerable.Repeat(new TestRow { Candidate = Text, References = [Text] }, Rows));

        // Any text file will do, and the module's licence is always there.
        var file = InputFile.At(Path.Combine(Path.GetDirectoryName(typeof(WarmUp).Assembly.Location)!, "..", "LICENSE"));
        if (TestSets.Read(new TestSetInput { Systems = [file], References = [file] }) is { IsOk: true } set)
            Evaluation.ScoreSystems(set.ResultValue, metrics, context: context);
    }
}
