using System.Globalization;
using MtEval.Core.Scoring;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MtEval.Core.Reports.Figures;

/// <summary>The shapes that charts have.</summary>
internal static class Charts
{
    public const int MostLines = 8;

    private const int RowHeight = 20;

    private static readonly ImmutableArray<SeriesStyle> Styles = SeriesStyle.OfLines;

    /// <summary>A point with its interval for each label, from the top down.</summary>
    public static Chart Intervals(string caption, string valueTitle, IReadOnlyList<(string Label, double Value, Interval? Interval)> rows)
    {
        var model = WithCategories([.. rows.Select(row => row.Label)], Axis(AxisPosition.Bottom, null));
        foreach (var (y, row) in rows.Index())
        {
            if (row.Interval is { } interval)
                model.Series.Add(Line(Styles[5].Paint, 3, [new(interval.Lower, y), new(interval.Upper, y)]));
        }

        model.Series.Add(Points(Styles[0], 3.5, rows.Select((row, y) => (row.Value, (double)y))));
        return new Chart(caption, model, HeightOf(rows.Count), []) { ValueTitle = valueTitle };
    }

    /// <summary>A bar for each label, stacked from up to three series.</summary>
    public static Chart Bars(string caption, string valueTitle, string[] labels, params (string Name, double[] Values)[] series)
    {
        var axis = Axis(AxisPosition.Bottom, null);
        axis.Minimum = 0;
        axis.MinimumPadding = 0;
        var model = WithCategories(labels, axis);
        foreach (var ((name, values), style) in series.Zip(SeriesStyle.OfBars))
        {
            var bars = new BarSeries
            {
                Title = name,
                IsStacked = true,
                FillColor = style.Paint,
            };
            bars.Items.AddRange(values.Select(value => new BarItem(value)));
            model.Series.Add(bars);
        }

        var legend = series.Length > 1 ? Legend(series.Select(one => one.Name), SeriesStyle.OfBars) : [];
        return new Chart(caption, model, HeightOf(labels.Length), legend) { ValueTitle = valueTitle };
    }

    /// <summary>The first <see cref="MostLines"/> series as lines, which break at NaN. With <paramref name="ticks"/>, x counts those labels from 0.</summary>
    public static Chart Lines(
        string caption,
        (string X, string Y) titles,
        IEnumerable<(string Name, IEnumerable<(double X, double Y)> Points)> series,
        string[]? ticks = null
    )
    {
        var shown = series.Take(MostLines).ToArray();
        var x = Axis(AxisPosition.Bottom, titles.X);

        // The axis has a label at 0, so the last point is put there.
        var last = ticks is null ? 0 : ticks.Length - 1;
        if (ticks is not null)
        {
            x.MajorStep = Math.Ceiling(ticks.Sum(tick => Label(tick).Length + 2) / 44.0);
            x.LabelFormatter = value => Label(ticks.ElementAtOrDefault((int)Math.Round(value) + last) ?? "");
            x.MaximumPadding = Math.Max(x.MaximumPadding, 0.011 * Label(ticks[last]).Length);
        }

        var model = Model(x, Axis(AxisPosition.Left, null));
        foreach (var ((name, points), style) in shown.Zip(Styles))
        {
            var line = Line(style.Paint, 1.5, points.Select(point => new DataPoint(point.X - last, point.Y)));
            line.Title = Label(name, longest: 36);
            line.LineStyle = style.Line;
            line.MarkerType = style.Marker;
            line.MarkerFill = line.MarkerStroke = style.Paint;
            line.MarkerResolution = line.Points.Count > 30 ? 16 : 0;
            model.Series.Add(line);
        }

        return new Chart(caption, model, 280, Legend(shown.Select(one => one.Name), Styles))
        {
            ValueTitle = titles.Y,
            HasUndrawnLines = series.Count() > shown.Length,
        };
    }

