using static MtEval.PropertyTests.Written;

namespace MtEval.PropertyTests;

/// <summary>A project's files, however they are laid out and given, read back as exactly the pairs that were written.</summary>
public sealed class ProjectLaws : IDisposable
{
    private static readonly string[] Layouts =
    [
        "{language}/{document}",
        "{document}.{language}",
        "{document}_{language}",
        "{language}/LC_MESSAGES/{document}",
        "res/values-{language}/{document}",
        "{language}.lproj/{document}",
        "{document}/locales/{language}",
        "{language}/{document}.{language}",
    ];

    // As a path spells it, as a file declares it, and as a result has it.
    private static readonly (string Path, string Declared, string Tag)[] Known =
    [
        ("de", "de", "de"),
        ("de_CH", "de", "de-CH"),
        ("pt", "pt", "pt"),
        ("pt-BR", "pt-BR", "pt-BR"),
        ("zh-rCN", "zh-CN", "zh-CN"),
        ("zh_TW", "zh-TW", "zh-TW"),
        ("sr", "sr", "sr"),
        ("sr@latin", "sr", "sr-Latn"),
        ("nb", "nb", "nb"),
        ("no", "no", "no"),
        ("ja", "ja", "ja"),
        ("uk", "uk", "uk"),
        ("mt", "mt", "mt"),
        ("id", "id", "id"),
    ];

    private static readonly (string Path, string Declared, string Tag)[] Odd =
    [
        ("kok", "kok", "kok"),
        ("qps-Ploc", "qps-Ploc", "qps-Ploc"),
        ("tlh", "tlh", "tlh"),
    ];
    private static readonly string[] Keys =
    [
        "output",
        "source",
        "title",
        "target",
        "de",
        "menu.open",
        "id",
        "translation",
        "text",
        "ok",
        "ref",
        "language",
    ];

