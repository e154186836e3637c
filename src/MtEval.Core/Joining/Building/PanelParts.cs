namespace MtEval.Core.Joining;

internal sealed record PartPanels(string? Name, ImmutableList<Panel> Panels);

/// <summary>Puts the parts of a language, which were joined each by itself, one after another.</summary>
internal static class PanelParts
{
    /// <summary>Systems share a panel where they do so in every part. A part is the document of segments that name none.</summary>
    public static List<Panel> Concat(ImmutableList<PartPanels> parts)
    {
        if (parts is [(null, var only)])
            return [.. only];

        var pieces = new List<Panel>();
        var before = 0;
        foreach (var (name, panels) in parts)
        {
            pieces.AddRange(panels.Select(panel => InPart(panel, name, before)));
            before += panels.Max(panel => (int?)panel.Span) ?? 0;
        }
        if (pieces.Count > 0 && pieces.TrueForAll(piece => piece.Systems.IsEmpty))
            return [Concat(pieces, [])];

        var systems = pieces
            .SelectMany((piece, index) => piece.Systems.Select(output => (Piece: index, Output: output)))
            .GroupBy(one => one.Output.Order);
        var sharing = systems.GroupBy(own => string.Join(' ', own.Select(one => one.Piece)));
        return
        [
            .. sharing.Select(same =>
                Concat([.. same.First().Select(one => pieces[one.Piece])], same.Select(own => own.Select(one => one.Output).ToArray()))
            ),
        ];
    }

    private static Panel InPart(Panel panel, string? name, int before) =>
        panel with
        {
            Count = panel.Required,
            Segments = () =>
                panel.Corpus.Select(segment => segment with { Number = before + segment.Number, Document = segment.Document ?? name }),
        };

    private static Panel Concat(List<Panel> pieces, IEnumerable<SystemOutput[]> systems)
    {
        var starts = new int[pieces.Count + 1];
        for (var p = 0; p < pieces.Count; p++)
            starts[p + 1] = starts[p] + pieces[p].Count;
        var origin = Wording.Origins(pieces.Select(piece => piece.Origin));
        var translators = pieces.SelectMany(piece => piece.TranslatorOrigins.Index()).GroupBy(one => one.Index, one => one.Item);
        ImmutableArray<SystemOutput> whole = [.. systems.Select(outputs => Concat(outputs, starts))];
        return new Panel(pieces[0].Pair, origin, starts[^1], () => pieces.SelectMany(piece => piece.Segments()), whole)
        {
            Translators = pieces.Max(piece => piece.Translators),
            Span = pieces.Sum(piece => piece.Span),
            Recutting = pieces[0].Recutting,
            TranslatorOrigins = [.. translators.Select(Wording.Origins)],
            HasTrees = pieces.Exists(piece => piece.HasTrees),
        };
    }

    private static SystemOutput Concat(SystemOutput[] outputs, int[] starts)
    {
        return outputs[0] with
        {
            Open = () => new Chain(outputs, starts),
            At = place => In(place, (output, own) => output.At(own)),
            Row = outputs.Any(output => output.Row is not null) ? place => In(place, (output, own) => output.Row?.Invoke(own)) : null,
            ListsGaps = outputs.Any(output => output.ListsGaps),
            IsPartial = outputs.Any(output => output.IsPartial),
        };

        T In<T>(int place, Func<SystemOutput, int, T> read)
        {
            var found = Array.BinarySearch(starts, place);
            var piece = found >= 0 ? found : ~found - 1;
            return read(outputs[piece], place - starts[piece]);
        }
    }

    /// <summary>Only one part's file is open at a time.</summary>
    private sealed class Chain(SystemOutput[] outputs, int[] starts) : ITextCursor
    {
        private ITextCursor? _current;
        private int _opened;
        private int _place;

        public ReadOnlySpan<char> Next()
        {
            if (_place++ == starts[_opened])
            {
                Dispose();
                _current = outputs[_opened++].Open();
            }
            return _current!.Next();
        }

        public void Dispose() => _current?.Dispose();
    }
}
