using System.Text;
using OxyPlot;

namespace MtEval.Core.Reports.Figures;

/// <summary>
/// Draws on one page of PDF. OxyPlot's own PDF has no Japanese, which dependency trees need. This one names Helvetica and a Japanese Gothic,
/// for which every reader has a font, and embeds neither. Colours are mixed with white, since publishers refuse transparency.
/// </summary>
internal sealed class PdfCanvas : ClippingRenderContext
{
    private const string Fonts =
        "/Latin << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >> "
        + "/Japanese << /Type /Font /Subtype /Type0 /BaseFont /HeiseiKakuGo-W5 /Encoding /UniJIS-UTF16-H /DescendantFonts [5 0 R] >>";

    private const string JapaneseFont =
        "<< /Type /Font /Subtype /CIDFontType0 /BaseFont /HeiseiKakuGo-W5 /DW 1000 /FontDescriptor 6 0 R "
        + "/CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 5 >> >>";

    private const string JapaneseDescriptor =
        "<< /Type /FontDescriptor /FontName /HeiseiKakuGo-W5 /Flags 4 /FontBBox [-92 -250 1010 922] "
        + "/ItalicAngle 0 /Ascent 752 /Descent -221 /CapHeight 737 /StemV 114 >>";

    private static readonly Encoding Latin = CodePage(1252);
    private static readonly Encoding Japanese = CodePage(932);

    private readonly StringBuilder _content = new();

    /// <summary>The first text with a letter that neither font has.</summary>
    public string? Unprintable { get; private set; }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (stroke.IsVisible() && thickness > 0)
        {
            Add(
                $"{Rgb(stroke)} RG {Number(thickness)} w [{Operands(dashArray?.Select(dash => dash * thickness) ?? [])}] 0 d {Path(points)} S"
            );
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (fill.IsVisible())
            Add($"{Rgb(fill)} rg {Path(points)} f");
        DrawLine([.. points, points[0]], stroke, thickness, edgeRenderingMode, dashArray, lineJoin);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        // The alignments are -1, 0 and 1. The page's y runs down, so the text's is turned over.
        var size = MeasureText(text, fontFamily, fontSize, fontWeight);
        var left = -size.Width * ((int)halign + 1) / 2;
        var baseline = (size.Height * ((int)valign - 1) / 2) + (0.25 * fontSize);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(rotate));
        var letters = string.Concat(text.EnumerateRunes().Select(letter => Show(letter, text, fontSize)));
        Add($"{Rgb(fill)} rg BT {Operands([cos, sin, sin, -cos, p.X, p.Y])} Tm {Operands([left, baseline])} Td {letters}ET");
    }

    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
            return OxySize.Empty;

        var helvetica = StandardFonts.Helvetica.RegularFont;
        var thousandths = text.EnumerateRunes().Sum(letter => Latin.GetBytes(letter.ToString()) is [var code] ? WidthOf(code) : 1000);
        return new OxySize(fontSize * thousandths / 1000, 1.15 * fontSize);

        int WidthOf(byte code) => helvetica.Widths.ElementAtOrDefault(code - helvetica.FirstChar);
    }

    public void Save(Stream stream, OxySize size, double scale)
    {
        var content = $"{Operands([scale, 0, 0, -scale, 0, scale * size.Height])} cm 1 j\n{_content}";
        var usesJapanese = content.Contains("/Japanese", StringComparison.Ordinal);
        var fonts = usesJapanese ? Fonts : Fonts[..Fonts.IndexOf("/Japanese", StringComparison.Ordinal)];
        string[] objects =
        [
            "<< /Type /Catalog /Pages 2 0 R >>",
            "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
            $"<< /Type /Page /Parent 2 0 R /MediaBox [{Operands([0, 0, scale * size.Width, scale * size.Height])}] /Contents 4 0 R /Resources << /Font << {fonts} >> >> >>",
            $"<< /Length {content.Length} >>\nstream\n{content}\nendstream",
            JapaneseFont,
            JapaneseDescriptor,
        ];

        var file = new StringBuilder("%PDF-1.4\n");
        var offsets = new StringBuilder("0000000000 65535 f \n");
        foreach (var (index, body) in objects.Index())
        {
            offsets.Append(Numbers.Format(file.Length, "0000000000")).Append(" 00000 n \n");
            file.Append(index + 1).Append(" 0 obj\n").Append(body).Append("\nendobj\n");
        }

        var trailer =
            $"xref\n0 {objects.Length + 1}\n{offsets}trailer\n<< /Size {objects.Length + 1} /Root 1 0 R >>\nstartxref\n{file.Length}\n%%EOF\n";
        stream.Write(Encoding.ASCII.GetBytes(file + trailer));
    }

    protected override void SetClip(OxyRect clippingRectangle) =>
        Add($"q {Operands([clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height])} re W n");

    protected override void ResetClip() => Add("Q");

    /// <summary>A letter in hexadecimal, so that no text can be taken for a command.</summary>
    private string Show(Rune letter, string text, double fontSize)
    {
        if (Latin.GetBytes(letter.ToString()) is [_] code)
            return $"/Latin {Number(fontSize)} Tf <{Convert.ToHexString(code)}> Tj ";
        if (Japanese.GetByteCount(letter.ToString()) > 0)
            return $"/Japanese {Number(fontSize)} Tf <{Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(letter.ToString()))}> Tj ";

        Unprintable ??= text;
        return Show(new Rune('?'), text, fontSize);
    }

    private void Add(string commands) => _content.Append(commands).Append('\n');

    // It gives no bytes for a letter that it lacks.
    private static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number, new EncoderReplacementFallback(""), DecoderFallback.ReplacementFallback)!;

    private static string Path(IList<ScreenPoint> points) =>
        string.Join(' ', points.Select((point, i) => $"{Operands([point.X, point.Y])} {(i == 0 ? 'm' : 'l')}"));

    private static string Rgb(OxyColor colour) =>
        Operands(new[] { colour.R, colour.G, colour.B }.Select(channel => 1 - (colour.A / 255.0 * (1 - (channel / 255.0)))));

    private static string Operands(IEnumerable<double> values) => string.Join(' ', values.Select(Number));

    private static string Number(double value) => Numbers.Format(value, "0.###");
}
