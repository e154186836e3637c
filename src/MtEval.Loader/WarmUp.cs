using MtEval.Core;

namespace MtEval.Loader;

/// <summary>Has a spare core compile the reader and BLEU while PowerShell is still loading the cmdlets and their views.</summary>
internal static class WarmUp
{
    public static void Run()
    {
        // Any text file will do, and the module's licence is always there.
        var file = InputFile.At(Path.Combine(Path.GetDirectoryName(typeof(WarmUp).Assembly.Location)!, "..", "LICENSE"));
        if (TestSets.Read(new TestSetInput { Systems = [file], References = [file] }) is { IsOk: true } set)
            Evaluation.ScoreSystems(set.ResultValue, MetricSet.Parse(["BLEU"]).ResultValue, context: new RunContext { Threads = 1 });
    }
}
