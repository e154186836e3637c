namespace MtEval.PropertyTests;

/// <summary>Runs the checks on examples, each a line of a language or pair, a source, a translation and the message, with ¦ between them.</summary>
internal static class Checking
{
    public static TheoryData<string> Lines(string table) => [.. table.Split('\n', StringSplitOptions.RemoveEmptyEntries)];

    public static TestRow Row(string language, string source, string candidate, params string[] references)
    {
        var pair = Languages.TagOrPair(language);
        return new TestRow
        {
            SourceLanguage = pair.Source,
            Language = pair.Target,
            Source = source,
            Candidate = candidate,
            References = [.. references],
        };
    }

    public static List<TranslationIssue> Issues(IssueOptions options, IEnumerable<TestRow> rows, List<string>? warnings = null) =>
        Issues(options, TestSets.Collect().Finish(rows).Value(), warnings);

    public static List<TranslationIssue> Issues(IssueOptions options, TestSet set, List<string>? warnings = null)
    {
        var found = new List<TranslationIssue>();
        var context = new RunContext { Threads = 1, Warn = warning => warnings?.Add(warning) };
        Evaluation.FindIssues(set, found.Add, options, context).Clean();
        return found;
    }

    public static string Messages(IssueKind kind, params IEnumerable<TestRow> rows) =>
        string.Join(' ', Issues(new IssueOptions { Kinds = [kind] }, rows).Select(issue => issue.Message));

    /// <summary>A line without a message must give no finding. <paramref name="spell"/> makes the whole message of a short one.</summary>
    public static void Gives(IssueKind kind, string line, Func<string, string>? spell = null)
    {
        var fields = Array.ConvertAll(line.Split('¦'), field => field.Trim().Replace("⏎", "\n"));
        var expected = fields is [_, _, _, var message] ? spell?.Invoke(message) ?? message : "";
        var actual = Messages(kind, Row(fields[0], fields[1], fields[2]));
        Assert.True(expected == actual, $"{line} gives '{actual}'");
    }
}
