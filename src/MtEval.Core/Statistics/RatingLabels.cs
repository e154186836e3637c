using MtEval.Core.Formats.Tables;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>What ratings can be sliced by, and what lists of documents add to that.</summary>
internal static class RatingLabels
{
    public static IEnumerable<(string Name, string Value)> All(Rating rating) =>
        Slices.LabelsOf(rating.Key.ToSegment(1) with { Labels = rating.Labels });

    public static string? Of(Rating rating, string name) =>
        All(rating).FirstOrDefault(label => ColumnNames.Key(label.Name) == ColumnNames.Key(name) && label.Value != "").Value;

    /// <summary>
    /// Gives each rating its document's domain, from lines that have a domain, a tab and a document.
    /// A rating that names no document takes that of its segment's line.
    /// </summary>
    public static ImmutableArray<Ratings> WithDocuments(
        ImmutableArray<Ratings> columns,
        ImmutableArray<InputFile> files,
        RunContext context
    )
    {
        var lines = files
            .SelectMany(file => file.In(context).Lines())
            .Select(line => line.Trim().Split('\t', StringSplitOptions.TrimEntries))
            .ToList();
        var domains = lines
            .Where(fields => fields.Length > 1)
            .DistinctBy(fields => fields[^1])
            .ToDictionary(fields => fields[^1], fields => fields[0]);
        return files.IsEmpty ? columns : [.. columns.Select(column => column with { All = [.. column.All.Select(Labelled)] })];

        Rating Labelled(Rating rating)
        {
            var document = rating.Key.Document ?? DocumentOfLine(rating);
            var labels = domains.TryGetValue(document, out var domain) ? ["Domain", domain, .. rating.Labels] : rating.Labels;
            return rating with { Key = rating.Key with { Document = document }, Labels = labels };
        }

        string DocumentOfLine(Rating rating)
        {
            var line = rating.Key.Number ?? (Numbers.TryParseCount(rating.Key.Id, out var number) ? number : 0);
            return files.Length == 1 && line >= 1 && line <= lines.Count
                ? lines[line - 1][^1]
                : throw rating.At.Fault(
                    ErrorKind.IdMismatch,
                    "The row names no document, so its segment must be the number of a line of one -DocumentPath, counted from 1."
                );
        }
    }
}
