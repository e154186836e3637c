using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Formats.TestSets;

/// <summary>Which of an object's members say what of a segment, by the names that tables have for their columns.</summary>
internal sealed class NamedMembers
{
    private readonly int _system;
    private readonly int _language;
    private readonly int _id;
    private readonly int _number;
    private readonly int _document;
    private readonly int _source;
    private readonly int _candidate;
    private readonly int[] _references;

    public NamedMembers(IReadOnlyList<string> names)
    {
        var header = new Row(0, [.. names]);
        (_system, _language, _document, _source) = (
            header.Find(ColumnNames.System),
            header.Find(ColumnNames.Language),
            header.Find(ColumnNames.Document),
            header.Find(ColumnNames.Source)
        );
        (_id, _number, _candidate) = (
            header.Find(ColumnNames.Segment),
            header.Find("segment"),
            header.Find([.. ColumnNames.Candidate, .. ColumnNames.Target])
        );

        // Other names for references serve only where none is called so.
        int[] named = [.. Enumerable.Range(0, names.Count).Where(member => ColumnNames.IsReference(names[member]))];
        var plain = Array.FindAll(named, member => ColumnNames.Key(names[member]).StartsWith("ref", StringComparison.Ordinal));
        _references =
            plain.Length > 0 ? plain
            : named.Length > 0 ? named
            : header.Find(ColumnNames.Target) is >= 0 and var target && target != _candidate ? [target]
            : [];
    }

    public TestRow ToRow(Func<int, IReadOnlyList<string>> member)
    {
        return new TestRow
        {
            System = Name(_system),
            Language = Name(_language),
            Id = Name(_id),
            Number = Numbers.TryParseCount(Name(_number), out var number) && number > 0 ? number : null,
            Document = Name(_document),
            Source = _source < 0 || member(_source) is not [var source] ? null : source,
            Candidate =
                _candidate < 0 ? null
                : member(_candidate) is { Count: <= 1 } candidate
                    ? candidate.Count == 0 ? ""
                        : candidate[0]
                : null,
            References =
            [
                .. _references.SelectMany(index =>
                    member(index) is var texts && texts.Count <= 1 ? ListCell.Split(texts.Count == 0 ? "" : texts[0]) : texts
                ),
            ],
        };

        string? Name(int index) => index >= 0 && member(index) is [var text] && text.Trim() is { Length: > 0 } name ? name : null;
    }
}
