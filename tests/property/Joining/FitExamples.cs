using MtEval.Core.Joining;

namespace MtEval.PropertyTests;

/// <summary>The measures and the verdicts behind the warnings that texts do not belong together.</summary>
public class FitExamples
{
    private const string Latin = "etaoinshrdlcum";
    private const string Cyrillic = "оеаинтсрвлкмдп";
    private const string Signs = "0123456789!#$%&()*+=";
    private const string Greek = "αεοιτνσρκπμλυη";

    [Theory]
    [InlineData("Über-all, 42 x", 3)]
    [InlineData("слово “два” ", 2)]
    [InlineData("中文。ok", 3)]
    [InlineData("ไทย", 3)]
    [InlineData("한국어 낱말！", 2)]
    public void Words_are_runs_of_letters_or_single_unspaced_ones(string text, int count) => Assert.Equal(count, Counted(text).Words);

    [Fact]
    public void Words_are_compared_by_their_counts_without_case_and_only_at_a_texts_start()
    {
        Near(1 / Math.Sqrt(10), Counted("one ONE two").Cosine(Counted("Two three")));
        Assert.Equal(60, Counted(string.Concat(Enumerable.Repeat("a ", 70))).Words);
    }

    [Theory]
    [InlineData("abcd", "A b\tCD", 1)]
    [InlineData("abcd", "abcxyz", 0.6)]
    [InlineData("abc", "xyz", 0)]
    [InlineData("", "", 0)]
    public void Likeness_is_the_share_of_trigrams(string a, string b, double likeness) =>
        Near(likeness, Trigrams.Of(a).Likeness(Trigrams.Of(b)));

    [Theory]
    [InlineData("a b. c d e", "a b.|c d e")]
    [InlineData("a b c d!” e", "a b c d!”|e")]
    [InlineData("a b. c d|e", "a b. c d|e")]
    [InlineData("a b c d e f", "a b c|d e f")]
    [InlineData("กข", "ก|ข")]
    [InlineData("a 好x e", "a 好|x e")]
    [InlineData("好\u0301𠀀", "好\u0301|𠀀")]
    public void Of_equal_cuts_a_lines_end_wins_then_a_sentences_and_then_the_middle(string lines, string pieces) =>
        Cuts_follow_the_references_words(lines, "p|q", pieces);

    [Theory]
    [InlineData("a B|c D e", "x a|b C|d e", "a|B c|D e")]
    [InlineData("กิน", "กิ|น", "กิ|น")]
    [InlineData("กิ", "ก|x", "กิ|")]
    [InlineData("ＡＢ", "Ａ|Ｂ", "Ａ|Ｂ")]
    [InlineData("a\nb| |c\nd", "a|b c d", "a|b c\nd")]
    public void Cuts_follow_the_references_words(string lines, string references, string pieces) =>
        Assert.Equal(pieces, string.Join('|', Resegmenter.Cut(lines.Split('|'), references.Split('|'), default).Value()));

    [Fact]
    public void A_text_that_is_too_long_to_cut_costs_only_its_system()
    {
        var longest = string.Join(' ', Enumerable.Repeat("a", Limits.ResegmentedWords));
        ImmutableArray<InputFile> systems = [FileOf(longest, "fits"), FileOf($"{longest} a", "long")];
        var set = TestSets
            .Read(
                new TestSetInput
                {
                    Systems = systems,
                    References = [FileOf("a")],
                    Resegment = true,
                }
            )
            .Value();
        Assert.Equal(("fits", ErrorKind.LimitExceeded), (set.Systems.Single().System.Name, set.Faults.Single().Kind));
    }

    // L, C and G are translations in three languages, and l is one in another order. A dash is a text too short to judge.
    [Theory]
    [InlineData("L C", "L", "s1:language")]
    [InlineData("C C", "L", "r0:language")]
    [InlineData("C", "L", "s0:language")]
    [InlineData("L C", "L C", "r0:language r1:language")]
    [InlineData("L", "L L L L L L L L L L L L L L L L C", "")]
    [InlineData("C G", "L", "s0:language s1:language")]
    [InlineData("L C C", "L", "s1:language s2:language")]
    [InlineData("L L C", "L C", "r1:language")]
    [InlineData("L C C", "L L C", "r2:language")]
    [InlineData("L C", "L L C", "r2:language")]
    [InlineData("l", "C L", "r0:language")]
    [InlineData("l L", "L L", "s0:order")]
    [InlineData("-", "L", "")]
    [InlineData("C", "-", "")]
    [InlineData("L", "L -", "")]
    public void The_odd_one_out_is_named(string systems, string references, string expected)
    {
        var warnings = Warnings([.. systems.Split(' ').Select(Text)], [.. references.Split(' ').Select(Text)]);
        Assert.Equal(
            expected,
            string.Join(' ', warnings.Select(warning => warning[..3] + (warning.Contains("another order") ? "order" : "language")))
        );

        static string[] Text(string kind) =>
            kind switch
            {
                "L" => Lines(Latin, 200),
                "C" => Lines(Cyrillic, 200),
                "G" => Lines(Greek, 200),
                "l" => [.. Lines(Latin, 200).Shuffled(new Random(1))],
                _ => [.. Enumerable.Repeat("1", 200)],
            };
    }

