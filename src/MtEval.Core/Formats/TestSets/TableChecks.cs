using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets;

/// <summary>Refuses a table that lacks the columns which its side needs, or which the user named.</summary>
internal static class TableChecks
{
    public static void Require(Table table, ColumnRoles roles, ReadOptions options)
    {
        foreach (var name in NamesDue(options))
            table.Require(name);
        if (Flaw(table, roles, options) is { } cause)
            throw table.At(table.Header).Fault(ErrorKind.InvalidTable, cause);
    }

    // A name given for the candidates' file need not be in the others.
    private static IEnumerable<string> NamesDue(ReadOptions options)
    {
        var layout = options.Input.Layout;
        var own = new[] { layout.Source, layout.System, layout.Document, layout.Id, layout.Language }
            .OfType<string>()
            .Concat(layout.Candidates);
        return options.Side switch
        {
            Side.Unstated => own.Concat(layout.References),
            Side.Candidates => own,
            Side.References => layout.References,
            _ => [],
        };
    }

    private static string? Flaw(Table table, ColumnRoles roles, ReadOptions options)
    {
        var header = table.Header;
        if (roles.IsMultilingual || (options.Side == Side.Sources && roles.Source >= 0))
            return null;
        if (options.Side == Side.References)
            return roles.References.IsEmpty ? Lacks("references", "-ReferenceColumn") : null;
        if (roles.Candidates is [var first] && header.Find($"{header[first]} 2") >= 0 && options.Input.Layout.Candidates.IsEmpty)
            return $"A row has several translations under '{header[first]}'. Name those to score with -CandidateColumn of Import-TestSet.";
        if (!roles.Candidates.IsEmpty)
            return null;

        var holdsReferencesAlone = options.Side == Side.Unstated && !roles.References.IsEmpty && !HasUnnamedTexts(table, roles.References);
        return holdsReferencesAlone ? null : Lacks("candidates", "-CandidateColumn");

        string Lacks(string what, string parameter) =>
            $"No column holds {what}. Name theirs with {parameter} of Import-TestSet; each of several is a system or a translator. There are: {string.Join(", ", header.Cells)}.";
    }

    /// <summary>Columns of unknown names whose texts share much with the references are most likely one for each engine.</summary>
    private static bool HasUnnamedTexts(Table table, ImmutableArray<int> references)
    {
        var rows = table.Rows.Take(50).ToArray();
        return Enumerable
            .Range(0, table.Header.Cells.Length)
            .Except(references)
            .Where(column => !ColumnNames.IsKnown(table.Header[column]))
            .Any(column => 2 * rows.Count(row => AreAlike(row[column], row[references[0]])) >= Math.Max(1, rows.Length));

        static bool AreAlike(string a, string b) =>
            a != "" && 4 * a.Zip(a.Skip(1)).Intersect(b.Zip(b.Skip(1))).Count() >= Math.Min(200, b.Length - 1);
    }
}
