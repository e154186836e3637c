using MtEval.Core.Joining;
using static MtEval.PropertyTests.Written;

namespace MtEval.PropertyTests;

/// <summary>However the same segments are ordered, filed or handed over, the same two texts meet.</summary>
public class JoiningLaws
{
    private static readonly MetricSet Metrics = SetOf("BLEU", "chrF", "TER");
    private static readonly Line[] Three =
    [
        new("1", "The pump starts.", "a"),
        new("2", "Close the valve first.", "b"),
        new("3", "Change the filter.", "c"),
    ];

    [Property(MaxTest = 150)]
    public void Any_two_formats_give_the_result_of_the_plain_text_in_any_order_that_they_can_show(Seed seed)
    {
        var random = seed.Random();
        var (candidates, references) = NewJob(random, "de");
        string own = random.GetItems([.. Formats.Keys], 1)[0],
            other = random.GetItems([.. Formats.Keys], 1)[0];
        var expected = Totals(Read([File("mt.txt", candidates)], File("ref.txt", references)));
        if ((Formats[own].HasIds && Formats[other].HasIds) || (Formats[own].HasSources && Formats[other].HasSources))
        {
            random.Shuffle(candidates);
            random.Shuffle(references);
        }
        else if ((own, other) is ("po", _) or (_, "po") && Formats[own == "po" ? other : own].HasIds)
        {
            // A catalogue's ids are its sources, which are no other file's ids.
            Assert.Equal(
                ErrorKind.IdMismatch,
                Read([File($"mt.{own}", candidates)], File($"ref.{other}", references)).Faults.Single().Kind
            );
            return;
        }

        var set = Read([File($"mt.{own}", candidates)], File($"ref.{other}", references));
        Assert.True(
            expected.SequenceEqual(Totals(set)),
            $"{own} against {other}: {string.Join('|', candidates.Select(line => line.Text))}"
        );
        Assert.Empty(set.Warnings);
    }

    [Property(MaxTest = 40)]
    public void No_order_of_rows_or_languages_changes_a_score_whether_they_flow_or_are_held(Seed seed)
    {
        var random = seed.Random();
        var jobs = ImmutableArray.Create("de", "zh", "ru").ToDictionary(language => language, language => NewJob(random, language));
        TestRow[] rows =
        [
            .. from job in jobs
            from system in ImmutableArray.Create("north", "south")
            from pair in job.Value.Candidates.Zip(job.Value.References)
            select new TestRow
            {
                System = system,
                Language = job.Key,
                Id = pair.First.Id,
                Candidate = system == "north" ? pair.First.Text : pair.First.Text[..^1],
                References = [pair.Second.Text],
            },
        ];
        var apart = rows.GroupBy(row => (row.Language, row.System))
            .SelectMany(own => Spell(Evaluation.ScoreRows(Metrics).Finish(own).Clean()))
            .Order()
            .ToArray();
        random.Shuffle(rows);

        Assert.Equal(apart, Spell(Evaluation.ScoreRows(Metrics).Finish(rows).Clean()).Order());
        Assert.Equal(apart, Spell(Evaluation.ScoreSystems(TestSets.Collect().Finish(rows).Value(), Metrics).Clean()).Order());
        var table =
            "System,Locale,Id,MT,Ref\n"
            + string.Join(
                '\n',
                rows.Select(row => $"{row.System},{row.Language!.ToUpperInvariant()},{row.Id},{row.Candidate},{row.References[0]}")
            );
        Assert.Equal(apart, Spell(Evaluation.ScoreSystems(Read([FileOf(table, "set.csv")]), Metrics).Clean()).Order());
        Assert.Equal(
            3,
            Evaluation
                .Compare(Read([FileOf(table, "set.csv")]), SetOf("BLEU"), new CompareOptions { Baseline = "north", Samples = 10 })
                .Clean()
                .Length
        );
    }