    // A poor translation shares a third of its words, so that no single line proves a shift.
    [Theory]
    [InlineData(1, 40, 1, "1 line further down")]
    [InlineData(1, 40, 3, "3 lines further down")]
    [InlineData(1, 40, -2, "2 lines further up")]
    [InlineData(1, 7, 1, "1 line further down")]
    [InlineData(1, 6, 1, null)]
    [InlineData(1, 40, 4, null)]
    [InlineData(3, 40, 1, "1 line further down")]
    public void A_shift_needs_seven_lines_within_three(int keptEvery, int length, int offset, string? expected)
    {
        var references = Lines(Signs, 300, words: 9, vocabulary: 0);
        var random = new Random(2);
        var candidates = references
            .Select((_, i) => references[i >= 100 && i < 100 + length ? i + offset : i])
            .Select(line => string.Join(' ', line.Split(' ').Select((word, w) => w % keptEvery == 0 ? word : random.GetString(Signs, 7))));
        var shifts = Warnings(
                [
                    [.. candidates],
                ],
                [references]
            )
            .Where(warning => warning.Contains("From here on"));
        Assert.Equal(
            expected is null ? [] : [$"s0, line 101: From here on, s0 fits the references {expected}"],
            shifts.Select(warning => warning.Split(" better")[0])
        );
    }

    [Theory]
    [InlineData(29, 0, false)]
    [InlineData(60, 0, true)]
    [InlineData(1000, 0, true)]
    [InlineData(1000, 0.2, true)]
    [InlineData(1000, 0.6, false)]
    public void Another_order_needs_enough_probes_that_fit_no_better_than_chance(int count, double inPlace, bool warns)
    {
        var references = Lines(Latin, count);
        var random = new Random(4);
        var candidates = Array.ConvertAll(references, line => random.NextDouble() < inPlace ? line : references[random.Next(count)]);
        Assert.Equal(warns, Warnings([candidates], [references]).Any(warning => warning.Contains("another order")));
    }

    // Each line that is not in its place has the reference that it is compared with, and so loses.
    [Theory]
    [InlineData(34, 23, true)]
    [InlineData(34, 24, false)]
    [InlineData(100, 69, true)]
    [InlineData(100, 70, false)]
    public void A_short_text_must_lie_further_below_a_poor_translation(int probes, int wins, bool warns)
    {
        var references = Lines(Signs, probes + 1, words: 9, vocabulary: 0);
        string[] candidates = [.. references.Select((line, i) => i <= wins ? line : references[i / 2])];
        Assert.Equal(warns, Warnings([candidates], [references]).Any(warning => warning.Contains("another order")));
    }

    [Fact]
    public void Blank_references_say_nothing_of_the_order()
    {
        var candidates = Lines(Latin, 200);
        string[] references = [.. candidates.Select((line, i) => i % 10 == 0 || i == 199 ? line : "")];
        Assert.Empty(Warnings([candidates], [references]));
    }

    [Fact]
    public void A_long_texts_language_is_that_of_all_of_it()
    {
        var references = Lines(Latin, 9_000, words: 6);
        string[] candidates = [.. Lines(Cyrillic, 500, words: 6), .. references[500..]];
        Assert.Empty(Warnings([candidates], [references]));
        Assert.Contains("another language", Assert.Single(Warnings([Lines(Cyrillic, 9_000, words: 6)], [references])));
    }

    private static WordCounts Counted(string text)
    {
        var counts = new WordCounts();
        counts.Add(text);
        return counts;
    }

    /// <summary>Sentences of a made-up language. Without a vocabulary, every word is new.</summary>
    private static string[] Lines(string letters, int count, int words = 14, int vocabulary = 2000)
    {
        var random = new Random(1);
        var known = Enumerable.Range(0, vocabulary).Select(_ => random.GetString(letters, 5)).ToArray();
        return [.. Enumerable.Range(0, count).Select(_ => string.Join(' ', Enumerable.Range(0, words).Select(_ => Word())))];

        string Word() => vocabulary == 0 ? random.GetString(letters, 7) : known[(int)Math.Pow(vocabulary, random.NextDouble()) - 1];
    }

    private static List<string> Warnings(string[][] systems, string[][] references)
    {
        var warnings = new List<string>();
        var set = TestSets.Read(new TestSetInput { Systems = Files(systems, 's'), References = Files(references, 'r') }).Value();
        FitWatch.Check(set.Panels.Single(), new RunContext { Warn = warnings.Add });
        return warnings;

        static ImmutableArray<InputFile> Files(string[][] texts, char side) =>
            [.. texts.Select((lines, n) => FileOf(string.Join('\n', lines), $"{side}{n}"))];
    }
}
