namespace MtEval.Core.Checks;

/// <summary>A translation and its source, as the checks see them. Each is parsed when a check first asks.</summary>
internal sealed class CheckedText(Segment segment, string text, TestRow? row = null, SourceFacts? facts = null)
{
    private bool? _isPlain;

    public string Text => text;

    public string Source => row?.Source ?? segment.Source ?? "";

    public string? Id => segment.Id;

    public LanguagePair Pair => segment.Pair;

    public CatalogueEntry Entry => row?.Entry ?? CatalogueEntry.None;

    /// <summary>True for a program's text, and false for prose.</summary>
    public bool IsOfCatalogue => Entry.Format != "";

    // Codes are named within a file, and a file that has no sources of its own has no codes to compare.
    public ImmutableArray<string> SourceCodes => row?.Source is null ? [] : row.SourceCodes;

    public ImmutableArray<string> Codes => row?.Source is null ? [] : row.Codes;

    public PluralRule? Plurals => Entry.PluralForms is { } header ? PluralRule.OfHeader(header) : PluralRule.Of(Pair.Target);

    public PluralForm? Form => field ??= facts?.FormOf(segment, Entry, Plurals);

    /// <summary>True where neither side has anything but words.</summary>
    public bool IsPlain =>
        _isPlain ??=
            !Syntax.MayHavePlaceholders(Form?.GeneralSource ?? Source) && !Syntax.MayHavePlaceholders(text) && Entry.Format != "Fluent";

    /// <summary>The source; or for a plural form, the source of the general one.</summary>
    public ParsedSource GeneralSource =>
        field ??= SyntaxChoice.Of(
            Form?.GeneralSource ?? Source,
            text,
            Entry,
            IsOfCatalogue && facts is not null ? facts.HabitsOf(segment) : FileHabits.Unknown
        );

    public Message Message => field ??= GeneralSource.Syntax.Parse(text);

    public string SourceProse =>
        field ??= Prose.WithoutCode(IsPlain ? Source : (Form is null ? GeneralSource.Message : GeneralSource.Syntax.Parse(Source)).Words);

    public string TextProse => field ??= Prose.WithoutCode(IsPlain ? text : Message.Words);

    public bool IsEmpty =>
        Characters.IsBlank(text) && (segment.Source is null || Source.Any(char.IsLetterOrDigit) || (IsOfCatalogue && !IsPlain));

    public IEnumerable<CheckedText> References =>
        from reference in segment.IsBlank ? [] : segment.References
        where !Characters.IsBlank(reference.Text)
        let like = new TestRow
        {
            Source = Source,
            SourceCodes = segment.SourceCodes,
            Codes = reference.Codes,
            Entry = Entry with { Flaw = null },
        }
        select new CheckedText(segment, reference.Text, like, facts);
}
