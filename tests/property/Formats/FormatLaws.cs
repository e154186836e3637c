using System.Text;
using MtEval.Core.Formats.Scores;
using static MtEval.PropertyTests.Written;

namespace MtEval.PropertyTests;

/// <summary>Files are read as their tools write them, and markup is never text.</summary>
public class FormatLaws
{
    [Property(MaxTest = 100)]
    public void Text_written_in_a_format_reads_back(Awkward first, Awkward second)
    {
        Line[] lines = [new("k1", "One", OneLine(first)), new("k2", "Two", OneLine(second))];
        foreach (var format in Formats.Keys.Where(format => format != "txt"))
        {
            Assert.Equal(
                lines.Select(line => line.Text),
                Import(File($"file.{format}", lines)).Select(segment => segment.Candidate ?? segment.Reference)
            );
        }

        static string OneLine(Awkward text) => $"x \"{text.Text.Replace('\n', ' ').Replace('\u001c', '\\').Replace('\t', ';')}\ufffd.";
    }

    [Theory]
    [InlineData("<target>a<x id='1' ctype='lb'/>b<x id='2'/>c</target>", "a bc")]
    [InlineData("<target>a<x id='1' equiv-text='&#10;'/>b<ph id='2'>&lt;br /&gt;</ph>c<ph id='3'>{0}</ph>d</target>", "a b cd")]
    [InlineData(
        "<target>a <mrk mtype='x-sdl-deleted'>old</mrk><mrk mtype='x-mq-tc' t:tctype='del'>old</mrk><mrk mtype='x-mq-tc' t:tctype='ins'>b</mrk></target>",
        "a b"
    )]
    [InlineData("<target>\n  a\n  <g id='1'>b</g>\n</target>", "a b")]
    [InlineData("<target xml:space='preserve'>a\n b</target>", "a\n b")]
    [InlineData("<t:target>no</t:target><target><!-- no -->a<![CDATA[<b>]]></target>", "a<b>")]
    [InlineData(
        "<seg-source><g id='1'><mrk mtype='seg' mid='1'>x</mrk><mrk mtype='seg' mid='2'>y</mrk></g></seg-source><target><g id='1'><mrk mtype='seg' mid='2'>b</mrk><mrk mtype='seg' mid='1'>a</mrk></g></target>",
        "a|b"
    )]
    [InlineData("<seg-source><mrk mtype='seg' mid='1'>x</mrk><mrk mtype='seg' mid='2'>y</mrk></seg-source><target>a b</target>", "a b")]
    public void An_xliff_unit_gives_its_words(string content, string expected)
    {
        var segments = Import(
            FileOf(
                $"<!-- <doc> --><xliff xmlns:t='tool'><file><trans-unit t:id='9' id='u'><source>s</source>{content}</trans-unit></file></xliff>"
            )
        );
        Assert.Equal((expected, 'u'), (string.Join('|', segments.Select(segment => segment.Candidate)), segments[0].Id[0]));
    }

