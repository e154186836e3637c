using System.IO.Enumeration;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats.Tables;

/// <summary>A table of findings that a team has accepted. A cell may have wildcards, and a blank or absent one matches anything.</summary>
internal sealed class AcceptedFindings
{
    private static readonly string[] Columns = ["Id", "Language", "Document", "Kind"];

    private readonly ILookup<string, string?[]> _byId;
    private readonly List<string?[]> _ofManyIds;

    private AcceptedFindings(List<string?[]> rows)
    {
        _byId = rows.ToLookup(row => row[0] ?? "");
        _ofManyIds = rows.FindAll(row => row[0] is null || row[0].AsSpan().ContainsAny('*', '?'));
    }

    public static AcceptedFindings None { get; } = new([]);

    /// <summary>An export of no findings is an empty file.</summary>
    public static FSharpResult<AcceptedFindings, EvalError> Read(InputFile input) =>
        CodePages.Read(input, file =>
            Result.Of(() => new FileHead(file).First == '\0' ? None : new AcceptedFindings([.. Tables(file).SelectMany(RowsOf)]))
        );

    public bool Has(string id, string? language, string? document, string kind)
    {
        string[] values = [id.Trim(), language ?? "", document ?? "", kind];
        return _byId[values[0]].Concat(_ofManyIds).Any(row => row.Zip(values, Matches).All(matches => matches));
    }

    private static Table[] Tables(InputFile file) =>
        Table.Read(
            file,
            (row, _) => row.Find(Columns) >= 0,
            "A table of accepted findings needs one of the columns Language, Document, Id and Kind."
        );

    private static IEnumerable<string?[]> RowsOf(Table table)
    {
        var columns = Array.ConvertAll(Columns, name => table.Header.Find(name));
        return table.Rows.Select(row => Array.ConvertAll(columns, row.Name)).Where(cells => Array.Exists(cells, cell => cell is not null));
    }

    private static bool Matches(string? pattern, string value) =>
        pattern is null or "*" || FileSystemName.MatchesSimpleExpression(pattern.Replace(@"\", @"\\"), value);
}
