using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace MtEval.Core.Reports;

/// <summary>Findings as code scanners, test runners and GitHub take them. <c>Faults</c> are the errors that kept some files from being checked.</summary>
internal sealed record IssueFiles(ImmutableArray<ListedIssue> Issues, ImmutableArray<string> Faults)
{
    private const string Tool = "MtEval";

    public void WriteSarif(Stream stream)
    {
        var rules = Issues.Select(issue => issue.Kind).Distinct().Select(kind => new JsonObject { ["id"] = kind });
        var version = typeof(IssueFiles).Assembly.GetName().Version!.ToString(3);
        var notices = Faults.Select(fault => new JsonObject { ["level"] = "error", ["message"] = SarifText(fault) });
        var run = new JsonObject
        {
            ["tool"] = new JsonObject
            {
                ["driver"] = new JsonObject
                {
                    ["name"] = Tool,
                    ["version"] = version,
                    ["rules"] = new JsonArray([.. rules]),
                },
            },
            ["invocations"] = new JsonArray(
                new JsonObject { ["executionSuccessful"] = Faults.IsEmpty, ["toolExecutionNotifications"] = new JsonArray([.. notices]) }
            ),
            ["results"] = new JsonArray([.. Issues.Select(SarifResult)]),
        };
        using var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        new JsonObject
        {
            ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
            ["version"] = "2.1.0",
            ["runs"] = new JsonArray(run),
        }.WriteTo(writer);
    }

    /// <summary>A note is a skipped test. Runners refuse a file without tests, so a clean run has one that passes.</summary>
    public void WriteJUnit(Stream stream)
    {
        var cases = Issues
            .Select(JUnitCase)
            .Concat(
                Faults.Select(fault =>
                    TestCase("Reading", "The files can be read", new XElement("error", new XAttribute("message", Html.Printable(fault))))
                )
            )
            .DefaultIfEmpty(TestCase("Translations", "No findings"))
            .ToList();
        XAttribute[] totals = [new("name", Tool), new("tests", cases.Count), Count("failures", "failure"), Count("errors", "error")];
        new XDocument(new XElement("testsuites", totals, new XElement("testsuite", totals, Count("skipped", "skipped"), cases))).Save(
            stream
        );

        XAttribute Count(string name, string outcome) => new(name, cases.Elements(outcome).Count());
    }

    /// <summary>One line each, so that no text can begin another command.</summary>
    public IEnumerable<string> GitHubCommands()
    {
        return Issues.Select(Command).Concat(Faults.Select(fault => $"::error::{Data(fault)}"));

        static string Command(ListedIssue issue)
        {
            var level = issue.Severity == IssueSeverity.Note ? "notice" : LevelOf(issue);
            var place = issue.Path is null ? "" : $"file={Property(issue.Path)}," + (issue.Line is null ? "" : $"line={issue.Line},");
            return $"::{level} {place}title={Property(issue.Kind)}::{Data(issue.Text)}";
        }

        static string Data(string text) =>
            Characters.Printable(text.Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A")).Replace("##[", "## [");

        static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
    }

    private static string LevelOf(ListedIssue issue) => $"{issue.Severity}".ToLowerInvariant();

    // Square brackets would begin a link.
    private static JsonObject SarifText(string text) =>
        new() { ["text"] = text.Replace(@"\", @"\\").Replace("[", @"\[").Replace("]", @"\]") };

    private static JsonObject SarifResult(ListedIssue issue)
    {
        var result = new JsonObject
        {
            ["ruleId"] = issue.Kind,
            ["level"] = LevelOf(issue),
            ["message"] = SarifText(issue.Text),
        };
        if (issue.Path is null)
            return result;

        var place = new JsonObject
        {
            ["artifactLocation"] = new JsonObject { ["uri"] = string.Join('/', issue.Path.Split('/').Select(Uri.EscapeDataString)) },
            ["region"] = new JsonObject { ["startLine"] = issue.Line ?? 1 },
        };
        result["locations"] = new JsonArray(new JsonObject { ["physicalLocation"] = place });
        return result;
    }

    private static XElement JUnitCase(ListedIssue issue)
    {
        var message = new XAttribute("message", Html.Printable(issue.Message));
        var details = Html.Printable(
            $"{new Location(issue.Path ?? issue.System, issue.Line ?? 0)}\nSource: {issue.Source}\nTranslation: {issue.Candidate}"
        );
        var outcome =
            issue.Severity == IssueSeverity.Note
                ? new XElement("skipped", message)
                : new XElement("failure", new XAttribute("type", issue.Severity), message, details);
        var test = TestCase(issue.Path ?? issue.System, Languages.In(issue.Pair.Target, $"{issue.Kind}: {issue.Id}"), outcome);
        test.SetAttributeValue("file", issue.Path is null ? null : Html.Printable(issue.Path));
        test.SetAttributeValue("line", issue.Line);
        return test;
    }

    private static XElement TestCase(string group, string name, XElement? outcome = null) =>
        new("testcase", new XAttribute("classname", Html.Printable(group)), new XAttribute("name", Html.Printable(name)), outcome);
}
