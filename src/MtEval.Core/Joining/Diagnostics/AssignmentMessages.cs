namespace MtEval.Core.Joining;

/// <summary>Words what is said of the roles, authors and languages of files.</summary>
internal static class AssignmentMessages
{
    private static readonly Remedy ChooseLanguage = new("Choose with {0}.", Setting.Language);

    public static Diagnostic SystemsOrDocuments { get; } =
        new(
            null,
            "The candidates' and the references' plain files have the same names, yet each file of candidates is scored against all the references. "
                + "If they are documents, give the folders, or templates such as 'mt/{document}.txt'; if they are not, 'mt/{system}.txt'."
        );

    public static Diagnostic WholeFiles { get; } = new(null, "Each file is taken as one text, so documents and sources have no effect.");

    public static Diagnostic LeftOut(IEnumerable<string> files, string reason) =>
        new(new(Wording.Origins(files)), $"Left out, since {reason}.");

    public static Diagnostic PathDisagrees(string file, string declared, string? ofPath) =>
        new(null, $"{file} says that it is in {declared}, but its path says {ofPath}, which is taken.");

    public static Diagnostic NoCandidates(IReadOnlyList<Track> references, string? system) =>
        new(
            At(references),
            $"There are no candidates{(system is null ? "" : $" of {system}")} in {Wording.Pairs(references.Select(track => track.Pair), false)}."
        );

    public static Diagnostic NoReferences(IEnumerable<Track> systems, LanguagePair pair) =>
        new(At(systems), $"There are no references in the language {pair.Label}, so it is left out.");

    public static Diagnostic UnknownSource(IEnumerable<Track> systems, string theirs) =>
        Invalid(systems, $"It does not say which language it was translated from, and the references are in {theirs}.", ChooseLanguage);

    public static Diagnostic UnknownTarget(IEnumerable<Track> systems, string theirs) =>
        Invalid(systems, $"It does not say which language it is in, and the references are in {theirs}.", ChooseLanguage);

    public static Diagnostic OtherLanguages(IEnumerable<Track> systems, string own, IEnumerable<Track> references, string theirs) =>
        Invalid(systems, $"Its translations are in {own}, but the references in {Track.Origins(references)} are in {theirs}.");

    public static Diagnostic UnknownReference(IEnumerable<Track> systems, string? target, Track reference) =>
        Invalid(
            systems,
            $"The candidates are in several languages,{(target is null ? "" : $" {target} among them,")} and {reference.Origin} does not say which it is in.",
            ChooseLanguage
        );

    public static Diagnostic ReferenceLeftOut(Track reference) =>
        Invalid([reference], "It does not say which language it is in, so it is left out.");

    public static Diagnostic TwoVariants(IEnumerable<Track> references, string taken, string? other) =>
        new(
            At(references),
            $"The references are in {taken} and in {other}, and {taken} is taken.",
            new Remedy("{0} picks the other.", Setting.Language, other)
        );

    public static Diagnostic NoneForPair(IEnumerable<Track> sources, LanguagePair pair) =>
        new(At(sources), $"None of these is for {pair}.");

    public static Diagnostic SeveralFiles(IEnumerable<Track> sources) =>
        new Diagnostic(At(sources), "The path matches several files, and one is needed for each language and document.").As(
            ErrorKind.InvalidInput
        );

    private static Location At(IEnumerable<Track> tracks) => new(Track.Origins(tracks));

    private static Diagnostic Invalid(IEnumerable<Track> tracks, string cause, params ImmutableArray<Remedy> remedies) =>
        new Diagnostic(At(tracks), cause, remedies).As(ErrorKind.InvalidTestSet);
}