    /// <summary>For each label, a point of each series, with a line between them.</summary>
    public static Chart Dots(string caption, string valueTitle, string[] labels, IReadOnlyList<(string Name, double[] Values)> series)
    {
        var model = WithCategories(labels, Axis(AxisPosition.Bottom, null));
        for (var y = 0; y < labels.Length; y++)
            model.Series.Add(Line(Styles[7].Paint, 1, series.Select(entry => new DataPoint(entry.Values[y], y))));

        foreach (var ((name, values), style) in series.Zip(Styles))
        {
            var points = Points(style, 4, values.Select((value, y) => (value, (double)y)));
            points.Title = name;
            model.Series.Add(points);
        }

        return new Chart(caption, model, HeightOf(labels.Length), Legend(series.Select(one => one.Name), Styles))
        {
            ValueTitle = valueTitle,
        };
    }

    /// <summary>A point has an arrow where it moves to another height.</summary>
    public static Chart Scatter(string caption, (string X, string Y) titles, IReadOnlyList<(double X, double Y, double MovedY)> points)
    {
        var model = Model(Axis(AxisPosition.Bottom, titles.X), Axis(AxisPosition.Left, titles.Y));
        var isDense = points.Count > 100;
        var series = Points(Styles[0], isDense ? 2 : 4, points.Select(point => (point.X, point.Y)));
        series.MarkerFill = OxyColor.FromAColor(isDense ? (byte)70 : (byte)255, Styles[0].Paint);
        series.MarkerStroke = OxyColors.Undefined;
        model.Series.Add(series);

        // An axis makes room for series, and not for arrows.
        var moved = points.Where(point => point.MovedY != point.Y).ToList();
        model.Series.Add(Line(OxyColors.Transparent, 0, moved.Select(point => new DataPoint(point.X, point.MovedY))));
        foreach (var (x, y, movedY) in moved)
        {
            model.Annotations.Add(
                new ArrowAnnotation
                {
                    StartPoint = new DataPoint(x, y),
                    EndPoint = new DataPoint(x, movedY),
                    Color = OxyColor.Parse("#a33a00"),
                    StrokeThickness = 1,
                    HeadLength = 5,
                    HeadWidth = 2.2,
                }
            );
        }

        return new Chart(caption, model, 320, []);
    }

    public static Html Grid(IEnumerable<Chart> charts) => Html.Tag("div class=\"figures\"", charts.Select(chart => chart.ToHtml()));

    /// <summary>The text on one line, cut short in its middle if need be.</summary>
    public static string Label(string text, int longest = 22) =>
        Html.Printable(text.Length > longest ? $"{text[..(longest / 2)]}\u2026{text[^((longest / 2) - 1)..]}" : text)
            .ReplaceLineEndings(" ");

    private static int HeightOf(int rows) => 40 + (RowHeight * rows);

    private static ImmutableArray<LegendKey> Legend(IEnumerable<string> names, ImmutableArray<SeriesStyle> styles) =>
        [.. names.Zip(styles, (name, style) => new LegendKey(name, style))];

    private static LineSeries Line(OxyColor colour, double thickness, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = thickness,
            MarkerSize = 2.5,
        };
        line.Points.AddRange(points);
        return line;
    }

    private static ScatterSeries Points(SeriesStyle style, double size, IEnumerable<(double X, double Y)> points)
    {
        var series = new ScatterSeries
        {
            MarkerType = style.Marker,
            MarkerSize = size,
            MarkerFill = style.Paint,
            MarkerStroke = style.Paint,
        };
        series.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        return series;
    }

    private static LinearAxis Axis(AxisPosition position, string? title) =>
        new()
        {
            Position = position,
            Title = title is null ? null : Label(title, longest: 36),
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

        // Labels that differ must still differ when they are cut short.
        var longest = Enumerable.Range(11, 10).Select(half => 2 * half).FirstOrDefault(KeepsApart, 40);
        categories.Labels.AddRange(labels.Select(label => Label(label, longest)));
        var model = Model(values, categories);

        // The library measures text in a Latin font that is narrower than the browser's.
        var labelWidth = categories.Labels.Max(label => label.Sum(c => c < 0x1100 ? 7.6 : 12.5));
        model.PlotMargins = new OxyThickness(Math.Min(250, 10 + labelWidth), 0, 10, 22);
        return model;

        bool KeepsApart(int length) => labels.DistinctBy(label => Label(label, length)).Count() == labels.Distinct().Count();
    }
}
