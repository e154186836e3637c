using System.Text.Json;

namespace MtEval.Judge;

/// <summary>An error as the cache holds it. Its words are a place in the translation or the source, unless they are in neither.</summary>
internal sealed record Mark(string Category, string Severity, int? InTranslation, int? InSource, int Length, string? Elsewhere)
{
    public TranslationError ToError(MetricInput input)
    {
        var span = Elsewhere
            ?? (InTranslation is { } start ? input.Candidate.Substring(start, Length) : input.Source!.Substring(InSource!.Value, Length));
        return new TranslationError(span, InTranslation, Category, Severity);
    }
}

/// <summary>One run's errors for one translation.</summary>
internal sealed record Answer(ImmutableArray<Mark> Marks)
{
    private const int MostCost = 25;
    private const int LongestName = 100;

    /// <summary>No model is needed to judge a translation that is not there.</summary>
    public static Answer? OfBlank(MetricInput input) =>
        !Characters.IsBlank(input.Candidate)
            ? null
            : new Answer(
                Characters.IsBlank(input.Source) ? [] : [new Mark("accuracy/omission", "critical", null, 0, input.Source!.Length, null)]
            );

    /// <summary>Null for anything but the JSON that was asked for, which may follow a thinking block and stand in a fence.</summary>
    public static Answer? Read(string reply, MetricInput input)
    {
        try
        {
            var errors = JsonElement
                .Parse(Unwrapped(reply))
                .GetProperty("errors")
                .EnumerateArray()
                .Select(error => MarkOf(error, input))
                .ToList();
            return errors.Contains(null) ? null : new Answer([.. errors!]);
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }

    public int Score() => -Math.Min(MostCost, Marks.Sum(mark => CostOf(mark.Severity)));

    private static int CostOf(string? severity) =>
        severity switch
        {
            "minor" => 1,
            "major" => 5,
            "critical" => MostCost,
            _ => 0,
        };

    private static string Unwrapped(string reply)
    {
        // The JSON itself may quote a fence or a tag from the translation.
        var text = reply.Trim();
        var thought = text is ['{', ..] ? null : "</think> </thinking> </reasoning>".Split(' ').FirstOrDefault(text.Contains);
        if (thought is null && text is ['<', ..])
            return "";

        text = thought is null ? text : text[(text.IndexOf(thought, StringComparison.Ordinal) + thought.Length)..].Trim();
        var open = text.IndexOf("```", StringComparison.Ordinal);
        var close = text.LastIndexOf("```", StringComparison.Ordinal);
        return text is ['{', ..] || close < open + 3 ? text : text[(open + 3)..close].TrimStart("jsonJSON".ToCharArray());
    }

    private static Mark? MarkOf(JsonElement error, MetricInput input)
    {
        var span = error.GetProperty("span").GetString() ?? "";
        var category = error.GetProperty("category").GetString()?.Trim().ToLowerInvariant();
        var severity = error.GetProperty("severity").GetString()?.Trim().ToLowerInvariant();
        if (category is null || CostOf(severity) == 0)
            return null;

        var inTranslation = StartIn(input.Candidate);
        var inSource = inTranslation is null ? StartIn(input.Source) : null;
        return new Mark(
            Shortened(category),
            severity!,
            inTranslation,
            inSource,
            span.Length,
            (inTranslation ?? inSource) is null ? Shortened(span) : null
        );

        int? StartIn(string? text) => span != "" && text?.IndexOf(span, StringComparison.Ordinal) is >= 0 and var start ? start : null;

        static string Shortened(string text) => string.Concat(text.EnumerateRunes().Take(LongestName));
    }
}
