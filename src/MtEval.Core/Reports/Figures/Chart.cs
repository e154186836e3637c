using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace MtEval.Core.Reports.Figures;

/// <summary>An entry of a chart's legend.</summary>
internal sealed record LegendKey(string Name, SeriesStyle Style);

/// <summary>One chart, for the report or for a file. Drawing it changes its model, so it is drawn once.</summary>
internal sealed class Chart(string caption, PlotModel model, int height, ImmutableArray<LegendKey> legend)
{
    // Narrow enough to stay legible on a phone.
    private const int PageWidth = 420;
    private const int LineHeight = 17;

    /// <summary>What the values are. In the report the caption and the section say that; a file has only its axes.</summary>
    public string? ValueTitle { get; init; }

    public bool HasUndrawnLines { get; init; }

    public Html ToHtml()
    {
        // Each chart numbers its clip paths from 1, and they share one page.
        var svg = SvgExporter.ExportToString(model, PageWidth, height, isDocument: false);
        var prefix = "c" + Fingerprint.Of(svg);
        svg = svg.Replace("<clipPath id=\"", $"<clipPath id=\"{prefix}").Replace(" clip-path=\"url(#", $" clip-path=\"url(#{prefix}");
        svg = new Regex("<svg [^>]*>").Replace(
            svg[svg.IndexOf("<svg", StringComparison.Ordinal)..],
            $"<svg role=\"img\" viewBox=\"0 0 {PageWidth} {height}\">",
            1
        );
        var keys = legend.Select(key =>
            Html.Tag("span", Html.Tag($"span style=\"color:{key.Style.Colour}\"", $"{key.Style.Symbol} "), key.Name)
        );
        return Html.Tag("figure", Html.Tag("figcaption", caption), Html.Trusted(svg), Html.Tag("p class=\"legend\"", keys));
    }

    /// <summary>A paper gives a figure its own caption, so ours shows only where it tells one panel from the next.</summary>
    public Drawing ToDrawing(bool showsCaption, string? language)
    {
        model.Title = showsCaption ? Charts.Label(Languages.In(language, caption), longest: 48) : null;
        model.TitleFontSize = 12;
        model.PlotMargins = new OxyThickness(double.NaN);
        model.Padding = new OxyThickness(4, 4, 12, 4);
        foreach (var axis in model.Axes.Where(axis => axis is not CategoryAxis && axis.Title is null))
            axis.Title = ValueTitle is null ? null : Charts.Label(ValueTitle, longest: 36);
        if (!legend.IsEmpty)
        {
            model.Legends.Add(
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendItemSpacing = 8,
                    LegendSymbolLength = 22,
                    LegendPadding = 0,
                }
            );
        }

        var legendLines = (int)Math.Ceiling(legend.Sum(key => 40 + (7.0 * key.Name.Length)) / (0.7 * Drawing.Width));
        var extraLines = legendLines + (showsCaption ? 1 : 0) + (ValueTitle is null ? 0 : 1);
        var plotHeight = model.Axes.Any(axis => axis is CategoryAxis) ? height : height * Drawing.Width / PageWidth;
        return new Drawing(plotHeight + (LineHeight * extraLines), Draw);
    }

    private void Draw(IRenderContext canvas, OxyRect area)
    {
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas, area);
        if (model.GetLastPlotException() is { } failure)
            throw new InvalidOperationException("The chart could not be drawn.", failure);
    }
}
