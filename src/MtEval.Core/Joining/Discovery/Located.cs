using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>A file, with all that its path says.</summary>
internal sealed record Located(InputFile File, GivenAs As)
{
    public string Path => File.Name;

    public Side Side =>
        As switch
        {
            <= GivenAs.Import => Side.Candidates,
            <= GivenAs.Trees => Side.References,
            _ => Side.Sources,
        };

    /// <summary>The path with forward slashes, and without its language or a template's author.</summary>
    public string Rest { get; init; } = PathText.Slashed(File.Name);

    /// <summary>The folder that was given for it, or that its template of documents starts with. It ends in a slash.</summary>
    public string? Folder { get; init; }

    /// <summary>True where a folder or a template stands for it.</summary>
    public bool IsExpanded { get; init; }

    public LanguagePair Pair { get; init; }

    /// <summary>The system or the translator.</summary>
    public string? Author { get; init; }

    /// <summary>The document that it stands for. It meets no file of another part.</summary>
    public string? Part { get; init; }

    public ImmutableArray<Decision> Decisions { get; init; } = [];

    /// <summary>Itself before its language was guessed from its path; null where none was.</summary>
    public Located? BeforeGuess { get; private init; }

    /// <summary>The piece of its path that its language was guessed from.</summary>
    public LanguageSpot? Spot { get; private init; }

    public bool HasLanguage => Pair.Target is not null;

    public bool IsGiven(Subject subject) => Decisions.Any(decision => decision.Subject == subject && decision.IsGiven);

    public Located In(LanguagePair pair, string reason, bool isGiven = false) =>
        Noting(new(Subject.Language, pair.ToString(), reason, isGiven)) with
        {
            Pair = pair,
        };

    public Located By(string author, string reason, bool isGiven = false) =>
        Noting(new(Subject.Name, author, reason, isGiven)) with
        {
            Author = author,
        };

    public Located For(string part, string reason, bool isGiven = false) =>
        Noting(new(Subject.Document, part, reason, isGiven)) with
        {
            Part = part,
        };

    /// <summary>In the language that a piece of its path seems to be. That piece goes from its folder as well.</summary>
    public Located Guessed(LanguagePair pair, LanguageSpot spot) =>
        In(pair, "its path says so") with
        {
            Rest = spot.Rest(),
            Folder = Folder is null ? null : (spot with { Path = Folder }).Rest(),
            BeforeGuess = this,
            Spot = spot,
        };

    private Located Noting(Decision decision) =>
        this with
        {
            Decisions = Decisions.RemoveAll(earlier => earlier.Subject == decision.Subject).Add(decision),
        };
}
