using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining;

namespace MtEval.PropertyTests;

/// <summary>Rows come back as they were stored, however many pages they fill and wherever those are kept.</summary>
public class StorageExamples
{
    private static readonly string[] Texts = [.. Enumerable.Range(0, 90).Select(i => $"{i} {new string('x', 500)}")];

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    [InlineData(RowStore.ResidentCharacters)]
    public void Rows_fill_pages_of_a_bounded_size(int resident)
    {
        var rows = Texts
            .Select(
                (text, i) =>
                    new TestRow
                    {
                        Id = $"u{i}",
                        Number = 7 * i,
                        Candidate = text,
                    }
            )
            .ToList();
        var track = TrackBuilder.Of(new RowStore(resident), new Track("mt", "mt.csv", Side.Candidates, StoredRows.None), rows);
        Assert.Equal(
            rows.Select((row, i) => (row.Id, row.Number, row.Candidate, i + 1)),
            track.Read(track.Count).Select(row => (row.Id, row.Number, row.Candidate, row.Line))
        );
        Assert.All(track.Entries, entry => Assert.InRange(entry.Page.Length, 1, 16_000));
    }

    [Fact]
    public void Bare_texts_get_their_lines_once_a_row_says_more()
    {
        var builder = new TrackBuilder(new RowStore(), "mt", "piped", Side.Candidates);
        foreach (var (order, text) in Texts.Index())
            builder.Add(new TestRow { Candidate = text, Id = order == 80 ? "late" : null }, order);
        var track = builder.Build(toleratesSurplus: false);
        Assert.Equal(Texts.Select((text, i) => (text, i + 1)), track.Read(track.Count).Select(row => (row.Candidate!, row.Line)));
    }

    [Theory]
    [InlineData("x", "X Y", "x")]
    [InlineData(null, "X Y", "X")]
    [InlineData(null, "", "")]
    public void A_rows_translation_is_its_candidate_or_else_its_first_reference(string? candidate, string references, string expected)
    {
        var row = new TestRow
        {
            Source = "one",
            Candidate = candidate,
            References = [.. references.Split(' ', StringSplitOptions.RemoveEmptyEntries)],
        };
        using var texts = TrackBuilder
            .Of(new RowStore(), new Track("mt", "mt.csv", Side.Candidates, StoredRows.None), [row])
            .Open(RowMap.InOrder(1));
        Assert.Equal(expected, texts.Next().ToString());
    }
}
