namespace MtEval.Core.Scoring;

/// <summary>How samples are drawn, spelled in a signature as sacreBLEU spells it.</summary>
internal sealed record Resampling(int Samples, int Seed, PairedTest Kind = PairedTest.Bootstrap)
{
    public const int DefaultSeed = 12345;
    public const int DefaultSamples = 1000;
    public const int DefaultTrials = 10_000;

    /// <summary>The level of every test, and 1 less the coverage of every interval.</summary>
    public const double Level = 0.05;

    /// <summary>For the option records, which are valid from construction.</summary>
    public static int Checked(int samples) => samples >= 1 ? samples : throw new ArgumentOutOfRangeException(nameof(samples));

    public SplitMix Stream(int sample) => new(Seed, sample);

    public override string ToString() =>
        FormattableString.Invariant($"{(Kind == PairedTest.Bootstrap ? "bs" : "ar")}:{Samples}|seed:{Seed}");
}
