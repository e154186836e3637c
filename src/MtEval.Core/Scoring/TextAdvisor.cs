using MtEval.Core.Metrics.Chrf;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Scoring;

/// <summary>Watches the text go by, and warns of what makes a score misleading. </summary>
internal sealed class TextAdvisor(
    ImmutableArray<Metric> metrics,
    string references,
    int systems,
    RunContext context,
    bool expectsDetokenized = true
)
{
    private readonly TextTraits[] _systems = new TextTraits[systems];
    private readonly List<Metric> _awaitingLongCandidate = [.. metrics.Where(metric => metric.Scorer.Order > 1 && metric.Text is not null)];
    private readonly TreeFit? _treeFit = metrics.FirstOrDefault(metric => metric.Scramble is not null)?.Text is { } text
        ? new TreeFit(text)
        : null;
    private TextTraits _references;
    private int _segments;
    private int _blankReferences;
    private int _firstBlankReference;
    private int _fewestReferences = int.MaxValue;
    private int _mostReferences;

    /// <summary>The traits are worked out apart from this, so that workers can do it.</summary>
    public static TextTraits TraitsOf(Segment segment)
    {
        var traits = new TextTraits();
        foreach (var reference in segment.References)
            traits.Add(reference.Text);
        return traits;
    }

    public void Examine(Segment segment, in TextTraits traits)
    {
        _segments++;
        if (segment.IsBlank && _blankReferences++ == 0)
            _firstBlankReference = segment.Number;
        _fewestReferences = Math.Min(_fewestReferences, segment.References.Length);
        _mostReferences = Math.Max(_mostReferences, segment.References.Length);
        _references.Add(traits);
    }

    public void Examine(Segment segment, int system, ReadOnlyMemory<char> candidate, in TextTraits traits)
    {
        _systems[system].Add(traits);
        if (_awaitingLongCandidate.Count > 0)
            NoteLength(candidate);
        _treeFit?.Add(segment, candidate.ToString());
    }

    public void Conclude()
    {
        if (_segments == 0)
            return;
        if (_blankReferences > 0 && metrics.Any(metric => metric.Scorer.NeedsReferences))
        {
            context.Warn(
                $"{references}: {_blankReferences} of {_segments} segments have no reference text, the first at line {_firstBlankReference}. They are scored against nothing."
            );
        }

        if (_systems.Any(system => system.HasSubwordMarks))
        {
            context.Warn(
                "The candidates still have subword marks (@@ or \u2581), which count as errors. Remove them first; for n-best lists, use -RemoveSubwords."
            );
        }

        if (_treeFit?.IsPoor == true)
        {
            context.Warn(
                "The candidates are not split into words as the trees are, so few words can match. Split them with the parser's tokenizer, or give -Language or -Tokenizer."
            );
        }

        foreach (var metric in _awaitingLongCandidate)
        {
            context.Warn(
                $"No candidate has {metric.Scorer.Order} words, so the text is too short for the longest n-grams of {metric.Name}, which count as 0. Use a lower order, or for BLEU -EffectiveOrder."
            );
        }

        foreach (var metric in metrics)
            Advise(metric);
    }

    private void NoteLength(ReadOnlyMemory<char> candidate) =>
        _awaitingLongCandidate.RemoveAll(metric =>
            (metric.Text! with { Compose = false }).Words(candidate.Span).Length >= metric.Scorer.Order
        );

    private void Advise(Metric metric)
    {
        if (
            metric.Text?.Compose != true
            && !metric.Options.Contains("nfc:yes", StringComparison.Ordinal)
            && _systems.Any(system => system.ComposesUnlike(_references))
        )
        {
            context.Warn(
                "One side has composed accents and the other decomposed ones, so words that look the same do not match. Use -Normalize."
            );
        }

        var actual = Scored.CombineReferences(Numbers.Format(_fewestReferences), Numbers.Format(_mostReferences));
        if (metric.Settings.StatedReferences is { } stated && stated != actual)
            context.Warn($"The signature says nrefs:{stated}, but these references give nrefs:{actual}, so the scores are not comparable.");

        if (metric.Scorer is ChrfScorer && metric.Settings.StatedVersion is ['1', '.', ..] && _mostReferences > 1)
        {
            context.Warn(
                "The chrF of sacreBLEU 1.x used only the first reference, and this score uses all. Give only the first to repeat it."
            );
        }

        if (metric.Text?.Tokenizer is not { } tokenizer)
            return;
        var isUnsplit = !tokenizer.SplitsUnspacedText && (_references.IsUnspaced || _systems.Any(system => system.IsUnspaced));
        if (_references.IsInUnspacedLetters && (isUnsplit || (tokenizer.Name is "zh" or "tercom" && _references.IsUnspaced)))
        {
            context.Warn(
                "The text is Thai, Khmer, Lao, Burmese or Tibetan without spaces, which the tokenizer cannot split into words. Use -Tokenizer Char."
            );
        }
        else if (isUnsplit)
        {
            context.Warn(
                "The text is Chinese, Japanese or Thai without spaces, which the tokenizer cannot split into words. Use -Language zh or ja, or -Tokenizer Char."
            );
        }
        else if (tokenizer == Tokenizer.Ascii && _references.IsMostlyNotAscii)
        {
            context.Warn("Most letters are not ASCII, and the Ascii tokenizer drops them. Use -Tokenizer Words.");
        }

        // Only those who quote BLEU expect detokenized text; tokenized n-best lists and trees are the rule.
        if (
            expectsDetokenized
            && metric.Name == "BLEU"
            && metric.Scramble is null
            && tokenizer != Tokenizer.None
            && _systems.Any(system => system.LooksTokenized)
        )
        {
            context.Warn(
                "The candidates look tokenized already: most end in a detached full stop. Detokenize them for a score that compares with published ones, or use -Tokenizer None."
            );
        }
    }
}
