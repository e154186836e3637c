namespace MtEval.Core.Checks;

/// <summary>A piece of a message is <see cref="Literal"/>, an <see cref="Argument"/>, a <see cref="Choice"/> or <see cref="Markup"/>.</summary>
internal interface IPiece;

internal sealed record Literal(string Text) : IPiece;

/// <summary>What the program fills in.</summary>
/// <param name="Key">Its name, or its position among the values.</param>
/// <param name="Written">What messages call it.</param>
/// <param name="Style">The notation that it is in.</param>
internal sealed record Argument(string Key, string Written, Styles Style) : IPiece
{
    /// <summary>What printf takes its value for; null for an argument that has a name and no type.</summary>
    public string? Type { get; init; }
}

/// <summary>A tag, a link or an address.</summary>
internal sealed record Markup(string Token, Styles Style) : IPiece
{
    /// <summary>What it is if it turns out to be no tag, as a usage line's &lt;file&gt; is none.</summary>
    public string? AsWord { get; init; }
}

internal enum ChoiceKind
{
    Plural,
    Ordinal,
    Select,

    /// <summary>Forms between bars, as Vue and Laravel have them. They have no names.</summary>
    Bars,
}

internal sealed record Branch(string Key, Message Message);

/// <summary>The program shows one branch, by the value of an argument. The last is the most general.</summary>
internal sealed record Choice(string Selector, ChoiceKind Kind, ImmutableArray<Branch> Branches) : IPiece
{
    public Branch General => Branches.LastOrDefault(branch => branch.Key == "other") ?? Branches[^1];
}

/// <summary>A text as its program reads it. With a <c>Flaw</c>, the program cannot.</summary>
internal sealed record Message(ImmutableArray<IPiece> Pieces, string? Flaw = null)
{
    public bool HasChoices => Pieces.Any(piece => piece is Choice);

    /// <summary>Its pieces and those of all branches, in order.</summary>
    public IEnumerable<IPiece> AllPieces =>
        !HasChoices
            ? Pieces
            : Pieces.SelectMany(piece =>
                piece is Choice choice ? choice.Branches.SelectMany(one => one.Message.AllPieces).Prepend(piece) : [piece]
            );

    /// <summary>Its pieces as they are shown in the general case.</summary>
    public IEnumerable<IPiece> GeneralPieces =>
        !HasChoices ? Pieces : Pieces.SelectMany(piece => piece is Choice choice ? choice.General.Message.GeneralPieces : [piece]);

    public Styles Styles =>
        AllPieces.Aggregate(Styles.None, (all, piece) => all | ((piece as Argument)?.Style ?? (piece as Markup)?.Style ?? Styles.None));

    /// <summary>The words of the general case, with a space for all else.</summary>
    public string Words =>
        Pieces is [Literal only]
            ? only.Text
            : string.Concat(GeneralPieces.Select(piece => (piece as Literal)?.Text ?? (piece as Markup)?.AsWord ?? " "));
}
