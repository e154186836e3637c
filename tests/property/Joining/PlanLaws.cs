using MtEval.Core.Formats.Tables;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining;
using static MtEval.PropertyTests.JoiningLaws;

namespace MtEval.PropertyTests;

/// <summary>Each stage of reading, by itself: what it decides, that it says so, and that it can be told otherwise.</summary>
public class PlanLaws
{
    private const string Keyed = "Id,Reference\na,A\nb,B\nc,C";

    [Theory]
    [InlineData("/p/mt/de/a.json /p/mt/fr/a.json", "de fr")]
    [InlineData("/p/a.de.resx /p/a.kok.resx /p/a.zh-Hans.resx /p/a.resx", "de kok zh-Hans -")]
    [InlineData("/p/app_pt_BR.x /p/app_de.x", "pt-BR de")]
    [InlineData("/p/de_common.x /p/fr_common.x", "de fr")]
    [InlineData("/p/en-de.refA.txt /p/en-uk.refA.txt", "en-de en-uk")]
    [InlineData("/p/de-de/a.x /p/de-it/a.x /p/pt-br/a.x /p/zh-cn/a.x", "de-DE de-IT pt-BR zh-CN")]
    [InlineData("/p/values-he/s.x /p/values-iw/s.x /p/values-de/s.x", "he he-IW de")]
    [InlineData("/p/news.de /p/news.fr", "de fr")]
    [InlineData("/de/jo.txt /de/li.txt /de/se.txt", "- - -")]
    [InlineData("/p/mt.txt /p/base.txt /p/it.txt /p/new.txt /p/old.txt", "- - - - -")]
    public void The_part_of_the_paths_that_varies_is_read_as_a_whole(string paths, string expected)
    {
        var files = PathLanguages.Read([.. paths.Split(' ').Select(path => new Located(FileOf("", path), GivenAs.System))]);
        Assert.Equal(expected, string.Join(' ', files.Select(file => file.HasLanguage ? $"{file.Pair}" : "-")));
    }

    [Theory]
    [InlineData("/o/{pair}/{system}.txt", "/o/ende/a.b.txt", "en-de a.b ")]
    [InlineData("/o/{system}_{language}.txt", "/o/my_own_pt_BR.txt", "pt-BR my_own ")]
    [InlineData("/o/{language}/*/{document}.{language}", "/o/pirate/x/a.pirate", "pirate  a")]
    public void A_template_says_what_a_path_holds(string template, string path, string expected)
    {
        var file = new PathTemplate(template).Apply(new Located(FileOf("", path), GivenAs.System));
        Assert.Equal(expected, $"{file.Pair} {file.Author} {file.Part}");
        Assert.All(file.Decisions, decision => Assert.True(decision.IsGiven));
    }

    [Theory]
    [InlineData("a.txt", "{\"a\": \"b\"}", "JSON")]
    [InlineData("a.csv", "Id\tMT\n1\tx", "TSV")]
    [InlineData("a.txt", "Ja, ja\nNein, nein", "Text")]
    [InlineData("a", "<tmx/>", "TMX")]
    public void The_first_format_that_fits_is_taken(string name, string text, string expected) =>
        Assert.Equal(expected, FormatList.Recognise(FileOf(text, name), new ReadOptions(new TestSetInput(), Side.Candidates)).Name);

    [Theory]
    [InlineData("Line,Key,MT,Notes", false, "Id=Key Candidate=MT", "")]
    [InlineData("Name,Value,Comment", true, "Id=Name Reference=Value", "")]
    [InlineData("Source,MT,Translation", true, "Source=Source Reference=Translation", "")]
    [InlineData("Ref #,MT,Reference,Ref No.", false, "Candidate=MT Reference=Reference", "")]
    [InlineData("mt,ref.text,ref.desk,refs 2.text,gold.author", false, "Candidate=mt Reference=ref.text Reference=refs 2.text", "")]
    [InlineData("Ref,MT,Reference", false, "Candidate=MT Reference=Reference", "Reference")]
    [InlineData("Model,Engine,Prediction,Output,Key,Id", false, "System=Engine Id=Id Candidate=Output", "System Id Candidate")]
    public void Columns_get_their_roles_and_a_tie_is_named(string header, bool isOfReferences, string used, string ties)
    {
        var roles = new ColumnRoles(new Row(1, [.. header.Split(',')]), null, isOfReferences);
        Assert.Equal((used, ties), (string.Join(' ', roles.Used), string.Join(' ', roles.Ties.Select(tie => tie.Role))));
    }

    [Theory]
    [InlineData("start,Los\noutput,Ausgabe\nstop,Halt")]
    [InlineData("output,Schließen Sie bitte das Ventil.\nstop,Halt")]
    [InlineData("Schlüssel,Wortlaut\nsource,Source\nstop,Halt")]
    public void A_row_of_data_is_no_header(string table) =>
        Assert.Contains("No header row", Read([FileOf(table, "mt.csv")]).Faults.Single().Message);

    [Theory]
    [InlineData("Id,MT\nb,y\n,z\na,x", "x A|y B", "line 3, which has no id")]
    [InlineData("Id,MT\nb,y\na,x\nc,z\nd,w", "x A|y B|z C", "without a reference ('d')")]
    [InlineData("Key,Value\na,old\nb,y\na,x\nc,z", "x A|y B|z C", "last text")]
    public void A_flaw_in_the_ids_never_leads_to_position(string table, string pairs, string warning)
    {
        var set = Read([FileOf(table, "mt.csv")], FileOf(Keyed, "ref.csv"));
        Assert.Equal(pairs, string.Join('|', Pairs(set)));
        Assert.Contains(warning, set.Warnings.Single());
    }

