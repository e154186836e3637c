namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>A value of JSON or YAML: a text, named members, or a list. What is none of them, such as a number, is no text to score.</summary>
internal sealed class ResourceNode(int line)
{
    public int Line => line;

    public string? Text { get; init; }

    public List<(string Name, ResourceNode Value)> Members { get; init; } = [];

    public List<ResourceNode> Items { get; init; } = [];

    public ResourceNode? this[string name] => Members.FindLast(member => member.Name == name).Value;
}

/// <summary>An application's texts as a tree, in which the path of keys is the id.</summary>
internal static class ResourceTree
{
    private static readonly string[] TextFields = ["message", "defaultMessage", "string", "text", "value"];
    private static readonly string[] Notes = ["description", "comment", "developer_comment", "context", "placeholders", "meaning"];

    /// <summary>Rails and vue-i18n put each language's texts under its code. ARB keeps its notes under keys that begin with @.</summary>
    public static IEnumerable<TestRow> Rows(ResourceNode root, bool areLanguagesOnTop, bool atSignMarksNotes)
    {
        return areLanguagesOnTop
            ? root.Members.SelectMany(member => Rows(Keyed(member.Value), Languages.Tag(member.Name)))
            : Rows(Keyed(root), Languages.Tag(root["@@locale"]?.Text));

        ResourceNode Keyed(ResourceNode node) => ByIds(node) ?? (atSignMarksNotes ? WithoutNotes(node) : node);
    }

    /// <summary>A list of entries that each have an id and a text, as Hugo's is, stands for the mapping of those.</summary>
    private static ResourceNode? ByIds(ResourceNode list)
    {
        var entries = list.Items.ConvertAll(item => (Id: item["id"]?.Text, Text: TextOfEntry(item)));
        return entries.Count > 0 && entries.TrueForAll(entry => entry is (not null, not null))
            ? new ResourceNode(list.Line) { Members = entries.ConvertAll(entry => (entry.Id!, entry.Text!)) }
            : null;

        static ResourceNode? TextOfEntry(ResourceNode item) =>
            item["translation"]
            ?? (
                item["other"] is null
                    ? null
                    : new ResourceNode(item.Line) { Members = item.Members.FindAll(form => Plurals.IsCategory(form.Name)) }
            )
            ?? TextFields.Select(name => item[name]).FirstOrDefault(text => text is not null);
    }

    private static ResourceNode WithoutNotes(ResourceNode node) =>
        new(node.Line)
        {
            Text = node.Text,
            Items = node.Items.ConvertAll(WithoutNotes),
            Members =
            [
                .. node.Members.Where(member => member.Name is not ['@', ..]).Select(member => (member.Name, WithoutNotes(member.Value))),
            ],
        };

    public static bool HasLanguagesOnTop(ResourceNode root) =>
        root.Members.Count > 0
        && root.Members.TrueForAll(member =>
            member.Value.Members.Count > 0 && member.Name.Split('-', '_')[0].Length == 2 && Languages.Recognize(member.Name) is not null
        );

    public static TestRow Row(int line, string id, string text) =>
        new()
        {
            Line = line,
            Id = id,
            Candidate = text,
            IsResource = true,
        };

    private static IEnumerable<TestRow> Rows(ResourceNode root, string? language)
    {
        var hasNotes = Entries(root).All(entry => IsAnnotated(entry.Value));
        return Texts("", root).Select(text => Row(text.Node.Line, text.Path, text.Node.Text!) with { Language = language });

        IEnumerable<(string Path, ResourceNode Node)> Texts(string path, ResourceNode node)
        {
            if (((hasNotes && path != "" ? TextBesideNotes(node) : null) ?? node) is { Text: not null } text)
                return [(path, text)];
            return node
                .Items.SelectMany((item, index) => Texts($"{path}[{index}]", item))
                .Concat(Entries(node).SelectMany(entry => Texts(path == "" ? entry.Name : $"{path}.{entry.Name}", entry.Value)));
        }
    }

    private static IEnumerable<(string Name, ResourceNode Value)> Entries(ResourceNode node) =>
        node.Members.Where(member => member.Name is not (['@', '@', ..] or "$schema"));

    // Only a file that keeps every text beside notes shows that a description is a note, and not a text.
    private static bool IsAnnotated(ResourceNode node) =>
        TextBesideNotes(node) is not null || (node is { Text: null, Items: [] } && Entries(node).All(entry => IsAnnotated(entry.Value)));

    private static ResourceNode? TextBesideNotes(ResourceNode node) =>
        node.Members.FindAll(member => !Notes.Contains(member.Name)) is [var (name, value)]
        && value.Text is not null
        && TextFields.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? value
            : null;
}
