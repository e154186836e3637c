using OxyPlot;

namespace MtEval.Core.Reports.Figures;

/// <summary>A dependency tree for a column: its chunks in written order from the top, each with an arrow to its head. Case phrases are shaded.</summary>
internal static class TreeDrawing
{
    private const double RowHeight = 26;
    private const double BoxHeight = 19;
    private const double BoxWidth = 190;
    private const double FontSize = 12;
    private const double WidestStep = 16;

    public static Drawing Of(ChunkTree tree) => new((RowHeight * tree.Chunks.Length) + 8, (canvas, area) => Draw(tree, canvas, area));

    private static void Draw(ChunkTree tree, IRenderContext canvas, OxyRect area)
    {
        var texts = tree.Chunks.Select(chunk => Charts.Label(chunk.WrittenText.Trim(), longest: 30)).ToList();
        var widest = texts.Max(text => canvas.MeasureText(text, "sans-serif", FontSize, FontWeights.Normal).Width);
        var fontSize = FontSize * Math.Min(1, (BoxWidth - 10) / widest);
        var width = Math.Min(BoxWidth, widest + 16);
        var levels = Levels(tree);
        var step = Math.Min(WidestStep, (area.Width - width - 20) / Math.Max(1, levels.Max()));
        var left = area.Left + ((area.Width - width - (step * levels.Max())) / 2);

        foreach (var (node, chunk) in tree.Chunks.Index())
        {
            var box = new OxyRect(left, Middle(node) - (BoxHeight / 2), width, BoxHeight);
            var fill = chunk.Roles.HasFlag(Roles.CasePhrase) ? OxyColor.Parse("#dcebf5") : OxyColors.White;
            canvas.DrawRectangle(box, fill, OxyColors.Black, 0.8, EdgeRenderingMode.Automatic);
            canvas.DrawText(
                box.Center,
                texts[node],
                OxyColors.Black,
                "sans-serif",
                fontSize,
                FontWeights.Normal,
                0,
                HorizontalAlignment.Center,
                VerticalAlignment.Middle
            );
            if (chunk.Head >= 0)
                DrawArrow(canvas, box.Right, box.Right + (step * levels[node]), Middle(node) + 4, Middle(chunk.Head) - 4);
        }

        double Middle(int node) => area.Top + 4 + (RowHeight * (node + 0.5));
    }

    private static void DrawArrow(IRenderContext canvas, double edge, double far, double from, double to)
    {
        canvas.DrawLine([new(edge, from), new(far, from), new(far, to), new(edge, to)], OxyColors.Black, 0.8, EdgeRenderingMode.Automatic);
        canvas.DrawPolygon(
            [new(edge, to), new(edge + 7, to - 2.5), new(edge + 7, to + 2.5)],
            OxyColors.Black,
            OxyColors.Undefined,
            0,
            EdgeRenderingMode.Automatic
        );
    }

    /// <summary>How far out each node's arrow runs: one step past all the arrows that it encloses.</summary>
    private static int[] Levels(ChunkTree tree)
    {
        var levels = new int[tree.Chunks.Length];
        var outermostAfter = new int[tree.Chunks.Length];
        foreach (
            var (node, chunk) in tree.Chunks.Index().Where(arc => arc.Item.Head >= 0).OrderBy(arc => Math.Abs(arc.Item.Head - arc.Index))
        )
        {
            var spanned = outermostAfter.AsSpan(Math.Min(node, chunk.Head), Math.Abs(chunk.Head - node));
            levels[node] = 1 + spanned.ToArray().Max();
            spanned.Fill(levels[node]);
        }

        return levels;
    }
}