    [Fact]
    public void Ids_that_repeat_are_refused_until_position_is_given()
    {
        var input = new TestSetInput
        {
            Systems = [FileOf("Id,Source,MT\na,s,x\na,t,y\nb,u,z", "mt.csv")],
            References = [FileOf(Keyed, "ref.csv")],
        };
        Assert.Contains("TestSetInput.JoinBy = Position", TestSets.Read(input).Value().Faults.Single().Message);
        Assert.Equal(["x A", "y B", "z C"], Pairs(TestSets.Read(input with { JoinBy = JoinKey.Position }).Value()));
        Assert.Contains(
            "ref.csv: It has no sources",
            TestSets.Read(input with { JoinBy = JoinKey.Source }).Value().Faults.Single().Message
        );
    }

    [Theory]
    [InlineData(null, "x B|y A", "Source")]
    [InlineData(JoinKey.Id, "x A|y B", "Id")]
    public void The_key_can_be_given(JoinKey? key, string pairs, string shown)
    {
        var input = new TestSetInput
        {
            Systems = [FileOf("Id,Source,MT\na,two,x\nb,one,y", "mt.csv")],
            References = [FileOf("Id,Source,Ref\na,one,A\nb,two,B", "ref.csv")],
            JoinBy = key,
        };
        var set = TestSets.Read(input).Value();
        Assert.Equal((pairs, shown), (string.Join('|', Pairs(set).Order()), set.Plan[0].JoinedBy));
    }

    [Fact]
    public void An_added_key_does_not_borrow_the_reference_of_a_like_source()
    {
        const string Both = "Id,Source,Target\na,Open the file,A\nb,Close it,B\n";
        var set = Read([FileOf(Both + "c,Open the file,x\nd,Save the files,y", "mt.csv")], FileOf(Both + "e,Save the file,E", "ref.csv"));
        Assert.Equal(["A A", "B B"], Pairs(set));
        Assert.Equal([2, 1], set.Plan.Select(row => row.Unmatched));
    }

    [Fact]
    public void Systems_of_one_table_lend_each_other_references_under_missing_empty()
    {
        var table = FileOf("System,Id,MT,Ref\nn,a,x,A\nn,b,y,B\ns,b,z,B\ns,c,w,C", "set.csv");
        var input = new TestSetInput { Systems = [table], Missing = MissingRule.Empty };
        Assert.Equal(["x A", "y B", " C", " A", "z B", "w C"], Pairs(TestSets.Read(input).Value()));
        Assert.Equal(2, TestSets.Read(input with { Missing = MissingRule.Error }).Value().Faults.Length);
    }

    [Fact]
    public void In_a_tree_a_broken_file_costs_itself_and_an_empty_one_a_warning()
    {
        InputFile[] Tree(string side, string french) =>
            [
                FileOf("{\"k\": \"d\"}", $"/{side}/a.de.json"),
                FileOf(french, $"/{side}/a.fr.json"),
                FileOf("{}", $"/{side}/a.it.json"),
                FileOf("{\"k\": \"e\"}", $"/{side}/a.json"),
            ];
        var set = Read(Tree("mt", "{\"k\": \"f\"}"), Tree("ref", "{\"k\": "));
        Assert.Equal(["d d"], Pairs(set));
        Assert.Equal("/ref/a.fr.json", set.Faults.Single().Source);
        Assert.Equal(["a.it.json", "a.json", "a.fr.json"], set.Warnings.Select(warning => Path.GetFileName(warning.Split(',', ':')[0])));
        Assert.Equal(6, set.Plan.Count(row => row.Because.Contains("left out")));
    }

    [Fact]
    public void Plain_files_of_the_same_names_are_documents_unless_they_could_be_systems()
    {
        TestSet With(string second) =>
            Read(
                [FileOf("x", "/mt/a.txt"), FileOf(second, "/mt/b.txt")],
                FileOf("A", "/ref/a.txt"),
                FileOf(second.ToUpperInvariant(), "/ref/b.txt")
            );
        Assert.Equal(["x A", "y Y", "z Z"], Pairs(With("y\nz")));
        Assert.Contains("{document}", With("y").Warnings.Single());
        Assert.Equal(2, With("y").Systems.Count());
    }

    [Fact]
    public void Systems_that_are_named_like_languages_stay_systems_beside_one_reference() =>
        Assert.Equal(
            [("de", null), ("fr", null), ("ref", default(string))],
            Read([FileOf("x", "/o/de.txt"), FileOf("y", "/o/fr.txt")], FileOf("r", "/ref.txt")).Plan.Select(row => (row.Name, row.Language))
        );

    [Fact]
    public void The_format_and_the_separator_can_be_given()
    {
        var input = new TestSetInput
        {
            Files = [FileOf("MT|Ref\na, b|c", "set.txt")],
            Format = "csv",
            Layout = new TableLayout { Delimiter = '|' },
        };
        var set = TestSets.Read(input).Value();
        Assert.Equal(["a, b c"], Pairs(set));
        Assert.Matches("CSV, since -Format says so.*'\\|', since -Delimiter says so", set.Plan.Single().Because);
        Assert.Contains("XLIFF", TestSets.Read(input with { Format = "word" }).ErrorValue.Message);
    }
}
