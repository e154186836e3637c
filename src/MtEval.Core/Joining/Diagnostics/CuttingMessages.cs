namespace MtEval.Core.Joining;

/// <summary>Words what is said when texts are cut anew.</summary>
internal static class CuttingMessages
{
    public static Diagnostic ParagraphsConflict { get; } =
        Refusal(
            ErrorKind.InvalidInput,
            new("{0} cannot be combined", Setting.SplitParagraphs),
            new("with {0} or with reference trees.", Setting.WholeDocuments)
        );

    public static Diagnostic NothingToFit { get; } =
        Refusal(ErrorKind.MissingInput, new Remedy("{0} cuts the candidates to fit references, and there are none.", Setting.Resegment));

    public static Diagnostic TreesStayApart { get; } =
        Refusal(ErrorKind.InvalidInput, new Remedy("{0} cannot join reference trees.", Setting.WholeDocuments));

    public static Diagnostic NoDocuments { get; } =
        Refusal(
            ErrorKind.MissingInput,
            new("{0} needs a document for every segment.", Setting.WholeDocuments),
            new("Give {0}, or files or objects that name their documents.", Setting.Documents)
        );

    public static Diagnostic StaysWhole(Segment document, int ofSource, int ofReference) =>
        new(null, $"The source and the reference of {NameOf(document)} have {ofSource} and {ofReference} paragraphs, so it stays whole.");

    public static Diagnostic OtherParagraphs(string author, Location at, Segment document, int count, int due)
    {
        var counts = $"{author} has {Wording.Count(count, "paragraph")} in {NameOf(document)}, where {due} are due";
        return document.IsBlank
            ? new Diagnostic(at, $"{counts}, and there is no reference to resegment them by.").As(ErrorKind.CountMismatch)
            : new Diagnostic(null, $"{counts}, so that document is resegmented.");
    }

    private static string NameOf(Segment whole) => $"the document '{whole.Document ?? whole.Label}'";

    private static Diagnostic Refusal(ErrorKind kind, params ImmutableArray<Remedy> remedies) =>
        new Diagnostic(null, "", remedies).As(kind);
}
