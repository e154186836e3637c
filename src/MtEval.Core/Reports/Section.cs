namespace MtEval.Core.Reports;

/// <summary>A part of the report, which the first screen links to.</summary>
internal sealed record Section(string Title, string? Language, string Explanation, Html Content)
{
    /// <summary>True for what a printed report, which is a summary, leaves out.</summary>
    public bool IsDetail { get; init; }

    public Html Render(string id) =>
        Html.Tag(
            $"section id=\"{id}\"{(IsDetail ? " class=\"detail\"" : "")}",
            Html.Tag("h2", Language is null ? Title : $"{Title}: {Language}"),
            Html.Tag("p class=\"note\"", Explanation),
            Content
        );
}
