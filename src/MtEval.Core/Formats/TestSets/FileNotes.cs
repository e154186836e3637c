namespace MtEval.Core.Formats.TestSets;

/// <summary>What the readers of one file decided on their way, for the plan. A later word on a subject replaces an earlier one.</summary>
internal sealed class FileNotes
{
    private readonly Dictionary<Subject, Decision> _decisions = [];

    public IEnumerable<Decision> Decisions => _decisions.Values;

    /// <summary>Each column that has a role, after that role.</summary>
    public ImmutableArray<string> Columns { get; set; } = [];

    public ImmutableArray<string> Unused { get; set; } = [];

    /// <summary>Its blank translations, which are worth a warning only if the file is scored.</summary>
    public (int Count, int FirstLine) Blanks { get; set; }

    /// <summary>Its references that are not translated yet.</summary>
    public (int Count, int FirstLine) Drafts { get; set; }

    public string? this[Subject subject] => _decisions.GetValueOrDefault(subject)?.Value;

    public void Add(Decision decision) => _decisions[decision.Subject] = decision;
}
