using MtEval.Core.Metrics;
using MtEval.Core.Runtime;
using MtEval.Core.Scrambling;

namespace MtEval.Core.Scoring;

/// <summary>The references of a corpus, segment by segment. <c>Count</c> and <c>Required</c> are as in <see cref="TextSource"/>.</summary>
internal sealed record ReferenceSet(string Name, int Count, int Required, Func<IEnumerable<Segment>> Segments)
{
    /// <summary>True where one segment's references stand for every segment.</summary>
    public bool ServesAll { get; private init; }

    /// <summary>The same trees without their empty sentences, if there are any.</summary>
    private ReferenceSet? WithoutEmptyTrees { get; init; }

    /// <summary>The segments that have to be matched, for a metric that learns from them.</summary>
    public IEnumerable<Segment> Corpus => Segments().Take(Required);

    /// <summary>One source for each translator.</summary>
    public static ReferenceSet FromTexts(IReadOnlyList<TextSource> translators)
    {
        var (count, required) = TextSource.CommonLength(translators);
        return new ReferenceSet(
            TextSource.Names(translators),
            count,
            required,
            () => TextSource.Zip(translators, count).Select((texts, index) => Segment.From(index + 1, texts))
        );
    }

    public static ReferenceSet FromSegments(string name, IReadOnlyList<Segment> segments) =>
        new(name, segments.Count, segments.Count, () => segments);

    public static ReferenceSet ForAll(string name, Segment segment) =>
        new(name, int.MaxValue, 1, () => Enumerable.Range(1, int.MaxValue).Select(number => segment with { Number = number }))
        {
            ServesAll = true,
        };

    /// <summary>One file's trees, with its empty sentences as blank references.</summary>
    public static ReferenceSet FromTrees(string name, IReadOnlyList<DependencyTree> trees)
    {
        var filled = trees.Where(tree => !tree.IsEmpty).ToArray();
        return Of(trees) with
        {
            Required = filled.Length == 0 ? 0 : filled[^1].Sentence,
            WithoutEmptyTrees = filled.Length < trees.Count ? Of(filled) : null,
        };

        ReferenceSet Of(IReadOnlyList<DependencyTree> kept) =>
            FromSegments(name, [.. kept.Select((tree, index) => Segment.From(index + 1, [new Reference(tree.Text, 0, tree)]))]);
    }

    /// <summary>These references and another translator's, side by side.</summary>
    public ReferenceSet Beside(ReferenceSet other, int translator)
    {
        if (Count < other.Required || other.Count < Required)
            throw TextSource.Mismatch(Name, Required, other.Name, other.Required);
        return new ReferenceSet(
            $"{Name}, {other.Name}",
            Math.Min(Count, other.Count),
            Math.Max(Required, other.Required),
            () =>
                Segments()
                    .Zip(
                        other.Segments(),
                        (a, b) =>
                            Segment.From(
                                a.Number,
                                a.References.Concat(
                                    b.References.Select(reference => reference with { Translator = reference.Translator + translator })
                                )
                            )
                    )
        )
        {
            WithoutEmptyTrees =
                WithoutEmptyTrees is { } own && other.WithoutEmptyTrees is { } others && own.Count == others.Count
                    ? own.Beside(others, translator)
                    : null,
        };
    }

    /// <summary>Adds document ids: the last tab-separated field of each line.</summary>
    public ReferenceSet WithDocuments(TextSource documents)
    {
        if (!ServesAll && documents.Required != Required && documents.Required != Count && documents.Required != WithoutEmptyTrees?.Count)
            throw TextSource.Mismatch(documents.Name, documents.Required, Name, Required);
        if (documents.Required < Required)
            return WithoutEmptyTrees!.WithDocuments(documents);
        return new ReferenceSet(
            Name,
            documents.Required,
            ServesAll ? documents.Required : Required,
            () =>
                Segments()
                    .Zip(
                        documents.Lines().Take(documents.Required),
                        (segment, line) =>
                            segment with
                            {
                                Document = line.TrimEnd().Split('\t')[^1].Trim() is { Length: > 0 } id
                                    ? id
                                    : throw new Location(documents.Name, segment.Number).Fault(
                                        ErrorKind.InvalidInput,
                                        "The document id is blank."
                                    ),
                            }
                    )
        );
    }

    /// <summary>Adds the document ids that came with the candidates.</summary>
    public ReferenceSet WithDocuments(IReadOnlyList<string?> documents) =>
        this with
        {
            Segments = () => Segments().Select((segment, index) => segment with { Document = documents.ElementAtOrDefault(index) }),
            WithoutEmptyTrees = WithoutEmptyTrees?.WithDocuments(documents),
        };

    /// <summary>Only one translator's references.</summary>
    public ReferenceSet Only(int translator) =>
        this with
        {
            Segments = () =>
                Segments()
                    .Select(segment =>
                        Segment.From(
                            segment.Number,
                            segment.References.Where(reference => reference.Translator == translator),
                            segment.Document
                        )
                    ),
        };

    /// <summary>Lines a system's text up with these references, or refuses it.</summary>
    public SystemOutput Pair(string system, TextSource text, RunContext context)
    {
        if (WithoutEmptyTrees is { } filled && filled.Count != Required && text.Required == filled.Count && text.Count < Required)
        {
            context.Warn(
                $"{Name} has {Count - filled.Count} empty sentences and {text.Name} has no lines for them, so they are left out. Check that trees and candidates correspond."
            );
            return filled.Pair(system, text, context);
        }

        // Candidates past the last reference are taken only where both sides have just as many lines.
        var count = Math.Max(text.Required, Required);
        if (text.Count < count || (!ServesAll && count > Required && text.Count != Count))
        {
            var empties = WithoutEmptyTrees is null ? "" : $" ({WithoutEmptyTrees.Count} without its empty sentences)";
            throw TextSource.Mismatch(text.Name, text.Count < count ? text.Count : text.Required, Name + empties, Required);
        }
        return count > 0
            ? new SystemOutput(system, text, this, count)
            : throw new Location(text.Name).Fault(ErrorKind.MissingInput, "There are no segments to score.");
    }
}

/// <summary>One system's candidates, lined up with their references.</summary>
internal sealed record SystemOutput(string Name, TextSource Text, ReferenceSet References, int Count);
