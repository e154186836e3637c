namespace MtEval.PowerShell.Hosting;

/// <summary>The core's defaults, for parameters to show in their help.</summary>
internal static class Defaults
{
    public static int Samples { get; } = new ScoreOptions().Samples;

    public static int Seed { get; } = new ScoreOptions().Seed;
}
