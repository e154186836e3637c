using System.Text.RegularExpressions;
using Lingua;

namespace MtEval.Core.Checks;

/// <summary>Finds a sentence in another language of the same script, with Lingua's trigram models.</summary>
internal sealed partial class LanguageCheck
{
    private const int FewestWords = 7;
    private const int MostWords = 30;
    private const int SampledSentences = 150;
    private const string Common = "en de fr es";

    private static readonly string Models = Path.Join(
        Path.GetDirectoryName(typeof(Language).Assembly.Location),
        "Lingua",
        "LanguageModels"
    );

    private readonly Language _language;
    private readonly Lazy<LanguageDetector> _detector;
    private readonly HashSet<string> _familiar = new(StringComparer.OrdinalIgnoreCase);

    private LanguageCheck(Language language, Language[] candidates) =>
        (_language, _detector) = (
            language,
            new(() => LanguageDetectorBuilder.FromLanguages(candidates).WithLowAccuracyMode().WithLanguageModelsDirectory(Models).Build())
        );

    /// <summary>Null where the language is not known, or has no rival in its script.</summary>
    public static LanguageCheck? For(Panel panel, RunContext context)
    {
        if (Languages.Of(panel.Pair.Target) is not { } known || known.Scripts.Contains('+') || Named(known.Code) is not { } language)
            return null;
        var rivals = $"{Common} {LanguageFacts.Of(known.Code)?.Neighbours} {panel.Pair.Source}"
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(Languages.Of);
        Language[] candidates =
        [
            .. rivals
                .Where(rival => rival?.Scripts == known.Scripts)
                .Select(rival => Named(rival!.Code))
                .OfType<Language>()
                .Append(language)
                .Distinct(),
        ];
        if (candidates.Length < 2)
            return null;
        if (Directory.Exists(Models))
            return new LanguageCheck(language, candidates).Taught(panel, context);
        context.Warn($"The kind Language is not checked, since its models are not in {Models}.");
        return null;
    }

    public List<string> Faults(CheckedText subject) =>
        [
            .. Sentences(subject.IsOfCatalogue ? Prose.Without(subject.TextProse, subject.SourceProse) : subject.TextProse)
                .Where(words => 2 * words.Count(_familiar.Contains) < words.Length)
                .Select(Other)
                .OfType<Language>()
                .Distinct()
                .Select(other => $"A sentence is in another language, perhaps {other}."),
        ];

    private static Language? Named(string code) =>
        Enum.TryParse<IsoCode6391>(code == "no" ? "nb" : code, ignoreCase: true, out var iso) ? LanguageInfo.GetByIsoCode6391(iso) : null;

    // Names and quotations may be in any language.
    private static IEnumerable<string[]> Sentences(string prose) =>
        SentenceEnd()
            .Split(Quotation().Replace(prose, " "))
            .Select(sentence => Prose.Words(sentence).Where(word => !char.IsUpper(word[0])).Take(MostWords).ToArray())
            .Where(words => words.Length >= FewestWords);

    /// <summary>The detector takes a millisecond for a sentence. So it passes over those that are mostly made of the words of sentences that it has accepted.</summary>
    private LanguageCheck Taught(Panel panel, RunContext context)
    {
        if (panel.Count * panel.Systems.Length < 4 * SampledSentences)
            return this;
        var sample = panel
            .Systems[0]
            .Texts(panel.Count)
            .Where((_, place) => place % (1 + panel.Count / SampledSentences) == 0)
            .SelectMany(text => Sentences(Prose.Of(text)).Take(2))
            .ToList();
        foreach (var words in context.Map(sample.Count, i => Confidences(sample[i])[_language] > 0.999 ? sample[i] : []))
            _familiar.UnionWith(words);
        return this;
    }

    private IReadOnlyDictionary<Language, double> Confidences(string[] words) =>
        _detector.Value.ComputeLanguageConfidenceValues(string.Join(' ', words));

    private Language? Other(string[] words)
    {
        var confidences = Confidences(words);
        var best = confidences.MaxBy(entry => entry.Value);
        var isSure = best.Value > 0.9 && confidences[_language] < 1e-4;
        return isSure && !LettersOf(_language).Except(LettersOf(best.Key)).Intersect(string.Concat(words)).Any() ? best.Key : null;

        // A letter that only its own language has outweighs the trigrams.
        static string LettersOf(Language language) => KnownLanguage.Named($"{language}")?.Letters ?? "";
    }

    [GeneratedRegex(@"[.!?।]\s+|\n")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex("""(?<=\w[\s:]*\s)["“„«][^"“”„«»]{0,200}["“”»]""")]
    private static partial Regex Quotation();
}
