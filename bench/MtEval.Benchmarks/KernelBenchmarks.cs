using BenchmarkDotNet.Attributes;
using MtEval.Core;
using MtEval.Core.Metrics;
using MtEval.Core.Metrics.Naming;

namespace MtEval.Benchmarks;

/// <summary>Each metric's two halves: preparing three references, and scoring one candidate against them.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private System.Collections.Immutable.ImmutableArray<Metric> _metrics = [];
    private Segment _segment = null!;
    private PreparedSegment _prepared = null!;
    private string _candidate = "";

    [Params("BLEU", "chrF", "TER", "WER", "ROUGE-L", "ROUGE-W-1.2", "ROUGE-S*", "RIBES", "METEOR", "GTM-2", Catalogue.OrangeSet)]
    public string Name { get; set; } = "";

    [Params(25, 150)]
    public int Words { get; set; }

    [GlobalSetup]
    public void MakeSegment()
    {
        // Word ranks are drawn so that a few are frequent, and each version changes a third of the words.
        var random = new Random(1);
        string[] words = [.. Enumerable.Range(0, Words).Select(_ => Word())];
        _candidate = Version();
        _segment = Segment.From(1, [Version(), Version(), Version()]);
        _metrics =
        [
            .. Catalogue
                .Expand(Name)
                .Select(name => Metric.Parse(name).Bind(metric => metric.Fit([_segment], RunContext.Quiet)).ResultValue),
        ];
        _prepared = new PreparedSegment(_metrics, _segment, CancellationToken.None);

        string Word() => $"word{(int)Math.Pow(2000, random.NextDouble())}";

        string Version() => string.Join(' ', words.Select(word => random.Next(3) == 0 ? Word() : word));
    }

    [Benchmark]
    public object Prepare() => new PreparedSegment(_metrics, _segment, CancellationToken.None);

    [Benchmark]
    public object Count() => _prepared.CountAll(_candidate);
}
