using System.Text;
using MtEval.Core.Formats;
using MtEval.Core.Formats.NBest;
using MtEval.Core.Formats.Scores;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Formats.Trees;
using MtEval.Core.Scrambling;

namespace MtEval.PropertyTests;

/// <summary>Whatever is done to a file, its parser gives values or a typed error that names the file, and nothing else.</summary>
public class DamagedInputLaws
{
    private const string Words =
        "# text = im Haus\n1-2\tim\t_\t_\t_\t_\t_\t_\t_\t_\n1\tin\tin\tADP\t_\t_\t3\tcase\t_\t_\n2\tdem\tder\tDET\t_\t_\t3\tdet\t_\t_\n3\tHaus\tHaus\tNOUN\t_\t_\t0\troot\t_\t_\n\n";

    private static readonly string[] Debris =
    [
        "\n",
        "\r",
        "\t",
        " ",
        "|||",
        "\"",
        "=",
        ":",
        "-1",
        "0",
        "99999999999",
        "2147483647",
        "1e999",
        "NaN",
        "*",
        "#",
        "<",
        ">",
        "&",
        "[",
        "]",
        "{",
        "}",
        ",",
        ";",
        "EOS\n",
        "\\ud800",
        "null",
        "\0",
    ];

    private static readonly (Action<InputFile> Parse, string[] Samples)[] Parsers =
    [
        (
            file => _ = NBestReader.Read(file).Value().Count(),
            [
                "0 ||| a b ||| d: 0 -1 lm: -2 ||| -3\n1 ||| c ||| d: 1 2 lm: 3 ||| 4 ||| 0-0\n",
                "0 ||| a ||| 0-0 ||| F0= 1 x=2 ||| 1\n",
                "0 ||| a ||| 1 2\n",
                "S-1\tx\nH-1\t-0.5\ta\nD-1\t-0.5\ta\nP-1\t-1 -2\nH-0\t-1\tb\n",
                """{"id": 0, "candidates": ["a", {"text": "b", "score": 1, "features": {"x": 2}}]}""",
            ]
        ),
        (
            file =>
                _ = TreeReader
                    .Read(file)
                    .Value()
                    .Sum(tree => new OrderSpace(tree, ScrambleMethod.PostOrder).Sentences().First().Length + TreeDiagram.Draw(tree).Length),
            [
                "* 0 1D 0/1\n犬\t名詞,一般\nが\t助詞,格助詞\n* 1 -1D 0/0\n走る\t動詞,自立\nEOS\n",
                "# S-ID:1\n* 1D <x>\n+ 1D\n犬 いぬ 犬 名詞 6 普通名詞 1\n* -1D\n走る はしる 走る 動詞 2 * 0\nEOS\n",
                """<sentence><chunk id="0" link="-1"><tok feature="名詞,一般">犬</tok></chunk></sentence>""",
                Words + Words,
                "1\t犬\t_\tNOUN\t_\t_\t3\tnsubj\t_\t_\n2\tが\t_\tADP\t_\t_\t1\tcase\t_\t_\n3\t走る\t_\tVERB\t_\t_\t0\troot\t_\t_\n",
            ]
        ),
        (
            file =>
                TestSets
                    .Read(new TestSetInput { Files = [file] })
                    .Unless(set => set.Faults.FirstOrDefault())
                    .Map(set => TestSets.Segments(set).Value().Count())
                    .Value(),
            [
                .. Written.Formats.Values.Select(format => format.Write([new("k1", "One", "a b"), new("k2", "Two", "c")])),
                "msgctxt \"c\"\nmsgid \"a\"\nmsgid_plural \"b\"\nmsgstr[0] \"\\303\\xa9\"\nmsgstr[1] \"d\"\n",
                """{"a": {"b": ["x", 1]}, "c": {"message": "y"}}""",
                """{"translation": {"en": "a", "de": "b"}}""",
                "mt,refs\na,\"['b', '\\u0041']\"\n",
                """<xliff><file><trans-unit id="1"><source>a b</source><seg-source><mrk mtype="seg" mid="1">a</mrk><mrk mtype="seg" mid="2">b</mrk></seg-source><target><mrk mtype="seg" mid="1">c<x id="1"/></mrk></target></trans-unit></file></xliff>""",
                Words,
                "id,Candidate,Reference\n1,\"a, b\",c\n2,d,e\n",
                "Title\nSystem\tMT\tRef1\tRef2\nx\ta\tb\tc\n",
                """{"mt": "a", "references": ["b", "c"]}""",
                """<dataset><doc id="d"><ref translator="A"><seg id="1">a</seg></ref><hyp system="s"><seg id="1">b</seg></hyp></doc></dataset>""",
                "<refset><DOC docid=d sysid=\"A\">\n<seg id=1>a & b</seg>\n</DOC></refset>",
                """<mteval><tstset sysid="s"><doc docid="d"><seg id="1">a</seg></doc></tstset></mteval>""",
                """<tmx><header srclang="de"/><tu><tuv xml:lang="de"><seg>a</seg></tuv><tuv xml:lang="en"><seg>b<ph>c</ph></seg></tuv></tu></tmx>""",
                """<xliff><file id="f"><unit id="1"><segment><source>a</source><target>b<cp hex="41"/></target></segment></unit></file></xliff>""",
            ]
        ),
        (
            file => RatingsReader.Read([file], []).Value(),
            [
                "System;Segment;Score\na;1;0,5\nb;2;-1\n",
                "a.txt\tSegment 0\tscore: 0.5\na.txt\tscore: 0.5\n",
                "a\t0.5\na\tNone\n",
                "system score seg_id\na\t1 1\n",
                """{"a.txt": [{"src": "s", "mt": "t", "COMET": 0.5}]}""",
                "system\tseg_id\tcategory\tseverity\na\t1\tx\tMajor\n",
            ]
        ),
        (
            file => WeightFile.Read(file).Value(),
            ["[weight-d]\n0.3\n[weight-l]\n0.5\n", "[weight]\nLM0= 0.5\nTM0= 1 2\n", "top_n = 10\nx=false\nlm_0 1.5\n"]
        ),
        (file => CorpusStatisticsReader.Read(file).Value(), ["<CorpStat>;100;10\na;5;2\n"]),
        (file => _ = ConlluRows.Read(file, new(new TestSetInput { UnitColumns = ["Form", "Tag"] }, Side.Unstated)).Count(), [Words]),
        (file => _ = NBestReader.Read(file, listSize: 2).Value().Count(), ["a\nb\nc\nd\n"]),
    ];