    [Property(MaxTest = 40)]
    public void Files_of_documents_and_languages_are_one_system_in_any_order(Seed seed)
    {
        var random = seed.Random();
        var de = NewJob(random, "de");
        var fr = NewJob(random, "fr");
        var expected = Spell(
                Evaluation
                    .ScoreSystems(
                        Read(
                            [FileOf(Xliff([.. de.Candidates, .. fr.Candidates]), "mt.xlf")],
                            FileOf(Xliff([.. fr.References, .. de.References]), "ref.xlf")
                        ),
                        Metrics
                    )
                    .Clean()
            )
            .Order();
        Assert.Equal(
            expected,
            Spell(
                    Evaluation
                        .ScoreSystems(Read(Split("mt", de.Candidates, fr.Candidates), Split("ref", de.References, fr.References)), Metrics)
                        .Clean()
                )
                .Order()
        );

        InputFile[] Split(string folder, params Line[][] languages)
        {
            InputFile[] files =
            [
                .. languages.SelectMany(lines =>
                    lines
                        .Chunk(2)
                        .Select(
                            (part, d) =>
                                FileOf(
                                    Xliff(part.Select((line, i) => line with { Id = $"{i}" }), $"{d}.docx"),
                                    $"/{folder}/{lines[0].Language}{d}.xlf"
                                )
                        )
                ),
            ];
            random.Shuffle(files);
            return files;
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(3000)]
    public void A_pipeline_behaves_alike_at_any_length(int length)
    {
        var seen = new List<string>();
        var rows = Enumerable
            .Range(0, 2 * length)
            .Select(i => new TestRow
            {
                System = $"s{i % 2}",
                Candidate = "a b",
                References = i == 2 * length - 1 ? [] : ["a c"],
            });
        var outcome = Evaluation
            .ScoreRows(SetOf("WER"), options: new ScoreOptions { OnSegment = score => seen.Add($"{score.System} {score.Segment}") })
            .Finish(rows)
            .Value();
        Assert.Equal(Enumerable.Range(0, 2 * length - 1).Select(i => $"s{i % 2} {i / 2 + 1}"), seen);
        Assert.Contains($"s1, line {length}: There is no reference", outcome.Faults.Single().Message);
    }

    [Property(MaxTest = 10)]
    public void Rows_read_back_the_same_from_memory_and_from_the_temporary_file(Seed seed)
    {
        var random = seed.Random();
        TestRow[] rows =
        [
            .. Enumerable
                .Range(0, 3000)
                .Select(i => new TestRow
                {
                    System = $"s{i % 2}",
                    Id = i % 2 == 0 ? $"u{i}" : null,
                    Candidate = $"x {Generators.NewSentence(random, 30).Text}",
                }),
        ];
        foreach (var resident in new[] { 0, 40_000, RowStore.ResidentCharacters })
        {
            var builder = new TestSetBuilder(new TestSetInput(), null, new RowStore(resident));
            Array.ForEach(rows, builder.Add);
            Assert.Equal(
                rows.OrderBy(row => row.System).Select(row => row.Candidate),
                TestSets.Segments(builder.Build().Value()).Value().Select(segment => segment.Candidate)
            );
        }
    }

    [Fact]
    public void Sources_overrule_ids_and_a_corrected_typo_keeps_its_pair()
    {
        var renumbered = Read(
            [File("mt.xlf", Three)],
            File("ref.xlf", [Three[1] with { Id = "1" }, Three[2] with { Id = "2" }, Three[0] with { Id = "3" }])
        );
        Assert.Equal(["b b", "c c", "a a"], Pairs(renumbered));
        Assert.Contains("joined by source", renumbered.Warnings.Single());

        var retyped = Read(
            [File("mt.xlf", Three)],
            File("ref.xlf", [Three[0], Three[1] with { Source = "Close teh valve first!" }, Three[2]])
        );
        Assert.Equal(["a a", "b b", "c c"], Pairs(retyped));
        Assert.Contains("differs a little", retyped.Warnings.Single());

        var reworded = Read([File("mt.xlf", Three)], File("ref.xlf", [Three[0], Three[1] with { Source = "Other." }, Three[2]]));
        Assert.Equal(["a a", "c c"], Pairs(reworded));
        Assert.Matches("lacks 1 of the 3 .*'2'.* has 1 segment without a reference", reworded.Warnings.Single());

        var unrelated = Read(
            [File("mt.xlf", Three)],
            File("ref.xlf", [Three[0], .. Three[1..].Select(line => line with { Source = "Other." })])
        );
        Assert.Matches("'Close the valve first.'.*ref.xlf.*'Other.'", unrelated.Faults.Single().Message);
    }

    [Fact]
    public void Repeated_sources_pair_off_in_order_and_a_memory_may_have_them_once()
    {
        Line[] repeated = [Three[0], Three[1], Three[0] with { Id = "9", Text = "z" }];
        Assert.Equal(
            ["b b", "a a", "z z"],
            Pairs(Read([File("mt.xlf", repeated)], File("ref.tmx", [repeated[1], repeated[0], repeated[2]])))
        );
        Assert.Equal(["a a", "z a", "b b"], Pairs(Read([File("mt.xlf", repeated)], File("ref.tmx", repeated[..2]))));
    }

    [Theory]
    [InlineData("Segment,MT\n3,c\n1,a\n2,b")]
    [InlineData("Id,MT\n2,c\n0,a\n1,b")]
    [InlineData("Id,MT,Rater\n1,a,x\n2,b,x\n1,a,y\n3,c,x")]
    public void Numbered_rows_take_their_place_beside_plain_lines(string table) =>
        Assert.Equal(["a a", "b b", "c c"], Pairs(Read([FileOf(table, "mt.csv")], File("ref.txt", Three))));

    [Fact]
    public void Plain_sources_let_plain_lines_join_by_source() =>
        Assert.Equal(
            ["c c", "a a", "b b"],
            Pairs(
                TestSets
                    .Read(
                        new TestSetInput
                        {
                            Systems = [File("mt.txt", Three)],
                            Source = FileOf(string.Join('\n', Three.Select(line => line.Source))),
                            References = [File("ref.tmx", [Three[2], Three[0], Three[1]])],
                        }
                    )
                    .Value()
            )
        );

    [Theory]
    [InlineData("de", "de-CH", "de")]
    [InlineData("pt-BR", "pt-PT", "pt-BR")]
    [InlineData("DE_ch", "German", "de-CH")]
    [InlineData("de", "fr", null)]
    public void Regions_of_a_language_meet_and_other_languages_do_not(string own, string other, string? scored)
    {
        var set = Read([File("mt.xlf", In(own))], File("ref.xlf", In(other)));
        Assert.Equal(scored, set.Panels.FirstOrDefault()?.Pair.Target);
        Assert.Equal(
            scored is null,
            set.Faults.Any(fault => fault.Message.Contains($"in {own}, but") && fault.Message.Contains($"in {other}."))
        );
    }

    [Fact]
    public void Regions_stay_apart_where_the_candidates_have_both()
    {
        Line[] both = [.. In("pt-BR"), .. In("pt-PT").Select(line => line with { Text = "x" })];
        Assert.Equal(
            ["a a", "b b", "c c", "x x", "x x", "x x"],
            Pairs(Read([File("mt.xlf", both)], File("ref.tmx", [.. Enumerable.Reverse(both).OrderBy(line => line.Id)])))
        );
        Assert.Equal(
            ["de", "de-AT", "de-CH"],
            Read([File("mt.csv", [Three[0], Three[1] with { Language = "de-AT" }, Three[2] with { Language = "de-CH" }])])
                .Panels.Select(panel => panel.Pair.Target)
        );
    }

    [Fact]
    public void A_system_that_lacks_segments_is_scored_with_a_warning_and_compared_on_those_that_all_have()
    {
        var set = Read([File("/a/full.tsv", Three), File("/b/copy.tsv", Three), File("/c/few.tsv", Three[1..])], File("ref.tsv", Three));
        Assert.Contains("few lacks 1 of the 3", set.Warnings.Single());
        var compared = Evaluation.Compare(set, SetOf("chrF"), new CompareOptions { Baseline = "full" }).Value();
        Assert.Equal(["copy 2", "few 2"], compared.Results.Select(result => $"{result.System} {result.Segments}"));
        Assert.Contains("the 2 segments that all of them have, and 1 are left out ('1')", compared.Warnings[^1]);
    }

    [Fact]
    public void A_unit_that_is_split_differently_is_scored_whole()
    {
        const string Split =
            "<xliff><file><unit id='u'><segment><source>One.</source><target>a</target></segment><segment><source>Two.</source><target>b</target></segment></unit></file></xliff>";
        Assert.Equal(["a a", "b b"], Pairs(Read([FileOf(Split, "mt")], FileOf(Split))));
        Assert.All(["ref.xlf", "ref.tmx", "ref.tsv"], name =>
            Assert.Equal(["a b x"], Pairs(Read([FileOf(Split)], File(name, [new("u", "One. Two.", "x")]))))
        );
    }

    [Fact]
    public void A_fault_costs_only_its_own_system_language_or_metric()
    {
        var set = Read(
            [
                FileOf("<xliff><file>", "/a/cut.xlf"),
                File("/b/long.xlf", [Three[0] with { Text = string.Concat(Enumerable.Repeat("w ", 10_001)) }, .. Three[1..], .. In("fr")]),
                File("/c/fine.xlf", Three),
            ],
            File("ref.xlf", Three)
        );
        var outcome = Evaluation.ScoreSystems(set, Metrics).Value();
        Assert.Equal(
            ["long BLEU", "long chrF", "fine BLEU", "fine chrF", "fine TER"],
            outcome.Results.Select(score => $"{score.System} {score.Metric}")
        );
        Assert.Equal(
            [ErrorKind.InvalidTestSet, ErrorKind.InvalidTestSet, ErrorKind.LimitExceeded],
            outcome.Faults.Select(fault => fault.Kind)
        );
    }

    [Theory]
    [InlineData("System,Id,H\nmt,u2,2\nmt,u3,3\nmt,u1,1")]
    [InlineData("System,Segment,H\nmt,3,3\nmt,1,1\nmt,2,2")]
    [InlineData("System,Source,H\nmt,Change the filter.,3\nmt,The pump starts.,1\nmt,Close the valve first.,2")]
    public void Human_scores_join_by_the_same_rules(string table)
    {
        var length = MetricSet
            .Parse([])
            .Bind(none => none.With(Metric.Custom("length", input => Result.Ok<double>(input.Candidate.Length), needsReference: false)))
            .Value();
        var set = Read([File("mt.xlf", [.. Three.Select((line, i) => line with { Id = $"u{line.Id}", Text = new string('x', i + 1) })])]);
        Near(
            1,
            Evaluation
                .Correlate(set, length, FileOf(table), new CorrelationOptions { Level = CorrelationLevel.Segment })
                .Clean()
                .Single()
                .Pearson
        );
    }

    internal static TestSet Read(InputFile[] systems, params InputFile[] references) =>
        TestSets.Read(new TestSetInput { Systems = [.. systems], References = [.. references] }).Value();

    private static Line[] In(string language) => Array.ConvertAll(Three, line => line with { Language = language });

    internal static IEnumerable<string> Pairs(TestSet set) =>
        TestSets.Segments(set).Value().Select(segment => $"{segment.Candidate} {segment.Reference}");

    private static string[] Totals(TestSet set) => [.. Evaluation.ScoreSystems(set, Metrics).Clean().Select(score => score.Counts)];

    private static IEnumerable<string> Spell(IEnumerable<SystemScore> scores) =>
        scores.Select(score => $"{score.Language} {score.System} {score.Signature} {score.Counts}");

    private static (Line[] Candidates, Line[] References) NewJob(Random random, string language)
    {
        var pairs = Enumerable
            .Range(0, random.Next(3, 12))
            .Select(i => (Line: new Line($"unit-{i}", $"Source number {i}", "", language), Pair: Generators.NewPair(random, [8, 20])))
            .ToArray();
        return (
            Array.ConvertAll(pairs, one => one.Line with { Text = $"xx {one.Pair.Candidate.Text}".Trim() }),
            Array.ConvertAll(pairs, one => one.Line with { Text = $"xx {one.Pair.Reference.Text}".Trim() })
        );
    }
}
