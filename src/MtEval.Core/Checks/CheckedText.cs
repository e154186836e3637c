namespace MtEval.Core.Checks;

/// <summary>A translation and its source, as the checks see them.</summary>
internal sealed class CheckedText(Segment segment, string text, TestRow? row = null)
{
    public string Text => text;

    public string Source => row?.Source ?? segment.Source ?? "";

    public string? Id => segment.Id;

    public LanguagePair Pair => segment.Pair;

    public CatalogueEntry? Entry => row?.Entry;

    // Codes are named within a file, and a file that has no sources of its own has no codes to compare.
    public ImmutableArray<string> SourceCodes => row?.Source is null ? [] : row.SourceCodes;

    public ImmutableArray<string> Codes => row?.Source is null ? [] : row.Codes;

    public string SourceProse => field ??= Prose.Of(LastForm(Source, Source));

    public string TextProse => field ??= Prose.Of(LastForm(text, Source));

    public bool IsEmpty => Characters.IsBlank(text) && (segment.Source is null || Source.Any(char.IsLetterOrDigit));

    public IEnumerable<CheckedText> References =>
        from reference in segment.IsBlank ? [] : segment.References
        where !Characters.IsBlank(reference.Text)
        select new CheckedText(
            segment,
            reference.Text,
            new TestRow
            {
                Source = Source,
                SourceCodes = segment.SourceCodes,
                Codes = reference.Codes,
                Entry = Entry,
            }
        );

    // Several frameworks set a message's plural forms apart with bars, and languages have different numbers of them.
    public static string LastForm(string text, string source) =>
        source.Contains('|') && source.AsSpan().ContainsAny("{%:") && !source.Contains("--") ? text[(text.LastIndexOf('|') + 1)..] : text;
}
