using System.Text;
using MtEval.Core.Text;
using MtEval.Core.Text.Pieces;

namespace MtEval.PropertyTests;

public class PieceLaws
{
    private static readonly (string, float)[] Vocabulary =
    [
        ("▁", -4),
        ("a", -3),
        ("b", -3.5f),
        ("c", -5),
        ("ab", -2),
        ("bc", -1),
        ("▁a", -2.25f),
        ("abc", -6.5f),
        ("aa", -2.125f),
        ("b▁", -7.0625f),
        ("😀", -9),
    ];

    [Property]
    public void Bpe_joins_the_best_pair_first_and_the_leftmost_of_equals(Seed seed)
    {
        var text = seed.Random().GetString("aabc", seed.Value % 12) + "b" + (seed.Value % 2 == 0 ? " cab" : "");
        var scores = Vocabulary.ToDictionary();
        var symbols = ("▁" + text.Replace(' ', '▁')).Select(c => $"{c}").ToList();
        while (Enumerable.Range(0, symbols.Count - 1).Where(i => scores.ContainsKey(symbols[i] + symbols[i + 1])).ToList() is [_, ..] pairs)
        {
            var best = pairs.MaxBy(i => scores[symbols[i] + symbols[i + 1]]);
            symbols[best] += symbols[best + 1];
            symbols.RemoveAt(best + 1);
        }
        Assert.Equal(symbols, Pieces(Model(bpe: true), text));
    }

    [Property]
    public void Unigram_finds_the_best_of_all_cuts(Seed seed)
    {
        var text = seed.Random().GetString("abc", 1 + seed.Value % 12);
        var scores = Vocabulary.ToDictionary();
        var pieces = Pieces(Model(bpe: false), text);
        Assert.Equal(("▁" + text, Best("▁" + text)), (string.Concat(pieces), pieces.Sum(piece => scores[piece])));

        float Best(string rest) =>
            rest == ""
                ? 0
                : scores
                    .Where(piece => rest.StartsWith(piece.Key, StringComparison.Ordinal))
                    .Max(piece => piece.Value + Best(rest[piece.Key.Length..]));
    }

    [Theory]
    [InlineData(false, "  a   xé😀𠀀 ", "▁a ▁ xé 😀 𠀀")]
    [InlineData(true, "aé", "▁a <0xC3> <0xA9>")]
    [InlineData(false, "Ac A", "▁a bc ▁a b")]
    [InlineData(false, "a<s>bc", "▁a <s> bc")]
    public void Spaces_fold_unknown_runs_join_and_the_table_applies(bool bytes, string text, string expected) =>
        Assert.Equal(expected, string.Join(' ', Pieces(Model(bpe: false, bytes), text)));

    [Fact]
    public void A_signature_takes_only_its_own_model_and_merges_without_any()
    {
        var set = TestSetOf(
            [
                ["a b c a"],
            ],
            ["a b c b"]
        );
        var own = new MetricOptions { SentencePieceModel = FileOf(Model(bpe: true)) };
        foreach (var name in (string[])["BLEU", "rgbF|columns:form,piece"])
        {
            var score = Evaluation.ScoreSystems(set, MetricSet.Parse([name], own).Value()).Clean().Single();
            Assert.Equal(
                score.Counts,
                Evaluation.ScoreSystems(set, MetricSet.Parse([score.Signature], own).Value()).Clean().Single().Counts
            );
            Assert.Equal(ErrorKind.MissingInput, MetricSet.Parse([score.Signature]).ErrorValue.Kind);
            Assert.Equal(
                ErrorKind.InvalidOption,
                MetricSet.Parse([score.Signature], own with { SentencePieceModel = FileOf(Model(bpe: false)) }).ErrorValue.Kind
            );
            var merged = Evaluation
                .Merge()
                .Finish(
                    new StoredScore
                    {
                        System = "s",
                        Signature = score.Signature,
                        Counts = score.Counts,
                        Segments = 1,
                    }
                )
                .Clean()
                .Single();
            Assert.Equal((score.Score, score.Signature), (merged.Score, merged.Signature));
        }
    }

    [Property(MaxTest = 500)]
    public void A_damaged_model_gives_only_typed_errors_and_a_cut_one_is_refused(Seed seed)
    {
        var random = seed.Random();
        var model = Model(bpe: seed.Value % 2 == 0);
        Assert.Equal(ErrorKind.UnreadableFile, SentencePiece.Load(FileOf(model[..random.Next(model.Length)])).ErrorValue.Kind);
        model[random.Next(2) == 0 ? random.Next(250) : random.Next(model.Length)] = (byte)random.Next(256);
        var result = SentencePiece
            .Load(FileOf(model))
            .Bind(tokenizer => Result.Of(() => new TextOptions(tokenizer, false).Words("Abc a😀")));
        Assert.True(result.IsOk || result.ErrorValue.Kind == ErrorKind.UnreadableFile);
    }

    private static string[] Pieces(byte[] model, string text) =>
        new TextOptions(SentencePiece.Load(FileOf(model)).Value(), LowerCase: false).Words(text);

    /// <summary>A table of one rule, from A to ab.</summary>
    internal static byte[] Table()
    {
        var units = Enumerable.Repeat(0x80000000u, 128).ToArray();
        (units[0], units['A']) = (0, (1 << 10) | 0x100 | 'A');
        return [.. BitConverter.GetBytes(4 * units.Length), .. units.SelectMany(BitConverter.GetBytes), .. "ab\0"u8];
    }

    private static byte[] Model(bool bpe, bool bytes = false)
    {
        return
        [
            .. Piece("<unk>", 0, 2),
            .. Piece("<s>", 0, 4),
            .. Vocabulary.SelectMany(piece => Piece(piece.Item1, piece.Item2, 1)),
            .. Field(2, [3 << 3, (byte)(bpe ? 2 : 1), 0x98, 2, (byte)(bytes ? 1 : 0)]),
            .. Field(3, Field(2, Table())),
        ];

        static byte[] Piece(string text, float score, byte kind) =>
            Field(1, [.. Field(1, Encoding.UTF8.GetBytes(text)), (2 << 3) | 5, .. BitConverter.GetBytes(score), 3 << 3, kind]);
        static byte[] Field(int number, byte[] content) =>
            [(byte)((number << 3) | 2), (byte)(content.Length | 0x80), (byte)(content.Length >> 7), .. content];
    }
}
