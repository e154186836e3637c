using System.IO.Compression;
using System.Text;

namespace MtEval.PropertyTests;

public class DecodingLaws
{
    [Property(MaxTest = 40)]
    public void Every_way_of_saving_a_file_gives_the_same_lines(Seed seed)
    {
        var random = seed.Random();
        string[] lines =
        [
            .. Enumerable.Range(0, random.GetItems([2, 5, 3000], 1)[0]).Select(_ => Generators.NewSentence(random, 9).Text),
            "last \u0085\u2028 line",
        ];
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        foreach (var (encoding, ending) in encodings.SelectMany(encoding => "\n|\r\n|\r".Split('|').Select(ending => (encoding, ending))))
        {
            var bytes = encoding.GetBytes(string.Join(ending, lines) + (random.Next(2) == 0 ? ending : ""));
            foreach (
                var saved in new[]
                {
                    bytes,
                    [.. encoding.Preamble, .. bytes],
                    Gzip(bytes),
                    [.. Gzip(bytes[..(bytes.Length / 2)]), .. Gzip(bytes[(bytes.Length / 2)..])],
                }
            )
            {
                Assert.Equal(lines, FileOf(saved).Lines());
            }
        }
    }

    [Fact]
    public void A_lone_carriage_return_ends_no_line_in_a_file_with_line_feeds() => Assert.Equal(["a\rb", "c"], FileOf("a\rb\nc\n").Lines());

    [Fact]
    public void Japanese_in_utf16_without_a_mark_or_a_space_is_recognized() =>
        Assert.Equal(["一本　の木", "猫"], FileOf(Encoding.BigEndianUnicode.GetBytes("一本　の木\n猫\n")).Lines());

    [Property]
    public void A_gzip_file_cut_anywhere_is_refused(Seed seed)
    {
        var random = seed.Random();
        var packed = Gzip(
            Encoding.UTF8.GetBytes(
                string.Join('\n', Enumerable.Range(0, random.GetItems([1, 5000], 1)[0]).Select(_ => Generators.NewSentence(random, 9).Text))
            )
        );
        var cut = random.Next(2) == 0 ? packed.Length - random.Next(1, 10) : random.Next(2, packed.Length);
        Assert.Equal(ErrorKind.UnreadableFile, Result.Of(() => FileOf(packed[..cut]).Lines().Count()).ErrorValue.Kind);
    }

    [Fact]
    public void Bytes_that_do_not_decode_are_refused_with_their_line()
    {
        var error = Result
            .Of(() =>
                FileOf([
                        .. Enumerable.Repeat("fine\n"u8.ToArray(), 20_000).SelectMany(line => line),
                        .. Encoding.Latin1.GetBytes("Grüße\n"),
                    ])
                    .Lines()
                    .Count()
            )
            .ErrorValue;
        Assert.Equal(ErrorKind.InvalidEncoding, error.Kind);
        Assert.Matches("line 20001.*-Encoding", error.Message);
    }

    [Fact]
    public void A_given_code_page_does_not_garble_a_file_that_is_utf8()
    {
        Assert.Equal(["Grüße"], FileOf(Encoding.UTF8.GetBytes("Grüße"), Encoding.Latin1).Lines());
        Assert.Equal(["Grüße"], FileOf(Encoding.Latin1.GetBytes("Grüße"), Encoding.Latin1).Lines());
    }

    [Fact]
    public void An_endless_line_and_a_gzip_bomb_are_refused()
    {
        Assert.Equal(
            ErrorKind.LimitExceeded,
            Result.Of(() => FileOf(new string('a', Limits.LineCharacters + 1)).Lines().Count()).ErrorValue.Kind
        );
        var member = Gzip(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(new string(' ', 100_000) + "\n", 100))));
        Assert.Equal(
            ErrorKind.LimitExceeded,
            Result.Of(() => FileOf([.. Enumerable.Repeat(member, 30).SelectMany(bytes => bytes)]).Lines().Count()).ErrorValue.Kind
        );
    }

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.SmallestSize))
            gzip.Write([.. bytes, .. bytes.Length == 0 ? "\n"u8 : []]);
        return packed.ToArray();
    }
}