    [Property(MaxTest = 1500)]
    public void Damaged_files_give_only_typed_errors(Seed seed)
    {
        var random = seed.Random();
        foreach (var (parse, sample) in Parsers.SelectMany(parser => parser.Samples.Select(sample => (parser.Parse, sample))))
        {
            var bytes = Damage(sample, random);
            var failure = Record.Exception(() => parse(FileOf(bytes)));
            Assert.True(failure is null or EvalException { Error.Source: "file" }, $"{Encoding.UTF8.GetString(bytes)}\n{failure}");
        }
    }

    [Property(MaxTest = 300)]
    public void Damaged_archives_give_only_typed_errors(Seed seed)
    {
        var random = seed.Random();
        foreach (
            var bytes in new[]
            {
                Written.Zip(("a.xlf", Written.Xliff([new("1", "s", "t")]))),
                ((MemoryStream)Written.Workbook(("S", "visible", Written.Cells("MT", "1@1"))).Open()).ToArray(),
            }
        )
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var read = TestSets
                .Read(new TestSetInput { Files = [FileOf(random.Next(4) == 0 ? bytes[..random.Next(bytes.Length)] : bytes)] })
                .Value();
            Assert.All(read.Faults, fault => Assert.StartsWith("file", fault.Source));
        }
    }

    [Fact]
    public void The_undamaged_samples_parse() =>
        Assert.All(Parsers, parser =>
            Assert.All(parser.Samples, sample => Assert.Null(Record.Exception(() => parser.Parse(FileOf(sample)))))
        );

    [Property(MaxTest = 3000)]
    public void Damaged_signatures_give_only_typed_errors(Seed seed)
    {
        var random = seed.Random();
        string[] signatures =
        [
            "BLEU|nrefs:1|smooth:add-k[1.00]|order:4",
            "BLEU+c.lc+tok.13a+v.1.5",
            "chrF2++|nc:6",
            "ROUGE-W-2k-1|multi:max",
            "ROUGE-SU4",
            "rgbF|uw:1-2|gram:1",
            "GTM-2",
            "#:1|nr:no",
        ];
        var text = Encoding.UTF8.GetString(Damage(random.GetItems(signatures, 1)[0], random));
        Assert.Null(Record.Exception(() => Metric.Parse(text)));
    }

    private static byte[] Damage(string sample, Random random)
    {
        var bytes = Encoding.UTF8.GetBytes(sample);
        for (var blows = random.Next(1, 4); blows > 0; blows--)
        {
            var start = random.Next(bytes.Length + 1);
            var end = Math.Min(bytes.Length, start + random.GetItems([0, 1, 1, 4, 30], 1)[0]);
            bytes = random.Next(6) switch
            {
                0 => bytes[..start],
                1 => [.. bytes[..start], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[start..]],
                3 => [.. bytes[..start], (byte)random.Next(256), .. bytes[end..]],
                _ => [.. bytes[..start], .. Encoding.UTF8.GetBytes(random.GetItems(Debris, 1)[0]), .. bytes[end..]],
            };
        }
        return bytes;
    }
}
