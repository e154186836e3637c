using OxyPlot;

namespace MtEval.Core.Reports.Figures;

/// <summary>Something that can draw itself in an area of a column's width.</summary>
internal sealed record Drawing(double Height, Action<IRenderContext, OxyRect> Draw)
{
    public const int Width = 340;
}

/// <summary>Writes drawings as the panels of one figure, in SVG or PDF.</summary>
internal static class FigureFile
{
    // A panel is then 231 points wide, as a column of a two-column paper is, and its text has 8 points.
    private const double PointsPerUnit = 0.68;

    public static void WriteSvg(IReadOnlyList<Drawing> panels, Stream stream)
    {
        var areas = Layout(panels);
        using var buffer = new MemoryStream();
        using (
            var canvas = new SvgRenderContext(
                buffer,
                areas.Max(area => area.Right),
                areas.Max(area => area.Bottom),
                true,
                new PdfCanvas(),
                OxyColors.White,
                true
            )
        )
        {
            Draw(panels, areas, canvas);
            canvas.Complete();
        }

        stream.Write(buffer.ToArray());
    }

    public static void WritePdf(IReadOnlyList<Drawing> panels, Stream stream, RunContext context)
    {
        var areas = Layout(panels);
        var canvas = new PdfCanvas();
        Draw(panels, areas, canvas);
        canvas.Save(stream, new OxySize(areas.Max(area => area.Right), areas.Max(area => area.Bottom)), PointsPerUnit);
        if (canvas.Unprintable is { } text)
        {
            context.Warn(
                $"The PDF's fonts lack letters of {Location.Quote(text)}, which show as question marks. An .svg file has all letters."
            );
        }
    }

    /// <summary>Up to three panels stand in one column. More take two columns, the width of a page.</summary>
    private static List<OxyRect> Layout(IReadOnlyList<Drawing> panels)
    {
        var areas = new List<OxyRect>();
        var top = 0.0;
        foreach (var row in panels.Chunk(panels.Count > 3 ? 2 : 1))
        {
            areas.AddRange(row.Select((panel, column) => new OxyRect(column * Drawing.Width, top, Drawing.Width, panel.Height)));
            top += row.Max(panel => panel.Height);
        }

        return areas;
    }

    private static void Draw(IReadOnlyList<Drawing> panels, List<OxyRect> areas, IRenderContext canvas)
    {
        foreach (var (panel, area) in panels.Zip(areas))
            panel.Draw(canvas, area);
    }
}
