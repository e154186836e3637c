using System.Globalization;
using System.Runtime.CompilerServices;

namespace MtEval.Core.Model;

/// <summary>Arithmetic and spelling of numbers as all of MtEval has them: no NaN, and no culture.</summary>
internal static class Numbers
{
    /// <summary>Scores that differ by no more than this are equal.</summary>
    public const double Tie = 1e-9;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Ratio(double part, double whole) => whole == 0 ? 0 : part / whole;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double FMeasure(double precision, double recall, double beta = 1) =>
        Ratio((1 + beta * beta) * precision * recall, recall + beta * beta * precision);

    /// <summary>With no format, the shortest text that reads back as the same number.</summary>
    public static string Format(double value, string? format = null) => value.ToString(format, CultureInfo.InvariantCulture);

    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>A table's cell has the decimal mark and the minus sign of whoever wrote it.</summary>
    public static bool TryParseCell(string cell, out double value) => TryParse(cell.Replace(',', '.').Replace('\u2212', '-'), out value);

    /// <summary>A decoder's score, which may be infinite where it gives a candidate no chance.</summary>
    public static bool TryParseScore(ReadOnlySpan<char> text, out double value)
    {
        if (TryParse(text, out value))
            return true;
        value = text is ['-', ..] ? double.NegativeInfinity : double.PositiveInfinity;
        text = text is ['-' or '+', .. var rest] ? rest : text;
        return text.Equals("inf", StringComparison.OrdinalIgnoreCase) || text.Equals("infinity", StringComparison.OrdinalIgnoreCase);
    }

    public static string FormatScore(double value) =>
        double.IsFinite(value) ? Format(value)
        : value < 0 ? "-inf"
        : "inf";

    public static bool TryParseCount(ReadOnlySpan<char> text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    public static bool TryParseInteger(ReadOnlySpan<char> text, out int value) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);

    public static void AddTo(this ReadOnlySpan<double> counts, Span<double> total)
    {
        for (var i = 0; i < counts.Length; i++)
            total[i] += counts[i];
    }
}
