using MtEval.Core.Formats.TestSets.Resources;

namespace MtEval.Core.Checks;

/// <summary>An entry that is one plural form of a message. <c>All</c> are the forms that the translation has.</summary>
internal sealed record PluralForm(string Name, ImmutableArray<string> All, string GeneralSource, bool StandsForFew)
{
    public bool IsFirst => Name == All[0];
}

/// <summary>What one segment's check must know of the others: how their file's program reads messages, and which of them are forms of one.</summary>
internal sealed class SourceFacts
{
    private const int SampledSources = 1000;

    private static readonly FileHabits NoHabits = new(false, Styles.None);

    private readonly Dictionary<string, int> _sourcesSeen = [];
    private readonly Dictionary<string, FileHabits> _files = [];
    private readonly Dictionary<(string? Document, string Stem), List<(string Form, string Source)>> _plurals = [];

    public SourceFacts(Panel panel)
    {
        foreach (var segment in panel.Segments())
        {
            Unsourced += segment.Source is null && !segment.IsObsolete ? 1 : 0;
            if (segment.Source is not { } source)
                continue;

            if (Syntax.MayHavePlaceholders(source))
                Learn(segment.Document ?? "", source);
            if (segment.Id is { } id && Plurals.Split(id) is var (stem, form))
            {
                _plurals.TryAdd((segment.Document, stem), []);
                _plurals[(segment.Document, stem)].Add((form, source));
            }
        }
    }

    /// <summary>How many segments have no source.</summary>
    public int Unsourced { get; }

    public FileHabits HabitsOf(Segment segment) => _files.GetValueOrDefault(segment.Document ?? "", NoHabits);

    public PluralForm? FormOf(Segment segment, CatalogueEntry entry, PluralRule? rule)
    {
        if (
            segment.Id is not { } id
            || Plurals.Split(id) is not var (stem, form)
            || !_plurals.TryGetValue((segment.Document, stem), out var all)
        )
        {
            return null;
        }

        // Lists are numbered too, and a key may be called "other" or "one" for any reason.
        var last = all.FindIndex(one => one.Form == "other") is >= 0 and var at ? all[at] : all[^1];
        var general = (form == "0" ? entry.OtherSource : null) ?? (entry.Format == "PO" ? null : segment.GeneralSource) ?? last.Source;
        var isPlural = char.IsDigit(form[0])
            ? entry.Format is "PO" or "Qt"
            : segment.GeneralSource is not null || id[^1] == ']' || (general.Contains("count") && general.AsSpan().ContainsAny("{:"));
        var isFew = PluralRule.StandsForFew(rule, rule?.CategoryOf(form) ?? form);
        return isPlural ? new PluralForm(form, [.. all.Select(one => one.Form).Distinct()], general, isFew) : null;
    }

    private void Learn(string document, string source)
    {
        var known = _files.GetValueOrDefault(document, NoHabits);
        var seen = _sourcesSeen[document] = _sourcesSeen.GetValueOrDefault(document) + 1;
        if (seen > SampledSources && (known.UsesIcu || !SyntaxChoice.ShowsIcu(source)))
            return;

        var styles = SyntaxChoice.ByOwnUse(source, "", CatalogueEntry.None).Message.Styles;
        _files[document] = new FileHabits(known.UsesIcu || SyntaxChoice.ShowsIcu(source), known.Styles | styles)
        {
            LeadOfNumbered =
                known.LeadOfNumbered
                + (styles.HasFlag(Styles.Numbered) ? 1 : 0)
                - ((styles & (Styles.Printf | Styles.Braces)) != 0 ? 3 : 0),
            HasNumbersInBraces = known.HasNumbersInBraces || SyntaxChoice.ShowsNumberInBraces(source),
        };
    }
}
