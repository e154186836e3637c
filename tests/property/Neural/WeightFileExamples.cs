using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using MtEval.Neural.Checkpoints;
using MtEval.Neural.Scoring;

namespace MtEval.PropertyTests;

/// <summary>Pickles, tensors and the files that hold them. In a pickle, one character stands for each byte.</summary>
public sealed class WeightFileExamples : IDisposable
{
    private const string Config =
        """ "hidden_size": 4, "intermediate_size": 8, "num_hidden_layers": 1, "num_attention_heads": 2, "max_position_embeddings": 9 """;

    private readonly string _file = Path.GetTempFileName();

    public void Dispose() => File.Delete(_file);

    [Theory]
    [InlineData("\u0080\u0004\u009512345678(N\u0088\u0089K\u00ffM\u0001\u0001J\u00fe\u00ff\u00ff\u00fft", "(,True,False,255,257,-2)")]
    [InlineData("(\u008a\u0001\u00ff\u008b\u0008\0\0\0\u0001\0\0\0\0\0\0\0\u008a\t123456789G@\0\0\0\0\0\0\0t", "(-1,1,,2)")]
    [InlineData("(\u008c\u0001aX\u0002\0\0\0\u00c3\u00a9\u008d\u0001\0\0\0\0\0\0\0c)t", "(a,é,c,())")]
    [InlineData("K\u0001\u0085K\u0002K\u0003\u00872\u0086", "(((1),2,3),((1),2,3))")]
    [InlineData("K\u0001K\u00020(K\u0003K\u00041", "1")]
    [InlineData("(K\u0005\u0094K\u0006q\u0009K\u0007r\u0001\u0001\0\0h\0h\u0009j\u0001\u0001\0\0t", "(5,6,7,5,6,7)")]
    [InlineData("]K\u0001a(K\u0002K\u0003e(K\u0004\u0090", "()[1,2,3,4]")]
    [InlineData("}U\u0001aK\u0001s(U\u0001bK\u0002K\u0003K\u0004U\u0001cu", "()[a=1,b=2]")]
    [InlineData("cm\nf\nK\u0001\u0085R}U\u0001aK\u0002sb", "m.f(1)[a=2]")]
    [InlineData("U\u0001mU\u0001f\u0093K\u0001\u0085}\u0092Nb", "m.f(1)[]")]
    [InlineData("K\u0001\u0085Q", "stored(1)[]")]
    public void A_pickle_is_read_as_data(string pickle, string expected) => Assert.Equal(expected, Spell(Unpickle(pickle + ".")));

