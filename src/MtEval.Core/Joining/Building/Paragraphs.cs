namespace MtEval.Core.Joining;

/// <summary>Makes a segment of each paragraph of whole documents, as WMT25 scores them. Blank lines part the paragraphs.</summary>
internal static class Paragraphs
{
    /// <summary>A system that cannot be cut is a fault.</summary>
    public static Diagnosed<Panel> Split(Panel panel, CancellationToken cancellation)
    {
        return from documents in panel.Segments().Select(DocumentOf).All()
               from paragraphs in documents.Select(document => SegmentsOf(document, cancellation)).All()
               from systems in panel.Systems.Select(system => SplitSystem(system, documents)).Successes()
               select panel.With([.. paragraphs.SelectMany(own => own).Select((one, place) => one with { Number = place + 1 })], systems);

        Diagnosed<SystemOutput> SplitSystem(SystemOutput system, ImmutableList<Document> documents) =>
            from texts in system
                .Texts(panel.Count)
                .Select((text, d) => Fitted(text, documents[d], system.Name, system.At(d), cancellation))
                .All()
            let documentOf = texts.SelectMany((own, d) => Enumerable.Repeat(d, own.Length)).ToImmutableArray()
            select system.With([.. texts.SelectMany(own => own)]) with
            {
                At = place => system.At(documentOf[place]),
                Row = system.Row is { } row ? place => new TestRow { Labels = row(documentOf[place])?.Labels ?? [] } : null,
            };
    }

    /// <summary>All the document's texts must match the first reference's paragraphs, or else the source's.</summary>
    private static Diagnosed<Document> DocumentOf(Segment whole)
    {
        var text = whole.IsBlank ? whole.Source ?? "" : whole.References[0].Text;
        var count = Of(whole.Source ?? text).Length;
        return InPieces(text, count) is { } pieces
            ? new Document(whole, [.. pieces])
            : Diagnosed.Of(new Document(whole, [text]), CuttingMessages.StaysWhole(whole, count, Of(text).Length));
    }

    private static Diagnosed<IEnumerable<Segment>> SegmentsOf(Document document, CancellationToken cancellation)
    {
        var (whole, lead) = document;
        var sources = whole.Source is null ? null : InPieces(whole.Source, lead.Length);
        var references = whole.IsBlank ? [] : whole.References;
        return from texts in references.Select(one => Fitted(one.Text, document, "A reference", new("the references"), cancellation)).All()
               select lead.Select((_, p) => Paragraph(p, references.Zip(texts, (one, own) => new Reference(own[p], one.Translator))));

        Segment Paragraph(int index, IEnumerable<Reference> own) =>
            whole with
            {
                References = Segment.From(0, own).References,
                Document = whole.Document ?? whole.Label,
                Id = whole is { Document: not null, Id: { } id } ? $"{id}.{index + 1}" : Numbers.Format(index + 1),
                Source = sources?[index],
                SourceCodes = [],
            };
    }

    private static Diagnosed<string[]> Fitted(string text, Document document, string author, Location at, CancellationToken cancellation)
    {
        if (InPieces(text, document.Lead.Length) is { } pieces)
            return pieces;

        var misfit = CuttingMessages.OtherParagraphs(author, at, document.Whole, Of(text).Length, document.Lead.Length);
        if (misfit.Error is not null)
            return misfit;

        var cut = Resegmenter.Cut(Of(text), document.Lead, cancellation);
        return cut.IsOk ? Diagnosed.Of(cut.ResultValue, misfit) : Diagnostic.Of(cut.ErrorValue);
    }

    /// <summary>Two blank lines more make an empty paragraph, as at WMT, unless the count shows that they are only space.</summary>
    private static string[]? InPieces(string text, int count)
    {
        if (count == 1)
            return [text];
        if (Characters.IsBlank(text))
            return [.. Enumerable.Repeat("", count)];

        string[][] readings = [Of(text), Characters.BlankLine().Split(text), Array.FindAll(Of(text), piece => !Characters.IsBlank(piece))];
        return Array.Find(readings, pieces => pieces.Length == count);
    }

    private static string[] Of(string text) => Characters.BlankLine().Split(text.Trim());

    private sealed record Document(Segment Whole, ImmutableArray<string> Lead);
}
