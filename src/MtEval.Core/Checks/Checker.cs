namespace MtEval.Core.Checks;

internal sealed record Fault(string Text, IssueSeverity Severity);

/// <summary>The checks, as they apply in one language. What a reference has wrong too is no fault.</summary>
internal sealed class Checker(Panel panel, IssueKind[] kinds, Glossary? glossary, RunContext context)
{
    private static readonly IssueKind[] Breaking = [IssueKind.Empty, IssueKind.Untranslated, IssueKind.Chatter, IssueKind.Placeholder];

    private readonly Lazy<Habits> _habits = new(() => Habits.Of(panel));
    private readonly Lazy<SourceFacts> _facts = new(() => new SourceFacts(panel));
    private readonly LanguageCheck? _language = kinds.Contains(IssueKind.Language) ? LanguageCheck.For(panel, context) : null;

    public SourceFacts Facts => _facts.Value;

    /// <summary>For the faults that break a build, whatever its score.</summary>
    public static Checker OfBreakage(Panel panel) => new(panel, Breaking, null, RunContext.Quiet);

    /// <summary>For all but the language check, which takes far longer than the rest.</summary>
    public static Checker OfQuickKinds(Panel panel) =>
        new(panel, [.. Enum.GetValues<IssueKind>().Except([IssueKind.Language])], null, RunContext.Quiet);

    public bool LooksFor(IssueKind kind) => kinds.Contains(kind);

    public List<(IssueKind Kind, List<Fault> Faults)> Check(CheckedText subject)
    {
        var found = new List<(IssueKind, List<Fault>)>();
        foreach (var kind in kinds)
        {
            if (Faults(kind, subject) is [_, ..] all && Unshared(all, kind, subject) is [_, ..] own)
                found.Add((kind, own));
        }

        return found;
    }

    private List<Fault> Unshared(List<Fault> faults, IssueKind kind, CheckedText subject) =>
        [.. faults.Except(subject.References.SelectMany(reference => Faults(kind, reference) ?? []))];

    private List<Fault>? Faults(IssueKind kind, CheckedText subject) =>
        kind switch
        {
            _ when subject.IsEmpty => kind == IssueKind.Empty ? [new Fault("There is no translation.", IssueSeverity.Warning)] : null,
            IssueKind.Plural => [.. PluralCheck.Faults(subject)],
            IssueKind.Whitespace => [.. Spacing.Faults(subject)],
            _ when Texts(kind, subject) is [_, ..] texts => texts.ConvertAll(text => new Fault(text, SeverityOf(kind))),
            _ => null,
        };

    private static IssueSeverity SeverityOf(IssueKind kind) =>
        kind is IssueKind.Placeholder or IssueKind.Chatter ? IssueSeverity.Error : IssueSeverity.Warning;

    private List<string>? Texts(IssueKind kind, CheckedText subject) =>
        kind switch
        {
            IssueKind.Chatter => Chatter.Faults(subject),
            IssueKind.Encoding => Garbling.Faults(subject),
            _ when subject.Source == "" => null,
            IssueKind.Untranslated when Copies.IsUntranslated(subject) => ["The source is copied."],
            IssueKind.Placeholder => Placeholders.Faults(subject),
            // A message that does not parse has no words to go by.
            _ when !subject.IsPlain && subject.Message.Flaw is not null => null,
            IssueKind.Number when !subject.IsOfCatalogue || subject.Source.Count(' ') >= 3 => NumberCheck.Faults(subject),
            IssueKind.Script when subject.Id == "translator-credits" => null,
            IssueKind.Repetition when !subject.IsOfCatalogue || _habits.Value.Share(subject) > 1.2 => Loops.Faults(subject),
            IssueKind.Script when Scripts.Faults(subject, _habits.Value.Scripts) is [_, ..] faults && !Copies.IsCopy(subject) => faults,
            IssueKind.Length when _habits.Value.LengthFaults(subject) is [_, ..] faults && !Copies.IsCopy(subject) => faults,
            IssueKind.Term when glossary is not null => glossary.Faults(subject.Source, subject.Text),
            IssueKind.Truncated when Truncation.BreaksOff(subject, _habits.Value) => ["It breaks off in mid-sentence."],
            IssueKind.Language when _language is not null && !Copies.IsCopy(subject) => _language.Faults(subject),
            _ => null,
        };
}
