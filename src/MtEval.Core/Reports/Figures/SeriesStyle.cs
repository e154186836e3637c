using OxyPlot;

namespace MtEval.Core.Reports.Figures;

/// <summary>How a series is told from the others. Its marker and its dashes do that in grey too. <c>Symbol</c> is the marker as a character.</summary>
internal sealed record SeriesStyle(string Colour, MarkerType Marker, char Symbol, LineStyle Line)
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers. Brown stands for their black, which a dark page would hide.
    public static ImmutableArray<SeriesStyle> OfLines { get; } =
    [
        new("#0072b2", MarkerType.Circle, '\u25cf', LineStyle.Solid),
        new("#d55e00", MarkerType.Square, '\u25a0', LineStyle.Dash),
        new("#009e73", MarkerType.Triangle, '\u25b2', LineStyle.Dot),
        new("#cc79a7", MarkerType.Diamond, '\u25c6', LineStyle.DashDot),
        new("#e69f00", MarkerType.Cross, '\u00d7', LineStyle.Solid),
        new("#56b4e9", MarkerType.Plus, '+', LineStyle.Dash),
        new("#9c6b4f", MarkerType.Star, '\u2733', LineStyle.Dot),
        new("#999999", MarkerType.Circle, '\u25cf', LineStyle.LongDashDot),
    ];

    /// <summary>Dark, middling and light.</summary>
    public static ImmutableArray<SeriesStyle> OfBars { get; } = [Bar("#005a8e"), Bar("#e69f00"), Bar("#e3e3e3")];

    public OxyColor Paint => OxyColor.Parse(Colour);

    private static SeriesStyle Bar(string colour) => new(colour, MarkerType.Square, '\u25a0', LineStyle.Solid);
}
