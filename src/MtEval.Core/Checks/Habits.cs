namespace MtEval.Core.Checks;

/// <summary>What is usual in a language's translations: their length against the sources', and their scripts.</summary>
internal sealed record Habits(double Ratio, ImmutableHashSet<string> Scripts)
{
    private const int Sampled = 2000;

    // Short texts vary more, so both lengths get this many Latin letters added.
    private const double Cushion = 20;

    /// <summary>From the references, or else from all the systems. The ratio stays within what languages have, so that no system hides its own habit.</summary>
    public static Habits Of(Panel panel)
    {
        var sample = Sample(
            panel.Segments().Take(panel.Translators == 0 ? 0 : Sampled).SelectMany(segment => new CheckedText(segment, "").References)
        );
        if (sample.Count == 0)
        {
            sample = Sample(
                panel.Systems.SelectMany(system =>
                    panel
                        .Segments()
                        .Zip(system.Texts(panel.Count), (segment, text) => new CheckedText(segment, text))
                        .Take(1 + Sampled / panel.Systems.Length)
                )
            );
        }

        var ratios = sample.Select(one => Length(one.TextProse) / Length(one.SourceProse)).Concat([1, 1, 1, 1]).Order().ToList();
        var scripts = Languages.Of(panel.Pair.Target)?.Scripts.Split('+')
            ?? sample
                .Select(one => Checks.Scripts.Main(one.TextProse))
                .OfType<string>()
                .CountBy(script => script)
                .Where(entry => 4 * entry.Value >= sample.Count)
                .SelectMany(entry => entry.Key is "Kana" or "Hang" ? [entry.Key, "Hani"] : new[] { entry.Key });
        return new Habits(Math.Clamp(ratios[ratios.Count / 2], 0.75, 1.4), [.. scripts]);

        static List<CheckedText> Sample(IEnumerable<CheckedText> all) =>
            [.. all.Where(one => !Characters.IsBlank(one.TextProse) && !Characters.IsBlank(one.SourceProse))];
    }

    /// <summary>A translation's length as a share of what its source predicts.</summary>
    public double Share(CheckedText subject) =>
        (Length(subject.TextProse) + CushionOf(subject)) / (Ratio * Length(subject.SourceProse) + CushionOf(subject));

    public List<string> LengthFaults(CheckedText subject) =>
        Share(subject) switch
        {
            > 1.9 when !subject.IsOfCatalogue => ["It is far longer than the source predicts."],
            < 0.55 => ["It is far shorter than the source predicts."],
            _ => [],
        };

    // A program's translators shorten and explain freely.
    private static double CushionOf(CheckedText subject) => subject.IsOfCatalogue ? 4 * Cushion : Cushion;

    private static double Length(string text)
    {
        var trimmed = Characters.Trim(text);
        var length = trimmed.Length - trimmed.Count("  ");
        foreach (var c in trimmed.ContainsAnyInRange('\u3040', '\ud7a3') ? trimmed : [])
            length += Weight(c) - 1;

        return length;
    }

    // A Chinese character says about as much as three letters, and a kana or a Korean syllable as two.
    private static int Weight(char c) =>
        c switch
        {
            >= '\u3400' and <= '\u9fff' => 3,
            (>= '\u3040' and <= '\u30ff') or (>= '\uac00' and <= '\ud7a3') => 2,
            _ => 1,
        };
}
