namespace MtEval.Core.Formats.TestSets;

/// <summary>A segment in one language.</summary>
internal sealed record Variant(string Language, string Text, ImmutableArray<string> Codes);

/// <summary>Gives a direction to segments that come in several languages, as those of a translation memory do.</summary>
internal sealed class Variants(ReadOptions options)
{
    /// <summary>The language of a column that is only called Source.</summary>
    public const string Unnamed = "und";

    private readonly HashSet<string> _seen = [];
    private string? _firstLanguage;
    private bool _hasTarget;
    private bool _isDirected;

    /// <summary>A row for each target language. <paramref name="stated"/> is the source language that the file names, if any.</summary>
    public IEnumerable<TestRow> Rows(TestRow row, List<Variant> variants, string? stated, bool areReferences)
    {
        _seen.UnionWith(variants.Select(variant => variant.Language));
        _firstLanguage ??= variants.FirstOrDefault()?.Language;
        _isDirected |= stated is not null;
        var origin = (options.Targets.IsEmpty ? In(variants, options.SourceLanguage) : null) ?? In(variants, stated ?? _firstLanguage);
        if (options.Side == Side.Sources)
            return SourceOf(variants, origin, null) is { } only ? [row with { Candidate = only.Text, Codes = only.Codes }] : [];

        var targets = variants.FindAll(variant => options.Targets.Any(wanted => Languages.Agree(wanted, variant.Language)));
        if (options.Targets.IsEmpty)
        {
            targets = variants.FindAll(variant => variant.Language != origin?.Language);
        }
        else if (
            targets.Count == variants.Count
            && origin is not null
            && targets.Exists(other => other.Language != origin.Language && Languages.Agree(other.Language, origin.Language))
        )
        {
            targets.RemoveAll(variant => variant.Language == origin.Language);
        }

        _hasTarget |= targets.Count > 0;

        // A unit that nobody translated has no language of its own, and takes the file's.
        if (targets.Count == 0 && variants is [var alone])
            return [(row with { Source = alone.Text, SourceCodes = alone.Codes }).With("", null, areReferences)];

        return targets
            .GroupBy(variant => variant.Language)
            .Select(target =>
            {
                var source = SourceOf(variants, origin, target.Key);
                var translated = row with
                {
                    Language = target.Key,
                    Source = source?.Text,
                    SourceLanguage = source?.Language is Unnamed ? null : source?.Language,
                    SourceCodes = source?.Codes ?? [],
                    Codes = target.First().Codes,
                };
                return areReferences ? translated with { References = [.. target.Select(variant => variant.Text)] }
                    : target.DistinctBy(variant => variant.Text).Count() == 1 ? translated with { Candidate = target.First().Text }
                    : throw new EvalException(
                        ErrorKind.InvalidTestSet,
                        $"The unit at line {row.Line} has several translations into {target.Key}, and a system gives one."
                    );
            });
    }

    /// <summary>To be called after the last segment.</summary>
    public void Conclude(InputFile file)
    {
        if (_seen.Count == 0 || options.Side == Side.Sources)
            return;
        if (!_hasTarget)
        {
            var wanted = options.Targets.IsEmpty ? "" : $" into {string.Join(" or ", options.Targets)}";
            throw file.At(0)
                .Fault(ErrorKind.InvalidTestSet, $"It has no translations{wanted}. Its languages are: {string.Join(", ", _seen)}.");
        }
        if (_isDirected || _firstLanguage == Unnamed || !options.Targets.IsEmpty || options.SourceLanguage is not null)
            return;

        options.Decide(new Decision(Subject.Direction, $"from {_firstLanguage}", "that language comes first"));
        if (_seen.Count == 2)
        {
            file.Context.Warn(
                $"{file.Name} does not say which of its two languages is the source, and {_firstLanguage} is taken. -Language names the target."
            );
        }
    }

    private static Variant? In(List<Variant> variants, string? language) =>
        language is null
            ? null
            : variants.Find(variant => variant.Language == language)
                ?? variants.Find(variant => Languages.Agree(variant.Language, language));

    private Variant? SourceOf(List<Variant> variants, Variant? origin, string? target)
    {
        var others = variants.FindAll(variant => variant.Language != target);
        return In(others, options.SourceLanguage)
            ?? (origin?.Language != target ? origin : null)
            ?? others.Find(variant => target is null || !Languages.Agree(variant.Language, target));
    }
}
