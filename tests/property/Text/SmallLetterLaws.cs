using System.Text;
using MtEval.Core.Text;

namespace MtEval.PropertyTests;

public sealed class SmallLetterLaws
{
    /// <summary>Unicode 16 adds letters in the gaps, and an older system lacks the latest ones.</summary>
    [Fact]
    public void TheMappingIsTheRuntimesForLongStandingLetters()
    {
        var table = SmallLetters.Table(0x2e00);
        var letters = Enumerable.Range(0, 0x1c89).Concat(Enumerable.Range(0x1d00, 0x2c2f - 0x1d00)).Concat(Enumerable.Range(0xff00, 0x550));
        Assert.All(letters, code => Assert.Equal(Rune.ToLowerInvariant(new Rune(code)).Value, SmallLetters.Of(code)));
        Assert.Equal(Enumerable.Range(0, table.Length).Select(SmallLetters.Of), table.Select(letter => (int)letter));
    }
}
