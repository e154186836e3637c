namespace MtEval.Core.Text.Parsing;

/// <summary>A bunsetsu with all that depends on it. Places count bunsetsu from the start of the sentence.</summary>
/// <param name="Index">The bunsetsu's place.</param>
/// <param name="Last">The bunsetsu itself, which ends the phrase.</param>
internal sealed record Phrase(int Index, Bunsetsu Last)
{
    /// <summary>The place of its first bunsetsu.</summary>
    public int Start { get; private init; } = Index;

    public int Head { get; init; } = -1;

    /// <summary>The places of its dependents, by where their phrases start.</summary>
    public ImmutableDictionary<int, int> Dependents { get; private init; } = [];

    /// <summary>The particles of its dependents.</summary>
    public ImmutableHashSet<string> Cases { get; private init; } = [];

    public bool HasRelativeClause { get; private init; }

    /// <summary>Whether it is a noun phrase with a comma between nouns, as in 大阪、京都の寺を.</summary>
    public bool HasListComma { get; private init; }

    /// <summary>The phrase with one more dependent, which ends just before its start.</summary>
    public Phrase With(Phrase dependent) =>
        this with
        {
            Start = dependent.Start,
            Dependents = Dependents.Add(dependent.Start, dependent.Index),
            Cases = Cases.Add(dependent.Last.Particles),
            HasRelativeClause =
                HasRelativeClause
                || dependent is { Last: { Link: Link.Relative, Verb: not null } } or { HasRelativeClause: true, Last.Link: Link.Genitive },
            HasListComma =
                HasListComma
                || dependent.Last is { Link: Link.Conjunct, HasComma: true }
                || (dependent.HasListComma && dependent.Last.SeeksNoun),
        };
}
