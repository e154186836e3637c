namespace MtEval.Core.Statistics;

internal enum PairedTest
{
    Randomization,
    Bootstrap,
}

/// <summary>How samples are drawn, spelled in a signature as sacreBLEU spells it.</summary>
internal sealed record Resampling(int Samples, int Seed, PairedTest Kind = PairedTest.Bootstrap)
{
    public const int DefaultSeed = 12345;
    public const int DefaultSamples = 1000;
    public const int DefaultTrials = 10_000;

    /// <summary>The level of every test, and 1 less the coverage of every interval.</summary>
    public const double Level = 0.05;

    public SplitMix Stream(int sample) => new(Seed, sample);

    public override string ToString() =>
        FormattableString.Invariant($"{(Kind == PairedTest.Bootstrap ? "bs" : "ar")}:{Samples}|seed:{Seed}");
}
