using System.Text.Json;
using System.Text.RegularExpressions;
using MtEval.Core.Statistics;

namespace MtEval.PropertyTests;

/// <summary>
/// Runs the examples in the folder joins. Each has a title after ##, a line of options, and a line for each file, with ⏎ for its line ends.
/// The lines after &gt; are all that must come of it: each panel's segments and translations, the warnings, the errors and the plan.
/// </summary>
public sealed class JoinExamples : IDisposable
{
    private static readonly Dictionary<string, string[]> All = Load();

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public static TheoryData<string> Titles { get; } = [.. All.Keys];

    [Theory]
    [MemberData(nameof(Titles))]
    public void The_right_texts_meet(string title) => Compare(title, WithoutWording);

    [Theory]
    [MemberData(nameof(Titles))]
    public void The_messages_and_the_plan_say_so(string title) => Compare(title, line => IsMessage(line) ? line : null);

    private static bool IsMessage(string line) => line.Split(':')[0] is "warns" or "fails" or "stops" or "plan";

    /// <summary>Of a message, only that there is one, and an error's kind.</summary>
    private static string? WithoutWording(string line) =>
        line.Split(':') switch
        {
            ["plan", ..] => null,
            ["warns", ..] => "warns",
            ["fails" or "stops", var kind, ..] parts => $"{parts[0]}:{kind}",
            _ => line,
        };

