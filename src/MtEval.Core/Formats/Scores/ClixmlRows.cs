using System.Xml;
using System.Xml.Linq;
using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.Scores;

/// <summary>What Export-Clixml wrote, as a table: a row for each object, and a column for each property that holds one value.</summary>
internal static class ClixmlRows
{
    /// <summary>Null where the file is not Clixml.</summary>
    public static Table? TryRead(InputFile file)
    {
        if (new FileHead(file).Root != "objs")
            return null;

        var columns = new OrderedDictionary<string, int>();
        var rows = new List<Row>();
        using var xml = new XmlInput(file, ErrorKind.InvalidTable);
        while (xml.Next())
        {
            if (xml.Current.Is("Obj"))
                rows.Add(RowOf(xml.Load(), columns));
        }

        var header = new Row(0, [.. columns.Keys]);
        return new ColumnRoles(header).System >= 0
            ? new Table(file.Name, header, () => rows)
            : throw file.At(0).Fault(ErrorKind.InvalidTable, "Its objects have no System property, so they are no scores.");
    }

    private static Row RowOf(XElement item, OrderedDictionary<string, int> columns)
    {
        var cells = new Dictionary<int, string>();
        foreach (var property in item.Children("Props").Concat(item.Children("MS")).Elements().Where(property => !property.HasElements))
        {
            if (property.Get("N") is { } name)
                cells[columns.NumberOf(XmlConvert.DecodeName(name))] = XmlConvert.DecodeName(property.Value);
        }

        return new Row(item.Line(), [.. Enumerable.Range(0, columns.Count).Select(column => cells.GetValueOrDefault(column, ""))]);
    }
}
