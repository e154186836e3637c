using FsCheck;
using FsCheck.Fluent;

[assembly: Properties(Replay = "(2004,2013)", MaxTest = 200, QuietOnSuccess = true, Arbitrary = [typeof(MtEval.PropertyTests.Generators)])]

namespace MtEval.PropertyTests;

public sealed record Sentence(string[] Words)
{
    public string Text => string.Join(' ', Words);

    public override string ToString() => $"'{Text}'";
}

/// <summary>A candidate and a reference that is often an edited copy of it.</summary>
public sealed record Pair(Sentence Candidate, Sentence Reference);

/// <summary>Text made of what tokenizers disagree about.</summary>
public sealed record Awkward(string Text);

public sealed record Seed(int Value)
{
    public Random Random() => new(Value);
}

public static class Generators
{
    private static readonly string[] Vocabulary =
    [
        "a",
        "b",
        "the",
        "cat",
        "猫",
        "e\u0301",
        "\U0001d400",
        "runs",
        "running",
        "donaudampfschifffahrt",
        "donaudampfschifffahrer",
        "7",
        .. "cdefghijklmnopqrstuvwxyz".Select(c => $"w{c}"),
    ];

    private static readonly string[] Pieces =
    [
        "a",
        "Cat",
        "'s",
        "1",
        "25",
        ".",
        "..",
        ",",
        "-",
        " ",
        " ",
        " ",
        "\t",
        "\n",
        "-\n",
        "&amp;",
        "&quot;",
        "&amp;lt;",
        "<skipped>",
        "(",
        "$",
        "€",
        "/",
        "_",
        "\u00a0",
        "\u001c",
        "\u0085",
        "\u3000",
        "中",
        "。",
        "’",
        "…",
        "٣",
        "²",
        "é",
        "ß",
        "ж",
        "averyveryverylongwordthatcrossesvectorboundaries",
    ];

    public static Arbitrary<Sentence> Sentences() => Seeds().Generator.Select(seed => NewSentence(seed.Random(), 14)).Shrunk(Shorter);

    public static Arbitrary<Pair> Pairs() =>
        Seeds()
            .Generator.Select(seed => NewPair(seed.Random(), [3, 12, 30, 70, 140]))
            .Shrunk(pair =>
                Shorter(pair.Candidate)
                    .Select(one => pair with { Candidate = one })
                    .Concat(Shorter(pair.Reference).Select(one => pair with { Reference = one }))
            );

    public static Arbitrary<Awkward> Awkwards() =>
        Gen.Elements(Pieces)
            .ArrayOf()
            .Select(pieces => new Awkward(string.Concat(pieces)))
            .Shrunk(awkward => Shorter(awkward.Text.EnumerateRunes().ToArray()).Select(runes => new Awkward(string.Concat(runes))));

    public static Arbitrary<Seed> Seeds() => Gen.Choose(0, int.MaxValue - 1).Select(value => new Seed(value)).ToArbitrary();

    private static Arbitrary<T> Shrunk<T>(this Gen<T> generator, Func<T, IEnumerable<T>> shrink) => Arb.From(generator, shrink);

    private static IEnumerable<Sentence> Shorter(Sentence sentence) => Shorter(sentence.Words).Select(words => new Sentence(words));

    /// <summary>The items without a half, then without a quarter, and so on down to single ones.</summary>
    private static IEnumerable<T[]> Shorter<T>(T[] items)
    {
        for (var size = (items.Length + 1) / 2; size > 0; size /= 2)
        {
            for (var start = 0; start + size <= items.Length; start += size)
                yield return [.. items[..start], .. items[(start + size)..]];
        }
    }

    public static Sentence NewSentence(Random random, int longest, int shortest = 0) =>
        new(random.GetItems(Vocabulary[..random.GetItems([2, 4, 12, Vocabulary.Length], 1)[0]], random.Next(shortest, longest + 1)));

    /// <summary>Lengths lie near one of those given, so that some pass each multiple of 64 words.</summary>
    public static Pair NewPair(Random random, int[] lengths)
    {
        var length = random.GetItems(lengths, 1)[0];
        var candidate = NewSentence(random, length, Math.Max(0, length - 15));
        if (random.Next(4) == 0)
            return new Pair(candidate, NewSentence(random, random.GetItems(lengths, 1)[0]));

        var words = candidate.Words.ToList();
        for (var edits = random.Next(6); edits > 0; edits--)
        {
            var start = random.Next(words.Count + 1);
            var moved = words.GetRange(start, Math.Min(random.Next(4), words.Count - start));
            words.RemoveRange(start, moved.Count);
            words.InsertRange(random.Next(words.Count + 1), random.Next(2) == 0 ? moved : NewSentence(random, 3).Words);
        }
        return new Pair(candidate, new Sentence([.. words]));
    }
}
