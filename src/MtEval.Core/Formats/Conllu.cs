namespace MtEval.Core.Formats;

/// <summary>A word line of CoNLL-U. <c>Surface</c> is the form as written: of a contraction such as German "im" for its first word, and empty for the others.</summary>
internal sealed record ConlluWord(ImmutableArray<string> Fields, string Surface, int Line)
{
    /// <summary>Whether a space follows its surface in the text.</summary>
    public bool HasSpaceAfter { get; init; } = true;

    public string Form => Fields[1];

    public string UniversalTag => Fields[3];

    public string LanguageTag => Fields[4];

    public string Relation => Fields[7].Split(':')[0];
}

internal sealed record ConlluSentence(int Number, Location Start, ImmutableArray<ConlluWord> Words);

internal static class Conllu
{
    private const int FieldCount = 10;

    public static bool IsWordLine(string line) =>
        line.Split('\t') is { Length: FieldCount } fields && fields[0] is [>= '1' and <= '9', ..] or ['0', '.', _, ..];

    /// <summary>The sentences, empty ones included: a sentence's comments with no words under them.</summary>
    public static IEnumerable<ConlluSentence> Read(InputFile file, ErrorKind kind)
    {
        var block = new List<(string Text, int Line)>();
        var number = 1;
        foreach (var (index, line) in file.Lines().Index())
        {
            if (!Characters.IsBlank(line))
            {
                block.Add((line, index + 1));
                continue;
            }
            if (block.Exists(entry => entry.Text[0] != '#' || IsComment(entry.Text, "sent_id") || IsComment(entry.Text, "text")))
                yield return Parse(file, block, number++, kind);
            block.Clear();
        }
        if (block.Count == 0)
            yield break;

        // Editors drop the last blank line, so its absence alone does not show a cut.
        var last = Parse(file, block, number, kind);
        var written = string.Concat(last.Words.Select(word => word.Surface)).Replace(" ", "");
        var stated = block.Find(entry => IsComment(entry.Text, "text")).Text?.Split('=', 2)[1].Replace(" ", "");
        yield return written == "" || (stated?.Length > written.Length && stated.StartsWith(written, StringComparison.Ordinal))
            ? throw file.At(block[^1].Line).Fault(kind, $"Sentence {number} is cut off: the file ends before its text does.")
            : last;
    }

    private static bool IsComment(string line, string key) =>
        line[0] == '#' && line[1..].Split('=', 2) is [var name, _] && name.Trim() == key;

    private static ConlluSentence Parse(InputFile file, List<(string Text, int Line)> block, int number, ErrorKind kind)
    {
        var words = new List<ConlluWord>();
        var contraction = "";
        var contractionEnd = 0;
        var hasSpaceAfter = true;
        foreach (var (text, line) in block.Where(entry => entry.Text[0] != '#'))
        {
            var fields = text.Split('\t');
            if (fields.Length != FieldCount)
            {
                throw file.At(line)
                    .Fault(
                        kind,
                        $"Sentence {number} has a line of {fields.Length} tab-separated fields, not CoNLL-U's {FieldCount}. Is the file cut off?"
                    );
            }

            if (fields[0].Contains('.'))
                continue;

            var ids = fields[0].Split('-');
            if (
                !Numbers.TryParseCount(ids[0], out var id)
                || id != words.Count + 1
                || (ids.Length > 1 && !Numbers.TryParseCount(ids[1], out contractionEnd))
            )
            {
                throw file.At(line)
                    .Fault(kind, $"Sentence {number} has the word id {Location.Quote(fields[0])} where {words.Count + 1} is due.");
            }

            // A contraction's own line says what follows it.
            if (ids.Length > 1 || id > contractionEnd)
                hasSpaceAfter = !fields[9].Split('|').Contains("SpaceAfter=No");
            if (ids.Length == 1)
            {
                words.Add(
                    new ConlluWord([.. fields], id <= contractionEnd ? contraction : fields[1], line) { HasSpaceAfter = hasSpaceAfter }
                );
            }

            contraction = ids.Length > 1 ? fields[1] : "";
        }
        return new ConlluSentence(number, file.At(block[0].Line), [.. words]);
    }
}
