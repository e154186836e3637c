namespace MtEval.Core.Checks;

/// <summary>What is usual for one system's translations: their length against the sources', and their scripts.</summary>
internal sealed record Habits(double Ratio, ImmutableHashSet<string> Scripts)
{
    private const int Bins = 400;
    private const double BinsPerLog = 50;

    // Short texts vary more, so both lengths get this many Latin letters added.
    private const double Cushion = 15;
    private const double FarthestFactor = 1.75;

    public static Habits Of(IEnumerable<(string Source, string Text)> pairs, string? language)
    {
        var (bins, inScript, known) = (new int[Bins], new Dictionary<string, int>(), Languages.Of(language));
        foreach (var (source, text) in pairs.Where(pair => !Characters.IsBlank(pair.Text) && !Characters.IsBlank(pair.Source)))
        {
            bins[(int)Math.Clamp(Math.Round(Bins / 2 + BinsPerLog * Math.Log(Length(text) / Length(source))), 0, Bins - 1)]++;
            if (known is null && Checks.Scripts.Main(text) is { } script)
                inScript[script] = inScript.GetValueOrDefault(script) + 1;
        }

        var (total, median) = (bins.Sum(), 0);
        for (var below = bins[0]; 2 * below < total; below += bins[median])
            median++;
        var scripts =
            known?.Scripts.Split('+')
            ?? inScript
                .Where(entry => 4 * entry.Value >= total)
                .SelectMany(entry => entry.Key is "Kana" or "Hang" ? [entry.Key, "Hani"] : new[] { entry.Key });
        return new Habits(total == 0 ? 1 : Math.Exp((median - Bins / 2) / BinsPerLog), [.. scripts]);
    }

    public List<string> LengthFaults(string source, string text) =>
        ((Length(text) + Cushion) / (Ratio * Length(source) + Cushion)) switch
        {
            > FarthestFactor => ["It is far longer than the source predicts."],
            < 1 / FarthestFactor => ["It is far shorter than the source predicts."],
            _ => [],
        };

    // A Chinese character says about as much as three letters, and a kana or a Korean syllable as two.
    private static double Length(string text)
    {
        var length = 0;
        foreach (var c in Characters.Trim(text))
        {
            length +=
                c is >= '\u3400' and <= '\u9fff' ? 3
                : c is (>= '\u3040' and <= '\u30ff') or (>= '\uac00' and <= '\ud7a3') ? 2
                : 1;
        }

        return length;
    }
}
