namespace MtEval.Core.Checks;

/// <summary>The checks, as they apply in one language. What a reference has wrong too is no fault.</summary>
internal sealed class Checker(Panel panel, IssueKind[] kinds, Glossary? glossary, RunContext context)
{
    private static readonly IssueKind[] Breaking = [IssueKind.Empty, IssueKind.Untranslated, IssueKind.Chatter, IssueKind.Placeholder];

    private readonly Lazy<Habits> _habits = new(() => Habits.Of(panel));
    private readonly LanguageCheck? _language = kinds.Contains(IssueKind.Language) ? LanguageCheck.For(panel, context) : null;

    /// <summary>For the faults that break a build, whatever its score.</summary>
    public static Checker OfBreakage(Panel panel) => new(panel, Breaking, null, RunContext.Quiet);

    /// <summary>For all but the language check, which takes far longer than the rest.</summary>
    public static Checker OfQuickKinds(Panel panel) =>
        new(panel, [.. Enum.GetValues<IssueKind>().Except([IssueKind.Language])], null, RunContext.Quiet);

    public List<(IssueKind Kind, List<string> Faults)> Check(CheckedText subject)
    {
        var found = new List<(IssueKind, List<string>)>();
        foreach (var kind in kinds)
        {
            if (Faults(kind, subject) is [_, ..] all && Unshared(all, kind, subject) is [_, ..] own)
                found.Add((kind, own));
        }
        return found;
    }

    private List<string> Unshared(List<string> faults, IssueKind kind, CheckedText subject) =>
        [.. faults.Except(subject.References.SelectMany(reference => Faults(kind, reference)))];

    private List<string> Faults(IssueKind kind, CheckedText subject) =>
        kind switch
        {
            _ when subject.IsEmpty => kind == IssueKind.Empty ? ["There is no translation."] : [],
            IssueKind.Chatter => Chatter.Faults(subject),
            _ when subject.Source == "" => [],
            IssueKind.Untranslated when Copies.IsUntranslated(subject) => ["The source is copied."],
            IssueKind.Placeholder => Placeholders.Faults(subject),
            IssueKind.Number => NumberCheck.Faults(subject),
            IssueKind.Repetition => Loops.Faults(subject),
            IssueKind.Script when Scripts.Faults(subject, _habits.Value.Scripts) is [_, ..] faults && !Copies.IsCopy(subject) => faults,
            IssueKind.Length when _habits.Value.LengthFaults(subject) is [_, ..] faults && !Copies.IsCopy(subject) => faults,
            IssueKind.Term when glossary is not null => glossary.Faults(subject.Source, subject.Text),
            IssueKind.Truncated when Truncation.BreaksOff(subject, _habits.Value) => ["It breaks off in mid-sentence."],
            IssueKind.Language when _language is not null && !Copies.IsCopy(subject) => _language.Faults(subject),
            _ => [],
        };
}
