namespace MtEval.Core.Reports;

/// <summary>A segment shown whole in the report.</summary>
internal static class Example
{
    /// <summary>The source, if there is one, above the labelled texts of the target language.</summary>
    public static Html Of(Segment segment, LanguagePair pair, IEnumerable<(Html Label, Html Text)> texts) =>
        Html.Tag(
            "dl",
            segment.Source is null ? "" : Html.Join(Html.Tag("dt", "Source"), Html.Text("dd", pair.Source, segment.Source)),
            Html.Join(texts.Select(entry => Html.Join(Html.Tag("dt", entry.Label), Html.Text("dd", pair.Target, entry.Text))))
        );

    /// <summary>One word swings a short segment's score from end to end, so examples are picked by a gap that is weighed by the length.</summary>
    public static int Weight(Segment segment) =>
        Math.Clamp((segment.IsBlank ? segment.Source ?? "" : segment.References[0].Text).Length, 1, 120);
}