    private readonly string _root = Directory.CreateTempSubdirectory("mteval").FullName;
    private int _projects;

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Property(MaxTest = 400)]
    public void A_random_project_reads_back_as_exactly_its_pairs(Seed seed)
    {
        var random = seed.Random();
        var project = NewProject(random);
        var missing = random.Next(3) == 0 ? MissingRule.Empty : MissingRule.Skip;
        var references = Write(project, "approved", random, drifts: false);
        var systems = Some(random, ["mt", "new", "vendor"], 1, 2)
            .ToDictionary(name => name, name => Write(project, name, random, drifts: true));
        var expected =
            from system in systems
            from reference in references
            let candidate = system.Value.GetValueOrDefault(reference.Key, missing == MissingRule.Empty ? "" : null!)
            where candidate is not null
            select $"{reference.Key.Tag} {system.Key}: {candidate} | {reference.Value}";

        var way = random.Next(project.Format == "txt" && project.Documents.Length > 1 ? 2 : 3);
        var set = TestSets
            .Read(
                new TestSetInput
                {
                    Systems = [.. systems.Keys.SelectMany(name => Given(project, name, way))],
                    References = [.. Given(project, "approved", random.Next(3))],
                    Missing = missing,
                }
            )
            .Value();

        var found = TestSets
            .Segments(set)
            .Value()
            .Select(segment => $"{segment.Language} {segment.System}: {segment.Candidate} | {segment.Reference}");
        var differences = expected
            .Except(found)
            .Select(line => $"lost {line}")
            .Concat(found.Except(expected).Select(line => $"made up {line}"))
            .Concat(set.Faults.Select(fault => fault.Message));
        Assert.True(
            !differences.Any(),
            $"{project.Format} {project.Layout} way {way}: {string.Join("; ", differences.Take(2).Concat(set.Warnings).Concat(set.Plan.Take(9).Select(row => $"\n{row.Path} {row.Name} {row.Language}")))}"
        );
        Assert.Equal(expected.Count(), found.Count());
        var hasDrift = systems.Values.Any(own =>
            own.Keys.Except(references.Keys).Any() || (missing == MissingRule.Skip && own.Count < references.Count)
        );
        Assert.True(hasDrift == !set.Warnings.IsEmpty, string.Join("; ", set.Warnings));
        var planned = set.Plan.Where(row => row.Role == "Candidate").ToList();
        Assert.Equal(systems.Values.Sum(own => own.Count), planned.Sum(row => row.Segments));
        Assert.Equal(systems.Values.Sum(own => own.Keys.Except(references.Keys).Count()), planned.Sum(row => row.Unmatched));
    }

    private static T[] Some<T>(Random random, T[] all, int fewest, int most) =>
        [.. all.Shuffled(random).Take(random.Next(fewest, most + 1))];

    private Project NewProject(Random random)
    {
        var format = random.GetItems([.. Formats.Keys.Where(name => name == "txt" || Formats[name].HasIds || Formats[name].HasSources)], 1)[
            0
        ];
        var documents = Some(random, ["common", "errors", "main_form", "Settings"], 1, 3);
        return new Project(
            Path.Join(_root, $"{_projects++}"),
            format,
            random.GetItems(Layouts, 1)[0],
            [.. Some(random, Known, 2, 5), .. Some(random, Odd, 0, 1)],
            documents
        );
    }

    /// <summary>Writes one author's files, and gives their texts by language, document and key.</summary>
    private static Dictionary<(string Tag, string Document, string Key), string> Write(
        Project project,
        string author,
        Random random,
        bool drifts
    )
    {
        var written = new Dictionary<(string, string, string), string>();
        foreach (
            var (language, document) in project.Languages.SelectMany(language => project.Documents.Select(document => (language, document)))
        )
        {
            var isKeyed = project.Format != "txt";
            if (drifts && document != project.Documents[0] && random.Next(12) == 0)
                continue;
            var keys = Keys.Skip(document.Length % 5).Take(7).ToArray();
            keys = isKeyed ? [.. keys.Shuffled(random)] : keys;
            if (isKeyed && drifts && random.Next(4) == 0)
                keys = [.. keys.Skip(random.Next(3)), .. Some(random, ["added", "output2"], 0, 2)];

            // Sources are alike in every document, and unlike each other.
            var lines = Array.ConvertAll(keys, key => new Line(
                key,
                $"{key} {Core.Runtime.Fingerprint.Of(key)} {key}",
                $"by {author} in {language.Tag} for {document} at {key}",
                language.Declared
            ));
            var path = Path.Join(
                project.Root,
                author,
                $"{project.Layout.Replace("{language}", language.Path).Replace("{document}", document)}.{project.Format}"
            );
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            System.IO.File.WriteAllText(
                path,
                project.Format == "csv" ? WithStrayColumns(lines, random) : Formats[project.Format].Write(lines)
            );
            foreach (var line in lines)
                written[(language.Tag, document, line.Id)] = line.Text;
        }
        return written;
    }

    private static string WithStrayColumns(Line[] lines, Random random)
    {
        (string Name, Func<Line, int, string> Cell)[] strays =
        [
            ("Line", (_, i) => $"{i + 1}"),
            ("Ref #", (_, i) => $"{100 + i}"),
            ("Comment", (_, _) => "See the guide"),
            ("Status", (_, _) => "output"),
        ];
        var columns = Some(random, strays, 0, 4)
            .Append(("Key", (line, _) => line.Id))
            .Append((random.GetItems(["Value", "Translation", "Target"], 1)[0], (line, _) => line.Text))
            .Shuffled(random)
            .ToArray();
        return string.Join(
            '\n',
            lines
                .Select((line, i) => string.Join(',', columns.Select(column => column.Item2(line, i))))
                .Prepend(string.Join(',', columns.Select(column => column.Item1)))
        );
    }

    /// <summary>As a folder, as a template, or as the files that a wildcard would match.</summary>
    private static IEnumerable<InputFile> Given(Project project, string author, int way)
    {
        var folder = Path.Join(project.Root, author);
        IEnumerable<string> paths = way switch
        {
            0 => [folder],
            1 => [Path.Join(folder, $"{project.Layout}.{project.Format}")],
            _ => Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal),
        };
        return paths.Select(path => InputFile.At(path));
    }

    private sealed record Project(
        string Root,
        string Format,
        string Layout,
        (string Path, string Declared, string Tag)[] Languages,
        string[] Documents
    );
}
