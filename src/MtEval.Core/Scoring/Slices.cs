using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Scoring;

/// <summary>Parts a system's segments by a column of their rows, by document or by length.</summary>
internal static class Slices
{
    private const string None = "(none)";

    private static readonly (int Least, string Name)[] Lengths = [(0, "0-9"), (10, "10-19"), (20, "20-39"), (40, "40+")];

    /// <summary>The places of each value's segments, in the order first met. Lengths come in rising order.</summary>
    public static FSharpResult<ILookup<string, int>, EvalError> Of(string by, Panel panel, SystemOutput system)
    {
        var labels = panel.Segments().Select((segment, place) => LabelsOf(segment, system.Row?.Invoke(place))).ToList();
        var key = ColumnNames.Key(by);
        var values = labels.ConvertAll(own => own.Find(label => ColumnNames.Key(label.Name) == key).Value);
        if (values.TrueForAll(value => value is null))
        {
            var known = string.Join(", ", labels.SelectMany(own => own).Select(label => label.Name).Distinct());
            return Result.Fail<ILookup<string, int>>(
                new Location(system.At(0).Source).Error(
                    ErrorKind.InvalidOption,
                    $"The segments of {system.Name} have no '{by}' for -By. They have: {known}."
                )
            );
        }
        return Result.Ok(
            values
                .Index()
                .OrderBy(value => key == "length" ? Array.FindIndex(Lengths, length => length.Name == value.Item) : 0)
                .ToLookup(value => value.Item is null or "" ? None : value.Item, value => value.Index)
        );
    }

    public static SystemScores Only(SystemScores whole, IGrouping<string, int> slice) =>
        new([.. whole.Scores.Select(scored => scored.Only([.. slice]) with { Slice = slice.Key })], []);

    private static List<(string Name, string Value)> LabelsOf(Segment segment, TestRow? own)
    {
        var labels = (own?.Labels ?? []).Concat(segment.Labels).Chunk(2).Select(pair => (pair[0], pair[1])).ToList();
        if (segment.Document is { } document)
            labels.Add(("Document", document));
        if ((segment.Source ?? (segment.IsBlank ? null : segment.References[0].Text)) is { } text)
            labels.Add(("Length", LengthOf(Words(text))));
        return labels;
    }

    private static string LengthOf(int words) => Array.FindLast(Lengths, length => length.Least <= words).Name;

    // Two Chinese or Japanese characters count as a word.
    private static int Words(string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Sum(word => Math.Max(1, word.Count(c => c is >= '\u3040' and <= '\u9fff') / 2));
}
