using static MtEval.PropertyTests.Checking;

namespace MtEval.PropertyTests;

public class TermExamples
{
    private const string Terms =
        "Source,Target\npump,Pumpe\npump,Gebläse\nheat,Hitze\n---,Strich\nheat pump,Heizgerät\nbattery,Akkumulator\nvalve,Ventil\nOK,gut\nfire door,Brand-Tür\nopen,開ける\n水泵,Schöpfer\ncafé,Lokal\n";

    [Theory]
    [InlineData("Two pumps", "Zwei Motoren", "'pump' is not translated as 'Pumpe' or 'Gebläse'.")]
    [InlineData("Pump it, pump it", "Los", "'pump' is not translated as 'Pumpe' or 'Gebläse'.")]
    [InlineData("Pumping", "Das GEBLASE", "")]
    [InlineData("A pump", "Ein Pumpwerk", "")]
    [InlineData("A pump", "Ein Puma", "'pump' is not translated as 'Pumpe' or 'Gebläse'.")]
    [InlineData("A pumpkin", "Ein Kürbis", "")]
    [InlineData("A heat pump", "Eine Pumpe", "'heat pump' is not translated as 'Heizgerät'.")]
    [InlineData("A heat pump valve", "Ein Heizgerät", "'valve' is not translated as 'Ventil'.")]
    [InlineData("The heat", "Die Hitze", "")]
    [InlineData("The heat wave", "Die Hitze", "")]
    [InlineData("Batteries", "Zellen", "'battery' is not translated as 'Akkumulator'.")]
    [InlineData("Batteries", "Akkumulation", "")]
    [InlineData("It is ok", "Es geht", "'OK' is not translated as 'gut'.")]
    [InlineData("It is ok", "Es ist gurgelnd", "'OK' is not translated as 'gut'.")]
    [InlineData("The oks", "Die Zusagen", "")]
    [InlineData("A fire door", "Eine Tür gegen Brände", "")]
    [InlineData("A fire door", "Eine Tür", "'fire door' is not translated as 'Brand-Tür'.")]
    [InlineData("Open", "開けて", "")]
    [InlineData("Open", "開く", "'open' is not translated as '開ける'.")]
    [InlineData("检查水泵吧", "Prüfe es", "'水泵' is not translated as 'Schöpfer'.")]
    [InlineData("A cafe\u0301", "Eine Bar", "'café' is not translated as 'Lokal'.")]
    [InlineData("Two pulps", "Zwei Breie", "")]
    public void A_term_is_known_in_any_form(string source, string candidate, string expected) =>
        Assert.Equal(expected, string.Concat(Issues(With(Terms), [Row("", source, candidate)]).Select(issue => issue.Message)));

    [Theory]
    [InlineData("fr-CA", "'pump' is not translated as 'pompe'.", "")]
    [InlineData("it", "", "[it] terms.csv has no terms for this language, only for de, fr.")]
    public void Each_language_has_its_own_terms(string language, string expected, string warning)
    {
        var warnings = new List<string>();
        var found = Issues(With("en,de,fr\npump,Pumpe,pompe\n"), [Row(language, "A pump", "Pumpe")], warnings);
        Assert.Equal((expected, warning), (string.Concat(found.Select(issue => issue.Message)), string.Concat(warnings)));
    }

    [Fact]
    public void A_glossary_and_the_kind_need_each_other()
    {
        var warnings = new List<string>();
        var rows = new[] { Row("", "A pump", "Los") };
        Assert.Equal(ErrorKind.MissingInput, Assert.Throws<EvalException>(() => Messages(IssueKind.Term, rows)).Error.Kind);
        Assert.Empty(Issues(new IssueOptions { Kinds = [IssueKind.Empty] }, rows, warnings));
        Assert.Empty(warnings);
        Assert.Empty(Issues(With(Terms) with { Kinds = [IssueKind.Empty] }, rows, warnings));
        Assert.StartsWith("-GlossaryPath has no effect", Assert.Single(warnings));
    }

    private static IssueOptions With(string terms) => new() { Kinds = [IssueKind.Term], Glossary = FileOf(terms, "terms.csv") };
}