    [Theory]
    [InlineData(
        "<xliff xmlns:m='http://www.memsource.com/mxlf/2.0'><file><trans-unit id='1'><source>s</source><target>{1}{2&gt;a&lt;2} {b&gt;b&lt;b}</target></trans-unit></file></xliff>",
        "1=a b"
    )]
    [InlineData("<xliff><file><trans-unit id='1'><source>s</source><target>{1} a</target></trans-unit></file></xliff>", "1={1} a")]
    [InlineData(
        "<xliff><file><unit id='1'><originalData><data id='d'>\\n</data></originalData><segment><source>s</source><target>a<ph id='1' dataRef='d'/>b</target></segment></unit></file></xliff>",
        "1=a b"
    )]
    [InlineData(
        "msgctxt \"menu\"\nmsgid \"File\"\nmsgstr \"Da\"\n\"tei\"\n\n#~ msgid \"old\"\n#~ msgstr \"alt\"\nmsgid \"day\"\nmsgid_plural \"days\"\nmsgstr[0] \"Tag\"\nmsgstr[1] \"T\\303\\244ge\"",
        "menu|File=Datei day[0]=Tag day[1]=Täge"
    )]
    [InlineData(
        "<root><resheader name='v'><value>2</value></resheader><data name='a'><value>x</value><comment>no</comment></data><data name='icon' type='System.Drawing.Icon'><value>no</value></data><data name='&gt;&gt;a.Name'><value>no</value></data></root>",
        "a=x"
    )]
    [InlineData(
        "{\n\"menu\": {\"open\": \"x\", \"size\": 3}, // note\n\"@menu\": {\"description\": \"no\"}, \"hi\": {\"message\": \"y\", \"description\": \"no\"}}",
        "menu.open=x hi.message=y hi.description=no"
    )]
    [InlineData("1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<b>a</b>\nb\n2\n00:00:03,000 --> 00:00:04,000\n7", "1=a b 2=7")]
    [InlineData("WEBVTT\n\nSTYLE\n::cue { color: red }\n\nintro\n00:01.000 --> 00:02.000\n<c.x>a</c> &amp; <00:01.500>b", "1=a & b")]
    [InlineData(
        "{\"hyp\": \"a\", \"refs\": {\"refA\": {\"ref\": \"r\", \"score\": 3}}}\n{\"hyp\": \"b\", \"refs\": {\"refA\": {\"ref\": \"s\"}}}",
        "1=a/r 2=b/s"
    )]
    [InlineData("{\"translation\": {\"en\": \"s\", \"de\": \"a\"}}\n{\"translation\": {\"en\": \"t\", \"de\": \"b\"}}", "1=a 2=b")]
    [InlineData("mt,refs\na,\"['r', \"\"it's\"\"]\"\nb,[x] y", "1=a/r ␞ it's 2=b/[x] y ␞ ")]
    [InlineData("mt\tref\n\"a\tr\nb\"\ts", "1=\"a/r 2=b\"/s")]
    [InlineData(
        "system\tdoc\tdoc_id\tseg_id\ttarget\tcategory\tseverity\ns\td\t1\t7\t<v>a</v> b\tx\tMinor\ns\td\t1\t7\ta <v>b</v>\tx\tMajor",
        "7=a b"
    )]
    public void A_file_gives_its_segments(string text, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Import(FileOf(text))
                    .Select(segment => $"{segment.Id}={segment.Candidate}{(segment.Reference is null ? "" : $"/{segment.Reference}")}")
            )
        );

    [Fact]
    public void An_archive_that_holds_xliff_is_opened_and_any_other_says_what_it_holds()
    {
        Assert.Equal(
            "a",
            Import(FileOf(Zip(("skeleton.xml", "<x/>"), ("document.mqxliff", Xliff([new("1", "s", "a")]))))).Single().Candidate
        );
        Assert.Matches("zip archive .*notes.txt", Fault(FileOf(Zip(("notes.txt", "a")))).Message);
    }

    [Fact]
    public void A_workbook_reads_as_excel_shows_it()
    {
        var book = Workbook(
            ("Old", "hidden", Cells("MT", "stale")),
            ("German", "visible", Cells("System,MT", "north,0.5@1", ",7@2") + "<mergeCells><mergeCell ref='A2:A3'/></mergeCells>"),
            ("fr-FR", "visible", Cells("System,MT", "north,x"))
        );
        Assert.Equal(
            ["de north 50%", "de north 007", "fr-FR north x"],
            Import(book).Select(segment => $"{segment.Language} {segment.System} {segment.Candidate}")
        );
    }

    [Theory]
    [InlineData("[Applause] Thank you.\n{name}, hello.", null)]
    [InlineData("<b>Bold</b> text\n<i>more</i>", null)]
    [InlineData("{0} files\n{1} folders", null)]
    [InlineData("Translation\nOutput, input", null)]
    [InlineData("1. First\n2. Second\n3. Third", null)]
    [InlineData("spk1-001 hello\nspk1-002 there", "utterance id")]
    [InlineData("a\tb\nc\td", "2 tab-separated")]
    [InlineData("0 ||| a ||| 1\n1 ||| b ||| 2", "Import-NBestList")]
    public void Plain_lines_stay_text_with_a_warning_only_if_they_look_like_something_else(string text, string? warning)
    {
        var set = JoiningLaws.Read([FileOf(text)]);
        Assert.Equal(text.Split('\n'), TestSets.Segments(set).Value().Select(segment => segment.Candidate));
        Assert.Equal(warning is null ? [] : [true], set.Warnings.Select(said => said.Contains(warning!) && said.Contains("-AsText")));
        Assert.Empty(TestSets.Read(new TestSetInput { Systems = [FileOf(text)], AsText = true }).Value().Warnings);
    }

    [Theory]
    [InlineData("Source,North,South,Reference\nThe pump,Die Pumpe läuft,Die Pumpe geht,Die Pumpe startet", "CandidateColumn")]
    [InlineData("<?xml version='1.0'?>\n<resources/>", "root <resources>")]
    [InlineData("{\"mt\": \"a\"}\n{\"mt\": ", "line 2: The JSON is broken")]
    [InlineData("id,mt\n1,a\n1,b", "line 3: .*twice with different text")]
    [InlineData("msgid \"a\"\nmsgstr \"b", "line 2: Expected")]
    public void A_message_names_the_true_cause(string text, string pattern) => Assert.Matches(pattern, Fault(FileOf(text)).Message);

    [Fact]
    public void Cues_that_do_not_correspond_are_an_error()
    {
        InputFile At(string times) => FileOf($"1\n{times}\na");
        Assert.Empty(JoiningLaws.Read([At("00:00:01,000 --> 00:00:03,000")], At("00:00:01,100 --> 00:00:03,040")).Faults);
        Assert.Contains(
            "do not correspond",
            JoiningLaws.Read([At("00:00:01,000 --> 00:00:03,000")], At("00:00:04,000 --> 00:00:05,000")).Faults.Single().Message
        );
    }

    [Theory]
    [InlineData(1252, "Größere Übungen wären äußerst nötig.", true)]
    [InlineData(1252, "Où est la fenêtre ? Elle est déjà fermée, très bien.", true)]
    [InlineData(1250, "Příliš žluťoučký kůň úpěl ďábelské ódy.", true)]
    [InlineData(1250, "Zażółć gęślą jaźń, proszę pana.", true)]
    [InlineData(1251, "Закройте клапан перед очисткой, и замените фильтр.", true)]
    [InlineData(932, "今日はとても良い天気ですね。", true)]
    [InlineData(936, "今天天气很好，我们去公园。", true)]
    [InlineData(1252, "Il filtro è nuovo.", false)]
    [InlineData(1254, "Pompa on saniye sonra çalışır, değil mi? Görüşürüz.", false)]
    [InlineData(1253, "Κλείστε τη βαλβίδα πριν από τον καθαρισμό.", false)]
    [InlineData(20866, "Закройте клапан перед очисткой, и замените фильтр.", false)]
    [InlineData(949, "펌프는 십 초 후에 시작됩니다.", false)]
    [InlineData(950, "請在清潔前關閉閥門，謝謝。", false)]
    public void A_legacy_code_page_is_read_only_where_its_letters_settle_it(int page, string text, bool isSettled)
    {
        var set = JoiningLaws.Read([FileOf(CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text))]);
        Assert.Equal(isSettled ? [text] : [], TestSets.Segments(set).Value().Select(segment => segment.Candidate));
        Assert.Contains(isSettled ? $"code page {page}" : "-Encoding", isSettled ? set.Warnings.Single() : set.Faults.Single().Message);
    }

    [Fact]
    public void The_language_or_the_other_sides_letters_settle_what_the_file_alone_does_not()
    {
        var input = new TestSetInput { Systems = [FileOf(Encoding.Latin1.GetBytes("Il filtro è nuovo."))] };
        Assert.All([input with { Language = "it" }, input with { References = [FileOf("La pompa è nuova.")] }], given =>
            Assert.Equal("Il filtro è nuovo.", TestSets.Segments(TestSets.Read(given).Value()).Value().Single().Candidate)
        );
        Assert.Single(
            JoiningLaws.Read([FileOf([.. "Grüße aus München\n"u8, .. Encoding.Latin1.GetBytes("Größere Übungen wären nötig")])]).Faults
        );
    }

    [Theory]
    [InlineData(
        "log line\nout/a.txt\tSegment 0\tscore: 0.5\nout/a.txt\tSegment 1\tscore: 0.25\nout/a.txt\tscore: 0.375",
        "a 1 0.5|a 2 0.25"
    )]
    [InlineData("a\t0.5\na\tNone\na\t1", "a 1 0.5|a 3 1")]
    [InlineData("system mqm_avg_score seg_id\na\t-1.5 4", "a 4 -1.5")]
    [InlineData("{\"out/a.txt\": [{\"src\": \"s\", \"mt\": \"1\", \"COMET\": 0.5}]}", "a  0.5")]
    [InlineData(
        "system\tseg_id\trater\tcategory\tseverity\na\t1\tr\tAccuracy\tMajor\na\t1\tr\tFluency/Punctuation\tMinor\na\t2\tr\tNo-error\tNo-error",
        "a 1 -5.1|a 2 0"
    )]
    public void Score_files_are_read_as_their_tools_write_them(string text, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                '|',
                RatingsReader
                    .Read([FileOf(text)], [])
                    .Value()
                    .Single()
                    .All.Select(rating => $"{rating.Key.System} {rating.Key.Id}{rating.Key.Number} {Numbers.Format(rating.Score)}")
            )
        );

    [Theory]
    [InlineData(
        "0 ||| a |0-0| b |1-2| ||| F0= -1 WordScores= -1 -2 ||| -inf\n0 ||| c |0-2| ||| F0= -2 WordScores= -1 ||| -2",
        null,
        "a b|c"
    )]
    [InlineData("H-0\t-inf\ta", null, "a")]
    [InlineData("a\nb ||| x\nc\nd", 2, "a|b ||| x")]
    public void A_list_gives_its_texts_and_comes_back_whole_from_its_raw_form(string text, int? size, string expected)
    {
        var list = NBestLists.Read(FileOf(text), size).Value().First();
        var again = NBestLists.Parse(list.Raw).Value();
        Assert.Equal(expected, string.Join('|', again.Candidates));
        Assert.Equal(
            list.Candidates.Select(candidate => $"{candidate.Features} {candidate.Total}"),
            again.Candidates.Select(candidate => $"{candidate.Features} {candidate.Total}")
        );
    }

    private static TestSegment[] Import(InputFile file) =>
        [
            .. TestSets
                .Segments(TestSets.Read(new TestSetInput { Files = [file] }).Unless(set => set.Faults.FirstOrDefault()).Value())
                .Value(),
        ];

    private static EvalError Fault(InputFile file) => TestSets.Read(new TestSetInput { Files = [file] }).Value().Faults.Single();
}
