using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Scoring;

/// <summary>Parts a system's segments by a column of their rows, by document or by length.</summary>
internal static class Slices
{
    public const string None = "(none)";

    private static readonly (int Least, string Name)[] Lengths = [(0, "0-9"), (10, "10-19"), (20, "20-39"), (40, "40+")];

    /// <summary>The places of each value's segments, in the order first met. Lengths come in rising order.</summary>
    public static FSharpResult<ILookup<string, int>, EvalError> Of(string by, ScoredSystem system)
    {
        var key = ColumnNames.Key(by);
        var labels = system
            .Panel.Segments()
            .Select(
                (segment, place) =>
                    LabelsOf(
                        segment with
                        {
                            Labels = [.. system.Output.Row?.Invoke(place)?.Labels ?? [], .. segment.Labels, .. system.OutsideLabels(place)],
                        }
                    )
            );
        var values = labels.Select(own => own.FirstOrDefault(label => ColumnNames.Key(label.Name) == key).Value).ToList();
        if (values.Exists(value => value is not null))
            return Result.Ok(Grouped(values, areLengths: key == "length"));
        var known = string.Join(", ", labels.SelectMany(own => own).Select(label => label.Name).Distinct());
        return Result.Fail<ILookup<string, int>>(
            new Location(system.Output.At(0).Source).Error(
                ErrorKind.InvalidOption,
                $"The segments of {system.Name} have no '{by}' for -By. They have: {known}."
            )
        );
    }

    /// <summary>The slices in which a panel's systems can be compared. Those whose rows have the column must agree.</summary>
    public static FSharpResult<ILookup<string, int>, EvalError> Shared(string by, List<ScoredSystem> systems)
    {
        var all = systems.ConvertAll(system => (system.Name, Slices: Of(by, system)));
        if (all.FindAll(system => system.Slices.IsOk) is not [var first, .. var others])
            return all[0].Slices;
        var differing = others.Find(other =>
            other.Slices.ResultValue.Any(slice => !slice.SequenceEqual(first.Slices.ResultValue[slice.Key]))
        );
        return differing.Name is null
            ? first.Slices
            : Result.Fail<ILookup<string, int>>(
                ErrorKind.IdMismatch,
                $"{differing.Name} and {first.Name} give a segment different values of {by}, so they cannot be compared by it."
            );
    }

    public static ILookup<string, int> ByLength(IEnumerable<Segment> segments) => Grouped(segments.Select(LengthOf), areLengths: true);

    public static SystemScores Only(SystemScores whole, IGrouping<string, int> slice) =>
        new([.. whole.Scores.Select(scored => scored.Only([.. slice]) with { Slice = slice.Key })], []);

    private static ILookup<string, int> Grouped(IEnumerable<string?> values, bool areLengths) =>
        values
            .Index()
            .OrderBy(value => areLengths ? Array.FindIndex(Lengths, length => length.Name == value.Item) : 0)
            .ToLookup(value => value.Item is null or "" ? None : value.Item, value => value.Index);

    public static IEnumerable<(string Name, string Value)> LabelsOf(Segment segment)
    {
        foreach (var pair in segment.Labels.Chunk(2))
            yield return (pair[0], pair[1]);
        if (segment.Document is { } document)
            yield return ("Document", document);
        if (LengthOf(segment) is { } length)
            yield return ("Length", length);
    }

    private static string? LengthOf(Segment segment)
    {
        if (segment.Source is null && segment.IsBlank)
            return null;

        // Two Chinese or Japanese characters count as a word.
        var words = (segment.Source ?? segment.References[0].Text)
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Sum(word => Math.Max(1, word.Count(Characters.IsIdeograph) / 2));
        return Array.FindLast(Lengths, length => length.Least <= words).Name;
    }
}