    private void Compare(string title, Func<string, string?> partOf)
    {
        var lines = All[title].Skip(2).ToLookup(line => line[0] == '>');
        var options = All[title][1].Split(' ').Select(option => option.Split('=')).ToLookup(option => option[0], option => option[^1]);
        foreach (var file in lines[false].Select(line => line.Split(':', 2)))
        {
            var encoding = InputFile.FindEncoding(options["Legacy"].Contains(file[0]) ? "windows-1250" : "utf8").Value();
            Directory.CreateDirectory(Path.GetDirectoryName(In(file[0]))!);
            File.WriteAllBytes(In(file[0]), encoding.GetBytes(string.Join('\n', file[1].Split('⏎').Select(line => line.Trim()))));
        }

        var outcome = string.Join('\n', Outcome(options)).Replace(In("") + Path.DirectorySeparatorChar, "").Replace('\\', '/');
        var expected = lines[true].Select(line => partOf(line[2..])).OfType<string>();
        Assert.True(outcome.Split('\n').Select(partOf).OfType<string>().SequenceEqual(expected), $"{title} gives:\n{outcome}");
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static Dictionary<string, string[]> Load() =>
        Directory
            .GetFiles(Path.Join(Path.GetDirectoryName(typeof(JoinExamples).Assembly.Location), "Joining", "joins"), "*.txt")
            .SelectMany(file => File.ReadAllText(file).Split("## ", StringSplitOptions.RemoveEmptyEntries))
            .Select(example => example.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            .ToDictionary(lines => lines[0]);

    private string In(string path) => Path.Join(_folder.FullName, path);

    private ImmutableArray<InputFile> Files(IEnumerable<string> paths) => [.. paths.Select(path => InputFile.At(In(path)))];

    private TestSetInput Input(ILookup<string, string> options) =>
        new()
        {
            Systems = Files(options["Path"]),
            Baselines = Files(options["BaselinePath"]),
            Files = Files(options["Import"]),
            References = Files(options["ReferencePath"]),
            ReferenceTrees = Files(options["ReferenceTreePath"]),
            ReferenceTexts = [.. options["Reference"].Select(texts => texts.Split('/').ToImmutableArray())],
            Source = Files(options["SourcePath"]).FirstOrDefault(),
            Documents = Files(options["DocumentPath"]).FirstOrDefault(),
            Language = options["Language"].FirstOrDefault(),
            Format = options["Format"].FirstOrDefault(),
            JoinBy = options["JoinBy"].Select(key => (JoinKey?)Enum.Parse<JoinKey>(key)).FirstOrDefault(),
            Missing = options["Missing"].Select(Enum.Parse<MissingRule>).FirstOrDefault(),
            AsText = options.Contains("AsText"),
            KeepDrafts = options.Contains("KeepDraft"),
            Resegment = options.Contains("Resegment"),
            WholeDocuments = options.Contains("WholeDocument"),
            WholeFiles = options.Contains("WholeFiles"),
            Layout = new TableLayout
            {
                Candidates = [.. options["CandidateColumn"]],
                Document = options["DocumentColumn"].FirstOrDefault(),
                Id = options["IdColumn"].FirstOrDefault(),
                Sheet = options["Sheet"].FirstOrDefault(),
                Delimiter = options["Delimiter"].FirstOrDefault()?[0],
            },
        };

    private List<string> Outcome(ILookup<string, string> options)
    {
        var rows = options["Piped"].SelectMany(path => File.ReadLines(In(path))).Select(line => JsonSerializer.Deserialize<TestRow>(line)!);
        var read = TestSets.Collect(Input(options), AsInPowerShell).Finish(rows);
        if (read.IsError)
            return [$"stops: {Spell(read.ErrorValue)}"];
        var set = read.ResultValue;
        if (options.Contains("Scores"))
            return Scores(set, Files(options["Scores"]));
        return
        [
            .. set.Panels.SelectMany(Spell),
            .. set.Warnings.Select(warning => $"warns: {warning}"),
            .. set.Faults.Select(fault => $"fails: {Spell(fault)}"),
            .. set.Plan.Select(row => Spell(row, options.Contains("Verbose"))),
        ];
    }

    private static List<string> Scores(TestSet set, ImmutableArray<InputFile> files)
    {
        var joined = SetJob.WithOutsideScores(set, SetOf(), files, [], AsInPowerShell, (data, _, outside, context) =>
            Result.Ok(
                from language in data.Systems.GroupBy(entry => entry.Panel.Pair)
                from result in new RatedScores(context).Of(
                    outside[0],
                    0,
                    [.. language],
                    data.Panels.DistinctBy(panel => panel.Pair).Count() > 1
                )
                select result.IsOk ? Spell(result.ResultValue) : $"fails: {Spell(result.ErrorValue)}"
            )
        );
        return joined.IsError
            ? [$"stops: {Spell(joined.ErrorValue)}"]
            : [.. joined.ResultValue.Results, .. joined.ResultValue.Warnings.Select(warning => $"warns: {warning}")];
    }

    private static string Spell(Core.Scoring.Scored scored)
    {
        var rows = Enumerable
            .Range(0, scored.Rows?.Rows ?? 0)
            .Select(row => RatedScores.IsRated(scored, row) ? Numbers.Format(scored.ScoreOf(row)) : "-");
        return Languages.In(
            scored.Pair.Label,
            $"{scored.System}: {Numbers.Format(Math.Round(scored.Score, 3))} of ({string.Join(' ', rows)})"
        );
    }

    private static string Spell(EvalError error) => $"{error.Kind}: {error.Message}";

    private static IEnumerable<string> Spell(Panel panel)
    {
        var heading = $"{panel.Required} of {panel.Span} in {string.Join(" + ", panel.TranslatorOrigins.DefaultIfEmpty(panel.Origin))}";
        yield return Languages.In(
            panel.Pair.Target is null ? null : $"{panel.Pair}",
            $"{heading}: {string.Join(" | ", panel.Segments().Select(Spell))}"
        );
        foreach (var system in panel.Systems)
        {
            var marks = (system.IsBaseline ? ", the baseline" : "") + (system.IsPartial ? ", partial" : "");
            yield return $"  {system.Name}{marks}, to {system.At(panel.Count - 1)}: {string.Join(" | ", system.Texts(panel.Count))}"
                .TrimEnd()
                .Replace('\n', '⏎');
        }
    }

    // Its number, #id, @document, «source», (labels) and each translator's reference.
    private static string Spell(Segment segment)
    {
        var references = string.Concat(segment.References.Select(reference => $" {(char)('a' + reference.Translator)}={reference.Text}"));
        string?[] known =
        [
            $"{segment.Number}",
            segment.Id is null ? null : $"#{segment.Id}",
            segment.Document is null ? null : $"@{segment.Document}",
            segment.Source is null ? null : $"«{segment.Source}»",
            segment.Labels.IsEmpty ? null : $"({string.Join(' ', segment.Labels)})",
        ];
        return (string.Join(' ', known.OfType<string>()) + (segment.IsBlank ? "" : references)).Replace('\n', '⏎');
    }

    // How a file's bytes are read has tests of its own.
    private static string Spell(PlannedInput row, bool hasReasons)
    {
        var reasons = Regex.Replace(row.Because, @"(Format|Encoding|Separator|Header): .*?, since .*?\.( |$)", "");
        var shown = hasReasons ? reasons : Regex.Replace(reasons, @", since .*?\.(?= [A-Z]\w+: |$)", ".");
        return $"plan: {row.Path}, {row.Role} {row.Name}, {row.Segments - row.Unmatched} of {row.Segments}. {shown}"
            .Replace($"Name: {row.Name}. ", "")
            .TrimEnd();
    }
}
