namespace MtEval.Core.Formats.TestSets;

/// <summary>Which side a file's translations are on, where its format does not say.</summary>
internal enum Side
{
    Unstated,
    Candidates,
    References,
    Sources,
}

/// <summary>What is known of a file before it is read.</summary>
internal sealed record ReadOptions(TestSetInput Input, Side Side)
{
    /// <summary>The languages wanted of a file that has no fixed direction; none to go by what it says itself.</summary>
    public ImmutableArray<string> Targets { get; init; } = Input.Wanted.Target is { } language ? [language] : [];

    /// <summary>The language that the candidates were translated from, if they say.</summary>
    public string? SourceLanguage { get; init; } = Input.Wanted.Source;

    /// <summary>True where the user has said that this is a test set, so that it need not prove to be a table.</summary>
    public bool ExpectsStructure { get; init; }

    /// <summary>True for one of a folder's or a tree's files, which are not single rows whatever their keys are called.</summary>
    public bool IsOfProject { get; init; }

    /// <summary>The format that the user gave, if any.</summary>
    public Format? Format { get; init; }

    /// <summary>Takes what a format's reader decides on its way. A later word on a subject replaces an earlier one.</summary>
    public Action<Decision> Decide { get; init; } = _ => { };
}