    [Theory]
    [InlineData("K\u0001", "ends too soon")]
    [InlineData("U\u0003a.", "ends too soon")]
    [InlineData("N!", "operation 0x21 at byte 1")]
    public void A_broken_pickle_says_why(string pickle, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Unpickle(pickle)).Message);

    // The file holds the doubles from 0 to 9.
    [Theory]
    [InlineData(0, new long[] { 2, 3 }, null, "0 1 2 3 4 5|3 4 5")]
    [InlineData(1, new long[] { 2, 2 }, new long[] { 7, 1 }, "1 2 8 9|8 9")]
    [InlineData(0, new long[] { 2, 3 }, new long[] { 1, 2 }, "0 2 4 1 3 5|1 3 5")]
    [InlineData(0, new long[] { 2, 2 }, new long[] { 0, 1 }, "0 1 0 1|0 1")]
    [InlineData(2, new long[] { 3 }, new long[] { 3 }, "2 5 8|5")]
    public void A_tensor_follows_its_strides(int first, long[] shape, long[]? strides, string wholeAndSecondRow)
    {
        using var file = Doubles();
        var tensor = new Tensor(file, 8 * first, 80, "F64", shape, strides);
        var row = new float[shape.ElementAtOrDefault(1) is > 0 and var width ? width : 1];
        tensor.ReadRow(1, row);
        Assert.Equal(wholeAndSecondRow, $"{string.Join(' ', tensor.Read())}|{string.Join(' ', row)}");
    }

    [Theory]
    [InlineData("I64", 0, 80, new long[] { 1 }, "type I64")]
    [InlineData("F64", -8, 80, new long[] { 1 }, "reaches past")]
    [InlineData("F64", 0, 15, new long[] { 1 }, "reaches past")]
    [InlineData("F64", 72, 80, new long[] { 1 }, "reaches past")]
    [InlineData("F64", 8, 80, new long[] { -1 }, "reaches past")]
    [InlineData("F64", 0, 80, new long[] { 1, 1 }, "reaches past")]
    public void A_tensor_stays_within_its_data(string type, long start, long room, long[] strides, string cause)
    {
        using var file = Doubles();
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => new Tensor(file, start, room, type, [2], strides)).Message);
    }

    [Fact]
    public void Safetensors_may_have_metadata_and_must_hold_their_weights()
    {
        const string Index = """{"__metadata__": {"format": "pt"}, "w": {"dtype": "F32", "shape": [1], "data_offsets": [4, 8]}}""";
        byte[] whole =
        [
            .. BitConverter.GetBytes((long)Index.Length),
            .. Encoding.ASCII.GetBytes(Index),
            .. MemoryMarshal.AsBytes<float>([1, 2]),
        ];
        File.WriteAllBytes(_file, whole);
        Assert.Equal([2f], Weight(-1));
        Assert.Contains("shape [1], where the model's settings ask for [0]", Refusal(() => Weight(0)));
        Assert.Contains("ask for [1, any]", Refusal(() => Weight(1, -1)));
        File.WriteAllBytes(_file, whole[..^1]);
        Assert.Contains("ends before its weights do", Refusal(() => Weight(1)));
        File.WriteAllText(_file, "\u0001\0\0\0\0\0\0\0[]");
        Assert.Contains("neither safetensors nor a zip", Refusal(() => Weight(1)));
    }

    [Theory]
    [InlineData(CompressionLevel.Optimal)]
    [InlineData(CompressionLevel.NoCompression)]
    public void A_parameter_is_read_from_its_offset_in_a_zip_and_no_further_than_its_entry(CompressionLevel level)
    {
        Zip(offset: 38);
        Assert.Equal([1f, 2], Weight(2));
        Zip(offset: 39);
        Assert.Contains("reaches past", Refusal(() => Weight(2)));

        void Zip(int offset)
        {
            using var zip = new ZipArchive(File.Create(_file), ZipArchiveMode.Create);
            using (var data = zip.CreateEntry("m/data/0", level).Open())
                data.Write(MemoryMarshal.AsBytes<float>([.. new float[38], 1, 2]));
            using var index = new StreamWriter(zip.CreateEntry("m/data.pkl").Open(), Encoding.Latin1);
            var tensor =
                $"ctorch._utils\n_rebuild_tensor_v2\n((Nctorch\nFloatStorage\nU\u00010tQK{(char)offset}K\u0002\u0085K\u0001\u0085tR";
            index.Write($"}}U\u0001wctorch._utils\n_rebuild_parameter\n{tensor}\u0085Rs.");
        }
    }

    [Fact]
    public void A_fingerprint_follows_every_part_of_a_large_file_and_is_kept_only_while_the_file_stays()
    {
        var bytes = new byte[9 << 20];
        var memo = new FileMemo<string>(2);
        var reads = 0;
        "\u0002\0\0\0\0\0\0\0{}"u8.CopyTo(bytes);
        var prints = new[] { 20, 5 << 20, bytes.Length - 1 }.Select(Changed).ToList();
        Assert.Equal(3, prints.Distinct().Count());
        Assert.Equal((prints[^1], 3), (memo.Of(_file, Fingerprint), reads));
        Assert.Equal(["other", prints[^1]], [memo.Of(_file, () => "other", variant: 1), memo.Of(_file, () => "lost")]);

        // The file's time stays, so only its length tells.
        string Changed(int place)
        {
            bytes[place] = 1;
            File.WriteAllBytes(_file, [.. bytes, .. new byte[reads]]);
            File.SetLastWriteTimeUtc(_file, DateTime.UnixEpoch);
            return memo.Of(_file, Fingerprint);
        }

        string Fingerprint()
        {
            reads++;
            using var file = Checkpoint.Open(_file);
            return file.Fingerprint();
        }
    }

    [Theory]
    [InlineData(""" "model_type": "bert" """, 0, 1e-12f)]
    [InlineData(""" "model_type": "roberta", "layer_norm_eps": 0.5 """, 2, 0.5f)]
    [InlineData(""" "model_type": "camembert", "pad_token_id": 0 """, 1, 1e-12f)]
    public void A_config_says_where_positions_start(string members, int first, float epsilon)
    {
        File.WriteAllText(_file, $"{{{Config}, {members}}}");
        Assert.Equal(new EncoderConfig(4, 8, 1, 2, 9, first, epsilon), EncoderConfig.Read(_file));
    }

    [Theory]
    [InlineData(""" "model_type": "t5" """, "model_type is 't5'")]
    [InlineData(""" "hidden_act": "relu" """, "hidden_act is 'relu'")]
    [InlineData(""" "position_embedding_type": "rotary" """, "position_embedding_type is 'rotary'")]
    [InlineData(""" "num_attention_heads": 3 """, "do not fit")]
    [InlineData(""" "model_type": "roberta", "pad_token_id": 2 """, "do not fit")]
    [InlineData(""" "model_type": "roberta", "pad_token_id": -2 """, "do not fit")]
    [InlineData(""" "hidden_size": 0 """, "hidden_size is out of range")]
    public void Another_design_is_refused(string members, string cause)
    {
        File.WriteAllText(_file, $"{{{Config}, {members}}}");
        Assert.Contains(cause, Refusal(() => EncoderConfig.Read(_file)));
    }

    private static object? Unpickle(string pickle) => new Pickle(Encoding.Latin1.GetBytes(pickle)).Read();

    private static string Refusal(Func<object> read) => Assert.Throws<EvalException>(read).Message;

    private static string Spell(object? value) =>
        value switch
        {
            object?[] tuple => $"({string.Join(',', tuple.Select(Spell))})",
            PythonObject made =>
                $"{made.Name}{Spell(made.Arguments)}[{string.Join(',', made.Items.Select(Spell).Concat(made.Members.Select(one => $"{one.Key}={Spell(one.Value)}")))}]",
            _ => $"{value}",
        };

    private FileStream Doubles()
    {
        File.WriteAllBytes(_file, MemoryMarshal.AsBytes<double>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]));
        return File.OpenRead(_file);
    }

    private float[] Weight(params long[] shape)
    {
        using var file = Checkpoint.Open(_file);
        return file.Weight("w", shape).Read();
    }
}
