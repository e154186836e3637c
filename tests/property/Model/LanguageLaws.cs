using static MtEval.PropertyTests.JoiningLaws;
using static MtEval.PropertyTests.Written;

namespace MtEval.PropertyTests;

/// <summary>A result belongs to one language pair, and has only that pair's references.</summary>
public class LanguageLaws
{
    [Theory]
    [InlineData("en-de", "en", "de")]
    [InlineData("en-ja_JP", "en", "ja-JP")]
    [InlineData("en-US-pt-BR", "en-US", "pt-BR")]
    [InlineData("en-uk", "en", "uk")]
    [InlineData("English to German", "en", "de")]
    [InlineData("pt-br", null, "pt-BR")]
    [InlineData("fr-ca", null, "fr-CA")]
    [InlineData("en-DE", null, "en-DE")]
    [InlineData("zho_Hans", null, "zh-Hans")]
    [InlineData("sr@latin", null, "sr-Latn")]
    [InlineData("zh-rCN", null, "zh-CN")]
    [InlineData("b+sr+Latn", null, "sr-Latn")]
    [InlineData("Japanese", null, "ja")]
    public void A_language_or_a_pair_is_read_as_people_spell_it(string text, string? source, string target) =>
        Assert.Equal(new LanguagePair(source, target), Languages.TagOrPair(text));

    [Theory]
    [InlineData("fr-ca", "fr", "ca")]
    [InlineData("enzh", "en", "zh")]
    [InlineData("en-bho_IN", "en", "bho-IN")]
    [InlineData("liv-en", "liv", "en")]
    public void What_is_said_to_be_a_pair_is_one(string text, string source, string target) =>
        Assert.Equal(new LanguagePair(source, target), Languages.Pair(text));

    [Fact]
    public void An_attribute_holds_one_tag_in_any_letter_case() => Assert.Equal("de-IT", Languages.Tag("de-it"));

    [Theory]
    [InlineData("pt", "pt-BR")]
    [InlineData("sr", "sr@latin")]
    [InlineData("nb", "no")]
    public void Variants_that_the_candidates_have_share_no_references(string one, string other)
    {
        Line[] both = [new("1", "One.", "a", one), new("1", "One.", "x", other), new("2", "Two.", "y", other)];
        var set = Read([File("mt.csv", both)], File("ref.csv", both));
        Assert.Equal(["a a", "x x", "y y"], Pairs(set));
        Assert.Empty(set.Warnings);
    }

    [Fact]
    public void A_further_variant_serves_only_where_a_segment_has_no_closer_one()
    {
        Line[] references = [new("1", "One.", "swiss", "de-CH"), new("1", "One.", "plain"), new("2", "Two.", "only", "de-CH")];
        Assert.Equal(
            ["a plain", "b only"],
            Pairs(Read([File("mt.csv", [new("1", "One.", "a"), new("2", "Two.", "b")])], File("ref.csv", references)))
        );
    }

    [Fact]
    public void A_tie_between_two_regions_is_said()
    {
        var set = Read(
            [File("mt.csv", [new("1", "One.", "a", "pt")])],
            File("ref.csv", [new("1", "One.", "b", "pt-BR"), new("1", "One.", "p", "pt-PT")])
        );
        Assert.Equal(["a b"], Pairs(set));
        Assert.Contains("TestSetInput.Language = pt-PT", set.Warnings.Single());
    }

    [Fact]
    public void Rows_without_a_language_take_their_references()
    {
        var set = Read([FileOf("Id,MT\nb,2\na,1", "mt.csv")], FileOf("Id,Language,Ref\na,de,eins\nb,fr,deux", "ref.csv"));
        Assert.Equal(
            ["fr 2 deux", "de 1 eins"],
            TestSets.Segments(set).Value().Select(one => $"{one.Language} {one.Candidate} {one.Reference}")
        );
    }

    [Fact]
    public void Counts_are_never_added_across_source_languages()
    {
        TestRow[] rows =
        [
            new()
            {
                Language = "en-de",
                Candidate = "a",
                References = ["a"],
            },
            new()
            {
                SourceLanguage = "es",
                Language = "de",
                Candidate = "a",
                References = ["b"],
            },
        ];
        var flowing = Evaluation.ScoreRows(SetOf("WER")).Finish(rows);
        var held = Evaluation.ScoreSystems(TestSets.Collect().Finish(rows).Value(), SetOf("WER"));
        Assert.All([flowing, held], outcome =>
            Assert.Equal(["en-de 0", "es-de 1"], outcome.Clean().Select(score => $"{Reporting.LanguageLabel(score)} {score.Score}"))
        );
    }

    [Theory]
    [InlineData("en,", "en 2")]
    [InlineData("en,es", "en 1|es 1")]
    [InlineData("en,es,", "")]
    public void A_part_without_a_source_language_merges_with_the_only_one(string sources, string merged)
    {
        var score = Evaluation.ScoreRows(SetOf("WER")).Finish(new TestRow { Candidate = "a", References = ["a"] }).Clean().Single();
        var parts = sources
            .Split(',')
            .Select(source => new StoredScore
            {
                System = "s",
                Language = "de",
                SourceLanguage = source,
                Signature = score.Signature,
                Counts = score.Counts,
                Segments = 1,
            });
        Assert.Equal(
            merged,
            string.Join('|', Evaluation.Merge().Finish(parts).Value().Results.Select(one => $"{one.SourceLanguage} {one.Segments}"))
        );
    }
}
