using System.Text.RegularExpressions;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Building;

/// <summary>Makes a segment of each paragraph of whole documents, as WMT25 scores them. Blank lines part the paragraphs.</summary>
internal static partial class Paragraphs
{
    /// <summary>Whether a track's rows are whole documents, and some of them have paragraphs.</summary>
    public static bool AreIn(Track track) =>
        track is { HasIds: false, Entries: [{ Document: not null }, ..] }
        && (track.Count == 1 || track.HasDocumentIds)
        && track.Read(track.Count).Any(row => Of(row.References.FirstOrDefault() ?? row.Candidate ?? row.Source ?? "").Length > 1);

    /// <summary>A system that cannot be cut is a fault.</summary>
    public static Panel Split(Panel panel, RunContext context)
    {
        var documents = panel.Segments().Select(segment => new Document(segment, LeadOf(segment, context))).ToList();
        var segments = documents
            .SelectMany(document => SegmentsOf(document, context))
            .Select((one, place) => one with { Number = place + 1 })
            .ToImmutableArray();
        var documentOf = documents.SelectMany((document, d) => Enumerable.Repeat(d, document.Lead.Length)).ToImmutableArray();
        return panel with
        {
            Count = segments.Length,
            Required = segments.Length,
            Span = segments.Length,
            Segments = () => segments,
            Systems = [.. panel.Systems.Select(system => Result.Of(() => Split(system))).Successes(context.Fault)],
        };

        SystemOutput Split(SystemOutput system)
        {
            var texts = system.Texts(panel.Count).SelectMany((text, d) => Fitted(text, documents[d], system.Name, system.At(d), context));
            return system.With([.. texts]) with
            {
                At = place => system.At(documentOf[place]),
                Row = system.Row is { } row ? place => new TestRow { Labels = row(documentOf[place])?.Labels ?? [] } : null,
            };
        }
    }

    /// <summary>The paragraphs that all the document's texts must match: the first reference's, or else the source's.</summary>
    private static ImmutableArray<string> LeadOf(Segment whole, RunContext context)
    {
        var text = whole.IsBlank ? whole.Source ?? "" : whole.References[0].Text;
        var count = Of(whole.Source ?? text).Length;
        if (InPieces(text, count) is { } pieces)
            return [.. pieces];

        context.Warn($"The source and the reference of {NameOf(whole)} have {count} and {Of(text).Length} paragraphs, so it stays whole.");
        return [text];
    }

    private static IEnumerable<Segment> SegmentsOf(Document document, RunContext context)
    {
        var (whole, lead) = document;
        var at = new Location("the references");
        var sources = whole.Source is null ? null : InPieces(whole.Source, lead.Length);
        var references = whole.IsBlank
            ? []
            : whole.References.Select(one => (one.Translator, Texts: Fitted(one.Text, document, "A reference", at, context))).ToList();
        return Enumerable
            .Range(0, lead.Length)
            .Select(p =>
                Segment.From(0, references.Select(one => new Reference(one.Texts[p], one.Translator)), whole.Document ?? whole.Label) with
                {
                    Id = whole is { Document: not null, Id: { } id } ? $"{id}.{p + 1}" : Numbers.Format(p + 1),
                    Pair = whole.Pair,
                    Source = sources?[p],
                    Labels = whole.Labels,
                }
            );
    }

    private static string[] Fitted(string text, Document document, string author, Location at, RunContext context)
    {
        if (InPieces(text, document.Lead.Length) is { } pieces)
            return pieces;

        var counts =
            $"{author} has {Wording.Count(Of(text).Length, "paragraph")} in {NameOf(document.Whole)}, where {document.Lead.Length} are due";
        if (document.Whole.IsBlank)
            throw at.Fault(ErrorKind.CountMismatch, $"{counts}, and there is no reference to resegment them by.");

        context.Warn($"{counts}, so that document is resegmented.");
        return Resegmenter.Cut(Of(text), document.Lead, context.Cancellation).OrThrow();
    }

    /// <summary>Two blank lines more make an empty paragraph, as at WMT, unless the count shows that they are only space.</summary>
    private static string[]? InPieces(string text, int count)
    {
        if (count == 1)
            return [text];
        if (Characters.IsBlank(text))
            return [.. Enumerable.Repeat("", count)];

        string[][] readings = [Of(text), BlankLine().Split(text), Array.FindAll(Of(text), piece => !Characters.IsBlank(piece))];
        return Array.Find(readings, pieces => pieces.Length == count);
    }

    private static string[] Of(string text) => BlankLine().Split(text.Trim());

    private static string NameOf(Segment whole) => $"the document '{whole.Document ?? whole.Label}'";

    [GeneratedRegex(@"\r?\n[ \t]*\r?\n")]
    private static partial Regex BlankLine();

    private sealed record Document(Segment Whole, ImmutableArray<string> Lead);
}
