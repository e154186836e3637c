namespace MtEval.Core.Joining.Building;

/// <summary>Cuts the texts of a joined panel anew.</summary>
internal static class Recut
{
    /// <summary>A <paramref name="part"/> is the document of segments that name none. A system that cannot be cut is a fault.</summary>
    public static FSharpResult<Panel, EvalError> Apply(Panel panel, Recutting recutting, string? part, RunContext context)
    {
        if (recutting == Recutting.None)
            return Result.Ok(panel);
        var segments = panel.Segments().ToArray();
        var documents = segments.Index().GroupBy(one => one.Item.Document ?? part, one => one.Index).ToList();
        if (Obstacle(panel, recutting, documents.Exists(document => document.Key is null)) is { } obstacle)
            return Result.Fail<Panel>(obstacle);

        if (recutting.HasFlag(Recutting.Resegmented))
        {
            var systems = context.Map(panel.Systems.Length, s =>
                Resegmented(panel.Systems[s], segments, [.. documents.Select(places => places.ToArray())], context.Cancellation)
            );
            panel = panel with { Systems = [.. systems.Successes(context.Fault)] };
        }
        if (recutting.HasFlag(Recutting.Paragraphs))
            panel = Paragraphs.Split(panel, context);
        if (recutting.HasFlag(Recutting.WholeDocuments))
            panel = Whole(panel, segments, documents);
        return Result.Ok(panel with { Recutting = recutting });
    }

    private static EvalError? Obstacle(Panel panel, Recutting recutting, bool lacksDocuments)
    {
        if (recutting.HasFlag(Recutting.Paragraphs) && (recutting.HasFlag(Recutting.WholeDocuments) || panel.HasTrees))
            return new EvalError(ErrorKind.InvalidInput, "-SplitParagraph cannot be combined with -WholeDocument or with reference trees.");
        if (recutting.HasFlag(Recutting.Resegmented) && panel.Translators == 0)
            return new EvalError(ErrorKind.MissingInput, "-Resegment cuts the candidates to fit references, and there are none.");
        if (!recutting.HasFlag(Recutting.WholeDocuments))
            return null;
        if (panel.HasTrees)
            return new EvalError(ErrorKind.InvalidInput, "-WholeDocument cannot join reference trees.");
        return lacksDocuments
            ? new EvalError(
                ErrorKind.MissingInput,
                "-WholeDocument needs a document for every segment. Give -DocumentPath, or files or objects that name their documents."
            )
            : null;
    }

    private static FSharpResult<SystemOutput, EvalError> Resegmented(
        SystemOutput system,
        Segment[] segments,
        int[][] documents,
        CancellationToken cancellation
    )
    {
        string[] texts = [.. system.Texts(segments.Length)];
        foreach (
            var places in system.SpansDocuments
                ?
                [
                    [.. Enumerable.Range(0, texts.Length)],
                ]
                : documents
        )
        {
            var pieces = Resegmenter.Cut(
                places.Select(place => texts[place]),
                Array.ConvertAll(places, place => segments[place].References[0].Text),
                cancellation
            );
            if (pieces.IsError)
                return Result.Fail<SystemOutput>(new Location(system.At(0).Source).Locate(pieces.ErrorValue));
            foreach (var (place, piece) in places.Zip(pieces.ResultValue))
                texts[place] = piece;
        }
        return Result.Ok(system.With(texts));
    }

    private static Panel Whole(Panel panel, Segment[] segments, List<IGrouping<string?, int>> documents)
    {
        var whole = documents.Select((places, d) => Whole(d + 1, places.Key, [.. places.Select(place => segments[place])])).ToList();
        var systems =
            from system in panel.Systems
            let texts = system.Texts(segments.Length).ToArray()
            select system.With([.. documents.Select(places => Joined(places.Select(place => texts[place])))]);
        return panel with
        {
            Count = whole.Count,
            Required = whole.Count,
            Span = whole.Count,
            Segments = () => whole,
            Systems = [.. systems],
        };
    }

    // A translator who skipped some of a document has no reference for it, unless all did.
    private static Segment Whole(int number, string? document, List<Segment> parts)
    {
        var filled = parts.FindAll(part => !part.IsBlank);
        var complete = filled
            .SelectMany(part => part.References)
            .GroupBy(reference => reference.Translator)
            .Where(own => own.Count() == filled.Count)
            .ToList();
        IEnumerable<Reference> references =
            complete.Count > 0
                ? complete.Select(own => new Reference(Joined(own.Select(reference => reference.Text)), own.Key))
                : [new Reference(Joined(filled.Select(part => part.References[0].Text)))];
        var source = parts.Exists(part => part.Source is not null) ? Joined(parts.Select(part => part.Source)) : null;
        return Segment.From(number, references, document) with { Id = document, Pair = parts[0].Pair, Source = source };
    }

    private static string Joined(IEnumerable<string?> texts) => string.Join(' ', texts.Where(text => !Characters.IsBlank(text)));
}
