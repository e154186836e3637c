using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MtEval.Core.Formats.TestSets.Resources;

/// <summary>An application's texts in YAML. It reads the parser's events, since the library's own tree refuses a key that is given twice.</summary>
internal sealed class YamlRows(InputFile file)
{
    private const int MostRepeatedCharacters = 20_000_000;

    // By YAML 1.2, in which yes and no are words. Ruby's symbols are no texts either.
    private static readonly Regex NotText = new(
        @"^(|~|null|Null|NULL|true|True|TRUE|false|False|FALSE|[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|0x[0-9a-fA-F]+|0o[0-7]+"
            + @"|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN)|:[a-z_][a-z_0-9.]*)$",
        RegexOptions.NonBacktracking
    );

    private readonly Parser _parser = new(new StringReader(file.ReadAll()));
    private readonly Dictionary<AnchorName, ResourceNode> _anchors = [];
    private long _repeated;

    public List<TestRow> Read()
    {
        try
        {
            return [.. Documents().SelectMany(root => ResourceTree.Rows(root, IsUnderLanguage(root), atSignMarksNotes: false))];
        }
        catch (Exception failure) when (failure is YamlException or InvalidOperationException)
        {
            var line = (failure as YamlException)?.Start.Line ?? _parser.Current?.End.Line ?? 0;
            throw file.At((int)line)
                .Fault(ErrorKind.InvalidTestSet, $"The YAML is broken or cut off. {(failure as YamlException)?.Message}".TrimEnd());
        }
    }

    private static bool IsUnderLanguage(ResourceNode root) =>
        ResourceTree.HasLanguagesOnTop(root)
        || (root.Members is [var (name, value)] && value.Text is null && Languages.Recognize(name) is not null);

    private IEnumerable<ResourceNode> Documents()
    {
        for (_parser.Consume<StreamStart>(); _parser.TryConsume<DocumentStart>(out _); _parser.Consume<DocumentEnd>())
        {
            var root = Node(0);
            yield return root.Text is null
                ? root
                : throw file.At(root.Line).Fault(ErrorKind.InvalidTestSet, "The YAML has no keys. To score its lines, give -AsText.");
        }
    }

    private ResourceNode Node(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
            return Repeated(alias, depth);

        var start = _parser.Consume<NodeEvent>();
        var node = new ResourceNode((int)start.Start.Line) { Text = TextOf(start as Scalar) };
        if (depth > Limits.Nesting)
            throw TooDeep(file.At(node.Line));
        while (start is SequenceStart && !_parser.TryConsume<SequenceEnd>(out _))
            node.Items.Add(Node(depth + 1));
        while (start is MappingStart && !_parser.TryConsume<MappingEnd>(out _))
            node.Members.Add((_parser.Consume<Scalar>().Value, Node(depth + 1)));
        Merge(node);
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor] = node;
        return node;
    }

    private static EvalException TooDeep(Location at) =>
        at.Fault(ErrorKind.LimitExceeded, $"The YAML is nested deeper than the limit of {Limits.Nesting}.");

    private ResourceNode Repeated(AnchorAlias alias, int depth)
    {
        var at = file.At((int)alias.Start.Line);
        if (!_anchors.TryGetValue(alias.Value, out var anchor))
            throw at.Fault(ErrorKind.InvalidTestSet, $"No anchor comes before the alias *{alias.Value}.");
        Count(anchor, depth);
        return anchor;

        // An alias counts as all that it stands for, and each value as twenty characters more than it has.
        void Count(ResourceNode node, int own)
        {
            _repeated += 20 + (node.Text?.Length ?? 0) + node.Members.Sum(member => member.Name.Length);
            if (_repeated > MostRepeatedCharacters)
                throw at.Fault(ErrorKind.LimitExceeded, $"Its aliases repeat more than the limit of {MostRepeatedCharacters} characters.");
            if (own > Limits.Nesting)
                throw TooDeep(at);
            foreach (var child in node.Items.Concat(node.Members.Select(member => member.Value)))
                Count(child, own + 1);
        }
    }

    private static string? TextOf(Scalar? scalar) =>
        scalar is { IsPlainImplicit: true } && NotText.IsMatch(scalar.Value) ? null : scalar?.Value;

    /// <summary>The key &lt;&lt; lends other mappings' members.</summary>
    private static void Merge(ResourceNode node)
    {
        if (node["<<"] is not { } lent)
            return;
        var members = lent
            .Items.Prepend(lent)
            .SelectMany(other => other.Members)
            .ExceptBy(node.Members.Select(own => own.Name), member => member.Name)
            .ToList();
        node.Members.RemoveAll(member => member.Name == "<<");
        node.Members.AddRange(members);
    }
}
