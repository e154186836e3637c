using MtEval.Core.Joining;

namespace MtEval.PropertyTests;

/// <summary>When one source counts as a correction of another.</summary>
public class SimilarityExamples
{
    [Theory]
    [InlineData("abcdefghij", "abcdefghXY", true)]
    [InlineData("abcdefghij", "abcdefgXYZ", false)]
    [InlineData("abcdefghij", "abcdefgh", true)]
    [InlineData("abcdefghij", "cdefghiX", false)]
    [InlineData("abcdefghij", "bcdefghiX", true)]
    [InlineData("abcdefghij", "acdeXfghij", true)]
    [InlineData("abcdefghij", "XbcdefgYiZ", false)]
    [InlineData("ab", "ac", true)]
    [InlineData("a", "b", false)]
    [InlineData("a", "ab", false)]
    [InlineData("a b c\td", "ABCD", true)]
    public void A_fifth_may_change_or_one_letter_of_several(string first, string second, bool isAlike) =>
        Assert.Equal((isAlike, isAlike), (Similarity.DiffersALittle(first, second), Similarity.DiffersALittle(second, first)));

    [Theory]
    [InlineData("form", "from", true)]
    [InlineData("abcd", "axbd", false)]
    [InlineData("abcd", "acxd", false)]
    [InlineData("abcdefghij", "bacdefghiX", true)]
    [InlineData("abcdefghij", "bacdefghXY", false)]
    public void Two_letters_that_changed_places_are_one_typo(string first, string second, bool isAlike) =>
        Assert.Equal(isAlike, Similarity.DiffersALittle(first, second));

    // The second text has so many new letters, then those that it keeps, and new ones again up to its length.
    [Theory]
    [InlineData(200, 800, 1500, true)]
    [InlineData(201, 1298, 1500, false)]
    [InlineData(200, 800, 1300, true)]
    [InlineData(1, 999, 1100, false)]
    public void In_a_long_text_the_first_thousand_letters_that_differ_speak_for_the_rest(int changed, int kept, int length, bool isAlike)
    {
        var first = new string('a', 1500);
        var second = (new string('b', changed) + new string('a', kept)).PadRight(length, 'c');
        Assert.Equal((isAlike, isAlike), (Similarity.DiffersALittle(first, second), Similarity.DiffersALittle(second, first)));
    }
}
