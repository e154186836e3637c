using System.Text.Json;
using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.Scores;

/// <summary>
/// WMT25's JSON Lines. Its automatic scores have a file for each system, and in it a list for each document and metric.
/// Its human ratings have a line for each paragraph, with every system's ratings.
/// </summary>
internal static class Wmt25Scores
{
    private const string Separator = "_#_";

    public static bool Fits(InputFile file)
    {
        if (Workbook.IsOne(file) || new FileHead(file) is not { First: '{' } head)
            return false;
        if (
            !head.Text.Contains("\"metric_scores\"", StringComparison.Ordinal)
            && !head.Text.Contains("\"scores\"", StringComparison.Ordinal)
        )
        {
            return false;
        }

        return JsonValues.Read(file, ErrorKind.InvalidTable, (line, _) => IsAutomatic(line) || IsHuman(line)).First();
    }

    /// <summary>The files hold millions of scores, so only those of the wanted language are kept.</summary>
    public static ImmutableArray<Ratings> Read(InputFile file, LanguagePair wanted)
    {
        var system = SystemNames.For([file.Name])[0];
        var scores = JsonValues.Read(file, ErrorKind.InvalidTable, ScoresIn).SelectMany(line => line);
        var metrics = scores.GroupBy(score => score.Name, score => score.Rating);
        return [.. metrics.Select(metric => new Ratings(metric.Key, file.Name, [.. metric]) { IsNamedByRows = true })];

        List<(string Name, Rating Rating)> ScoresIn(JsonElement line, Location at)
        {
            if (!IsAutomatic(line) && !IsHuman(line))
                throw at.Fault(ErrorKind.InvalidTable, "It lacks the members that WMT25's other lines have.");

            var pair = Languages.Pair(Text(line, "language_pair") ?? Text(line, "doc_id")!.Split(Separator)[0]);
            if (!pair.IsPickedBy(wanted))
                return [];
            return IsAutomatic(line) ? [.. Automatic(line, system, at)] : [.. Human(line, at)];
        }
    }

    /// <summary>What an id such as en-de_DE_#_news_#_doc7_#_0 says. It counts paragraphs from 0. Null for any other id.</summary>
    public static Rating? RatingOf(string paragraphId, string system, double score, Location at)
    {
        if (
            paragraphId.Split(Separator) is not [var pair, var domain, _, .., var last] parts
            || !Numbers.TryParseCount(last, out var index)
        )
        {
            return null;
        }

        var key = new TestRow
        {
            Line = at.Line,
            System = system,
            Document = string.Join(Separator, parts[..^1]),
            Id = Numbers.Format(index + 1),
        };
        return new Rating(key.In(Languages.Pair(pair)), score, at.Source) { Labels = ["Domain", domain] };
    }

    private static bool IsAutomatic(JsonElement line) =>
        Member(line, "metric_scores", JsonValueKind.Object) is not null && DocumentOf(line) is not null;

    private static bool IsHuman(JsonElement line) =>
        Member(line, "scores", JsonValueKind.Object) is not null && Text(line, "doc_id") is { } id && id.Split(Separator).Length >= 4;

    private static string? DocumentOf(JsonElement line) =>
        (Text(line, "language_pair"), Text(line, "domain"), Text(line, "document_id")) is ({ } pair, { } domain, { } document)
            ? string.Join(Separator, pair, domain, document)
            : null;

    private static IEnumerable<(string, Rating)> Automatic(JsonElement line, string system, Location at)
    {
        var first = RatingOf($"{DocumentOf(line)}{Separator}0", system, 0, at)!;
        return from metric in line.GetProperty("metric_scores").EnumerateObject()
               from paragraph in Items(metric.Value).Index()
               where paragraph.Item.ValueKind != JsonValueKind.Null
               let key = first.Key with
               {
                   Id = Numbers.Format(paragraph.Index + 1),
               }
               select (metric.Name, first with { Key = key, Score = Number(paragraph.Item, metric.Name, at) });
    }

    // A paragraph is rated once in each wave, as human1 and human2. A later release has a list of objects with a score.
    private static IEnumerable<(string, Rating)> Human(JsonElement line, Location at) =>
        from system in line.GetProperty("scores").EnumerateObject()
        from rated in Items(system.Value).Where(item => item.ValueKind == JsonValueKind.Object)
        from member in rated.EnumerateObject()
        where
            (member.Name == "score" || member.Name.StartsWith("human", StringComparison.Ordinal))
            && member.Value.ValueKind != JsonValueKind.Null
        let rating = RatingOf(Text(line, "doc_id")!, system.Name, Number(member.Value, member.Name, at), at)
            ?? throw at.Fault(ErrorKind.InvalidTable, "Its doc_id does not end in a paragraph's number.")
        select (
            "ESA",
            rating with
            {
                Translation = Member(line, "tgt_text", JsonValueKind.Object) is { } texts ? Text(texts, system.Name) : null,
            }
        );

    private static JsonElement[] Items(JsonElement value) => value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];

    private static double Number(JsonElement value, string name, Location at) =>
        Numbers.TryParse(value.ToString(), out var number)
            ? number
            : throw at.Fault(ErrorKind.InvalidTable, $"The {name} {Location.Quote(value.ToString())} is not a number.");

    private static string? Text(JsonElement value, string name) => Member(value, name, JsonValueKind.String)?.GetString();

    private static JsonElement? Member(JsonElement value, string name, JsonValueKind kind) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var member) && member.ValueKind == kind ? member : null;
}
