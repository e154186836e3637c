namespace MtEval.Core.Joining;

/// <summary>Cuts the texts of a joined panel anew.</summary>
internal static class Recut
{
    /// <summary>A <paramref name="part"/> is the document of segments that name none. A system that cannot be cut is a fault.</summary>
    public static Diagnosed<Panel> Apply(Panel panel, Recutting recutting, string? part, Workers workers)
    {
        if (recutting == Recutting.None || panel.Systems.IsEmpty)
            return panel;

        var segments = panel.Segments().ToArray();
        var documents = segments.Index().GroupBy(one => one.Item.Document ?? part, one => one.Index).ToList();
        if (Obstacle(panel, recutting, documents.Exists(document => document.Key is null)) is { } obstacle)
            return obstacle;

        return from fitted in recutting.HasFlag(Recutting.Resegmented) ? Resegmented() : panel
               from split in recutting.HasFlag(Recutting.Paragraphs) ? Paragraphs.Split(fitted, workers.Cancellation) : fitted
               select (recutting.HasFlag(Recutting.WholeDocuments) ? Whole(split, segments, documents) : split) with
               {
                   Recutting = recutting,
               };

        Diagnosed<Panel> Resegmented() =>
            from systems in workers.Quiet.Map(panel.Systems.Length, s => Fitted(panel.Systems[s], segments, documents, workers)).Successes()
            select panel with
            {
                Systems = [.. systems],
            };
    }

    private static Diagnostic? Obstacle(Panel panel, Recutting recutting, bool lacksDocuments)
    {
        var joins = recutting.HasFlag(Recutting.WholeDocuments);
        (bool Holds, Diagnostic Refusal)[] obstacles =
        [
            (recutting.HasFlag(Recutting.Paragraphs) && (joins || panel.HasTrees), CuttingMessages.ParagraphsConflict),
            (recutting.HasFlag(Recutting.Resegmented) && panel.Translators == 0, CuttingMessages.NothingToFit),
            (joins && panel.HasTrees, CuttingMessages.TreesStayApart),
            (joins && lacksDocuments, CuttingMessages.NoDocuments),
        ];
        return Array.Find(obstacles, obstacle => obstacle.Holds).Refusal;
    }

    private static Diagnosed<SystemOutput> Fitted(
        SystemOutput system,
        Segment[] segments,
        IEnumerable<IEnumerable<int>> documents,
        Workers workers
    )
    {
        string[] texts = [.. system.Texts(segments.Length)];
        foreach (var places in system.SpansDocuments ? [Enumerable.Range(0, texts.Length)] : documents)
        {
            string[] references = [.. places.Select(place => segments[place].References[0].Text)];
            var pieces = Resegmenter.Cut(places.Select(place => texts[place]), references, workers.Cancellation);
            if (pieces.IsError)
                return Diagnostic.Of(new Location(system.At(0).Source).Locate(pieces.ErrorValue));
            foreach (var (place, piece) in places.Zip(pieces.ResultValue))
                texts[place] = piece;
        }

        return system.With(texts);
    }

    private static Panel Whole(Panel panel, Segment[] segments, List<IGrouping<string?, int>> documents)
    {
        var whole = documents.Select((places, d) => Whole(d + 1, places.Key, [.. places.Select(place => segments[place])])).ToList();
        var systems =
            from system in panel.Systems
            let texts = system.Texts(segments.Length).ToArray()
            select system.With([.. documents.Select(places => Joined(places.Select(place => texts[place])))]) with
            {
                Row = system.Row is { } row
                    ? d => new TestRow { Labels = SharedLabels(documents[d].Select(place => row(place)?.Labels ?? [])) }
                    : null,
            };
        return panel.With([.. whole], systems);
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
        var labels = SharedLabels(parts.Select(part => part.Labels));
        return Segment.From(number, references, document) with { Id = document, Pair = parts[0].Pair, Source = source, Labels = labels };
    }

    /// <summary>A document has the labels on which all its segments agree.</summary>
    private static ImmutableArray<string> SharedLabels(IEnumerable<ImmutableArray<string>> segments) =>
        [
            .. segments
                .Select(labels => labels.Chunk(2).Select(label => (Name: label[0], Value: label[1])))
                .Aggregate((shared, own) => [.. shared.Intersect(own)])
                .SelectMany(label => new[] { label.Name, label.Value }),
        ];

    private static string Joined(IEnumerable<string?> texts) => string.Join(' ', texts.Where(text => !Characters.IsBlank(text)));
}
