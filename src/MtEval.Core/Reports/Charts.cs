using System.Globalization;
using System.Text.RegularExpressions;
using MtEval.Core.Scoring;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MtEval.Core.Reports;

/// <summary>The report's figures, drawn narrow enough to stay legible on a phone.</summary>
internal static class Charts
{
    public const int MostLines = 8;

    private const int Width = 420;
    private const int RowHeight = 20;
    private const int LongestLabel = 22;

    // Okabe and Ito's colours, which stay apart for colour-blind readers. Brown stands for their black, which a dark page would hide.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#9c6b4f", "#999999"];

    /// <summary>A point with its interval for each label, from the top down.</summary>
    public static Html Intervals(string caption, IReadOnlyList<(string Label, double Value, Interval? Interval)> rows)
    {
        var model = WithCategories([.. rows.Select(row => row.Label)], Axis(AxisPosition.Bottom, null));
        var points = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 3.5,
            MarkerFill = Colour(0),
        };
        foreach (var (y, (_, value, interval)) in rows.Index())
        {
            points.Points.Add(new ScatterPoint(value, y));
            if (interval is not null)
            {
                model.Series.Add(
                    new LineSeries
                    {
                        Color = Colour(5),
                        StrokeThickness = 3,
                        Points = { new(interval.Lower, y), new(interval.Upper, y) },
                    }
                );
            }
        }
        model.Series.Add(points);
        return Figure(caption, model, 40 + RowHeight * rows.Count, []);
    }

    /// <summary>A bar for each label, stacked from the series.</summary>
    public static Html Bars(string caption, string[] labels, params (string Name, double[] Values)[] series)
    {
        var axis = Axis(AxisPosition.Bottom, null);
        (axis.Minimum, axis.MinimumPadding) = (0, 0);
        var model = WithCategories(labels, axis);
        foreach (var (index, (_, values)) in series.Index())
        {
            var bars = new BarSeries { IsStacked = true, FillColor = index == 2 ? OxyColors.LightGray : Colour(index) };
            bars.Items.AddRange(values.Select(value => new BarItem(value)));
            model.Series.Add(bars);
        }
        return Figure(
            caption,
            model,
            40 + RowHeight * labels.Length,
            series.Length > 1 ? [.. series.Select((entry, index) => (entry.Name, index == 2 ? "#d3d3d3" : Colours[index]))] : []
        );
    }

    /// <summary>The first <see cref="MostLines"/> series as lines. With <paramref name="ticks"/>, x counts those labels from 0.</summary>
    public static Html Lines(
        string caption,
        string xTitle,
        IEnumerable<(string Name, IEnumerable<(double X, double Y)> Points)> series,
        string[]? ticks = null
    )
    {
        var shown = series.Take(MostLines).ToArray();
        var x = Axis(AxisPosition.Bottom, xTitle);
        // The axis has a label at 0, so the last point is put there.
        var last = ticks is null ? 0 : ticks.Length - 1;
        if (ticks is not null)
        {
            x.MajorStep = Math.Ceiling(ticks.Sum(tick => Label(tick).Length + 2) / 50.0);
            x.LabelFormatter = value => Label(ticks.ElementAtOrDefault((int)Math.Round(value) + last) ?? "");
            x.MaximumPadding = Math.Max(x.MaximumPadding, 0.011 * Label(ticks[last]).Length);
        }

        var model = Model(x, Axis(AxisPosition.Left, null));
        foreach (var (index, (_, points)) in shown.Index())
        {
            var line = new LineSeries
            {
                Color = Colour(index),
                MarkerFill = Colour(index),
                MarkerType = MarkerType.Circle,
                MarkerSize = 2.5,
                StrokeThickness = 1.5,
            };
            line.Points.AddRange(points.Select(point => new DataPoint(point.X - last, point.Y)));
            model.Series.Add(line);
        }
        return Figure(caption, model, 280, [.. shown.Select((entry, index) => (entry.Name, Colours[index]))]);
    }

    /// <summary>For each label, a point of each series, with a line between them.</summary>
    public static Html Dots(string caption, string[] labels, IReadOnlyList<(string Name, double[] Values)> series)
    {
        var model = WithCategories(labels, Axis(AxisPosition.Bottom, null));
        for (var y = 0; y < labels.Length; y++)
        {
            var line = new LineSeries { Color = Colour(7), StrokeThickness = 1 };
            line.Points.AddRange(series.Select(entry => new DataPoint(entry.Values[y], y)));
            model.Series.Add(line);
        }
        foreach (var (index, (_, values)) in series.Take(MostLines).Index())
        {
            var points = new ScatterSeries
            {
                MarkerType = MarkerType.Circle,
                MarkerSize = 4,
                MarkerFill = Colour(index),
            };
            points.Points.AddRange(values.Select((value, y) => new ScatterPoint(value, y)));
            model.Series.Add(points);
        }
        return Figure(
            caption,
            model,
            40 + RowHeight * labels.Length,
            [.. series.Take(MostLines).Select((entry, index) => (entry.Name, Colours[index]))]
        );
    }

    public static Html Scatter(string caption, string xTitle, string yTitle, IReadOnlyList<(double X, double Y)> points)
    {
        var model = Model(Axis(AxisPosition.Bottom, xTitle), Axis(AxisPosition.Left, yTitle));
        var isDense = points.Count > 100;
        var series = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = isDense ? 2 : 4,
            MarkerFill = OxyColor.FromAColor(isDense ? (byte)70 : (byte)255, Colour(0)),
        };
        series.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        model.Series.Add(series);
        return Figure(caption, model, 320, []);
    }

    public static Html Grid(IEnumerable<Html> figures) => Html.Tag("div class=\"figures\"", figures);

    private static OxyColor Colour(int index) => OxyColor.Parse(Colours[index]);

    private static string Label(string text) =>
        Html.Printable(text.Length > LongestLabel ? $"{text[..(LongestLabel / 2)]}\u2026{text[^(LongestLabel / 2 - 1)..]}" : text)
            .ReplaceLineEndings(" ");

    private static LinearAxis Axis(AxisPosition position, string? title) =>
        new()
        {
            Position = position,
            Title = title is null ? null : Label(title),
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.Parse("#30808890"),
            TickStyle = TickStyle.None,
            AxisTitleDistance = 12,
            IntervalLength = 40,
            MinimumPadding = 0.05,
            MaximumPadding = 0.05,
        };

    private static PlotModel Model(Axis x, Axis y) =>
        new()
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "sans-serif",
            PlotAreaBorderColor = OxyColor.Parse("#60808890"),
            Axes = { x, y },
        };

    private static PlotModel WithCategories(string[] labels, Axis values)
    {
        var categories = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            TickStyle = TickStyle.None,
            GapWidth = 0.4,
            Minimum = -0.6,
            Maximum = labels.Length - 0.4,
        };
        categories.Labels.AddRange(labels.Select(Label));
        var model = Model(values, categories);

        // The library measures text in a Latin font that is narrower than the browser's.
        model.PlotMargins = new OxyThickness(
            Math.Min(250, 10 + categories.Labels.Max(label => label.Sum(c => c < 0x1100 ? 7.6 : 12.5))),
            0,
            10,
            22
        );
        return model;
    }

    private static Html Figure(string caption, PlotModel model, int height, (string Name, string Colour)[] legend)
    {
        // Each chart numbers its clip paths from 1, and they share one page.
        var svg = SvgExporter.ExportToString(model, Width, height, isDocument: false);
        var prefix = "c" + Fingerprint.Of(svg);
        svg = svg.Replace("<clipPath id=\"", $"<clipPath id=\"{prefix}").Replace(" clip-path=\"url(#", $" clip-path=\"url(#{prefix}");
        svg = new Regex("<svg [^>]*>").Replace(
            svg[svg.IndexOf("<svg", StringComparison.Ordinal)..],
            $"<svg role=\"img\" viewBox=\"0 0 {Width} {height}\">",
            1
        );
        var keys = legend.Select(key => Html.Tag("span", Html.Tag($"span style=\"color:{key.Colour}\"", "\u25a0 "), key.Name));
        return Html.Tag("figure", Html.Tag("figcaption", caption), Html.Trusted(svg), Html.Tag("p class=\"legend\"", keys));
    }
}
