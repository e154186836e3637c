using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets;

/// <summary>Makes rows of objects, whose members have the roles that a table's columns of those names would have.</summary>
internal sealed class NamedMembers
{
    private readonly ColumnRoles _roles;
    private readonly int _number;
    private readonly (string Name, int Index)[] _others;

    public NamedMembers(IReadOnlyList<string> names, RunContext context, bool keepsOthers = false)
    {
        var header = new Row(0, [.. names]);
        _roles = new ColumnRoles(header);
        _number = header.Find("segment");
        _others = !keepsOthers ? [] : [.. _roles.Others.Select(index => (names[index], index))];
        foreach (var tie in _roles.Ties)
            context.Warn(tie.Describe("The piped objects", "Select-Object can leave the others out."));
    }

    public TestRow ToRow(Func<int, IReadOnlyList<string>> member)
    {
        return _roles.KeyOf(Name) with
        {
            Number = Numbers.TryParseCount(Name(_number), out var number) && number > 0 ? number : null,
            Source = _roles.Source >= 0 && member(_roles.Source) is [var source] ? source : null,
            Labels = _others is [] ? [] : [.. _others.SelectMany(other => new[] { other.Name, Name(other.Index) ?? "" })],
            Candidate = _roles.Candidates is [var column] ? OneText(member(column)) : null,
            References =
            [
                .. _roles.References.SelectMany(index => OneText(member(index)) is { } cell ? ListCell.Split(cell) : member(index)),
            ],
        };

        string? Name(int index) => index >= 0 && member(index) is [var text] && text.Trim() is { Length: > 0 } name ? name : null;
    }

    private static string? OneText(IReadOnlyList<string> texts) =>
        texts switch
        {
            [] => "",
            [var only] => only,
            _ => null,
        };
}
