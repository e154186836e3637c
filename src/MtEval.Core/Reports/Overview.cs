namespace MtEval.Core.Reports;

/// <summary>All languages at a glance.</summary>
internal static class Overview
{
    public static Section? Section(ImmutableArray<Standing> languages)
    {
        if (languages.Length < 2)
            return null;
        var places = languages.SelectMany(
            language => language.Systems,
            (language, system) => (system.Name, Above: (system.Rank - 1.0) / language.Systems.Length)
        );
        var names = places
            .GroupBy(place => place.Name)
            .OrderBy(system => system.Average(place => place.Above))
            .Select(system => system.Key)
            .ToList();
        var table =
            names.Count >= languages.Length
                ? Html.Table(
                    ["System", .. languages.Select(Heading)],
                    names.Select(name => languages.Select(language => Cell(language, name)).Prepend(name))
                )
                : Html.Table(
                    ["Language", .. names],
                    languages.Select(language => names.Select(name => Cell(language, name)).Prepend(Heading(language)))
                );
        return new(
            "All languages",
            null,
            "Each system's score and rank. Green is the first rank, which systems share if they cannot be told apart. Scores compare within a language, not across languages.",
            table
        );
    }

    private static string Heading(Standing language) => $"{language.Language} {language.Main.Metric.Name}";

    private static Html Cell(Standing language, string name)
    {
        if (language.Systems.FirstOrDefault(system => system.Name == name) is not { } own)
            return "\u2013";
        var place = own.Rank switch
        {
            1 => "first",
            _ when own.Rank == language.Systems[^1].Rank => "last",
            _ => "middle",
        };
        return Html.Tag(
            $"span class=\"rank {place}\"",
            Html.Number(own.Main.Score, own.Main.Decimals),
            " ",
            Html.Tag("small", $"#{own.Rank}")
        );
    }
}
