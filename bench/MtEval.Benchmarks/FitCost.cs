using System.Diagnostics;
using MtEval.Core;
using MtEval.Core.Joining;

namespace MtEval.Benchmarks;

/// <summary>The time of the check that texts belong together, beside that of BLEU with it, on a folder of systems/*.txt and ref-A.txt.</summary>
internal static class FitCost
{
    private const int Rounds = 101;

    public static void Print(string folder)
    {
        foreach (var systems in new[] { "Online-A.txt", "*.txt" })
        {
            var input = new TestSetInput
            {
                Systems = [InputFile.At($"{folder}/systems/{systems}")],
                References = [InputFile.At($"{folder}/ref-A.txt")],
            };
            var panel = TestSets.Read(input).ResultValue.Panels[0];
            var segments = panel.Segments().ToArray();
            var texts = panel.Systems.Select(system => system.Texts(panel.Count).ToArray()).ToArray();
            var times = Enumerable.Range(0, Rounds).Select(_ => (Check: Time(Check), Bleu: Time(Bleu))).ToList();
            var check = times.Select(time => time.Check).Order().ElementAt(Rounds / 2);
            var bleu = times.Select(time => time.Bleu).Order().ElementAt(Rounds / 2);
            Console.WriteLine($"{texts.Length} systems: the check takes {check:F2} ms, {check / bleu:P1} of BLEU's {bleu:F1} ms.");

            void Bleu() =>
                Evaluation.ScoreSystems(
                    TestSets.Read(input).ResultValue,
                    MetricSet.Parse(["BLEU"]).ResultValue,
                    context: new RunContext { Threads = 1 }
                );

            void Check()
            {
                var watch = new FitWatch(panel, panel.Systems);
                for (var place = 0; place < segments.Length; place++)
                {
                    var isSampled = watch.Add(segments[place]);
                    for (var s = 0; isSampled && s < texts.Length; s++)
                        watch.Add(s, texts[s][place]);
                }
                watch.Conclude(new RunContext());
            }
        }
    }

    private static double Time(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
