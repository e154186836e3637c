namespace MtEval.PropertyTests;

public class PlaceholderExamples
{
    public static TheoryData<string> Printf { get; } =
        Checking.Lines(
            """
            de ¦ %s has %d ¦ %s hat %i
            de ¦ %s has %d ¦ %s hat ¦ %d is lost.
            de ¦ %s and %s ¦ %s und ¦ %s is lost.
            de ¦ No file ¦ Keine %s ¦ %s is added.
            de ¦ %s has %d ¦ %d hat %s ¦ %d stands for argument 1, which is %s. %s stands for argument 2, which is %d.
            de ¦ %1$s has %2$d ¦ %2$d hat %1$s, ja %1$s
            de ¦ %1$s has %2$d ¦ %1$d hat %2$s ¦ %1$d stands for argument 1, which is %1$s. %2$s stands for argument 2, which is %2$d.
            de ¦ %(n)d of %(all)s ¦ %(all)s: %(n)d
            de ¦ %(n)d of them ¦ %(m)d davon ¦ %(n)d is lost. %(m)d is added.
            de ¦ %x at %.2f by %r, %d ¦ %o bei %g von %s, %d
            de ¦ %ld bytes ¦ %d Bytes ¦ %ld is lost. %d is added.
            de ¦ %*d of %s ¦ %d von %s ¦ The * of %*d is lost.
            de ¦ %*d of %s ¦ %3$s: %2$*1$d
            de ¦ %d%% done ¦ %d Prozent fertig
            de ¦ %s: 50% done ¦ %s: zur Hälfte fertig
            de ¦ %@ left ¦ ist weg ¦ %@ is lost.
            de ¦ %d/%m at %s ¦ %m.%d
            de ¦ 50%discount ¦ Halber Preis
            """
        );

    public static TheoryData<string> Variables { get; } =
        Checking.Lines(
            """
            de ¦ {a} and {b} ¦ {b} und {a}, {a}
            de ¦ {0:N2} of {1,5} ¦ {0} von {1}
            de ¦ {} and {} ¦ {} und ¦ {} is lost.
            de ¦ {{ user }} came ¦ {{user}} kam
            de ¦ ${user} came ¦ Er kam ¦ ${user} is lost.
            de ¦ %{user} came ¦ %{Nutzer} kam ¦ %{user} is lost. %{Nutzer} is added.
            de ¦ $USER$ came ¦ Er kam ¦ $USER$ is lost.
            de ¦ He came ¦ {user} kam ¦ {user} is added.
            ru ¦ Type a name ¦ Введите {имя}
            ru ¦ Type {name} ¦ Введите {name} {имя} ¦ {имя} is added.
            de ¦ %1 of %2 ¦ %2: %L1
            de ¦ %1 of %2 ¦ %1 davon ¦ %2 is lost.
            de ¦ $1 of $2 ¦ $1 davon ¦ $2 is lost.
            de ¦ Only $2 a day ¦ Nur zwei am Tag
            de ¦ Only $1 or $3 a day ¦ Nur eins oder drei am Tag
            de ¦ Only $1 a day ¦ Nur 1 $ am Tag
            de ¦ Only $1, one dollar ¦ Nur einer
            de ¦ %1 dollars ¦ Einige Dollar ¦ %1 is lost.
            de ¦ See https://example.org/a. ¦ Siehe HTTPS://example.org/a
            de ¦ See https://example.org/a. ¦ Siehe dort ¦ https://example.org/a is lost.
            de ¦ See www.example.org ¦ Siehe dort ¦ www.example.org is lost.
            de ¦ Hi {name} ¦ Hallo {name}} ¦ Tags or braces are unbalanced.
            de ¦ Hi there ¦ Hallo :-}
            de ¦ a {x} b | c {x} <b>d</b> ¦ a {x} <b>b</b> | c {x} <b>d</b> | e {x}
            de ¦ %d file|%d files ¦ %d Datei|%d Dateien|%d Dateien
            de ¦ --all|%s|%d ¦ --all|%d ¦ %s is lost.
            de ¦ Hi {a} ¦ Hallo {b ¦ {a} is lost.
            de ¦ Pay $1 for %2 ¦ Zahle einen Dollar dafür ¦ $1 is lost. %2 is lost.
            de ¦ Open %s now ¦ %s | öffnen
            de ¦ Copy %1 ¦ Kopiere %1, also %1
            de ¦ Hi :}, {name} ¦ Hallo :}, du ¦ {name} is lost.
            """
        );

    public static TheoryData<string> Tags { get; } =
        Checking.Lines(
            """
            de ¦ <b>Hi</b> ¦ <B>Hallo</B>
            de ¦ <b>Hi</b> ¦ Hallo ¦ <b> is lost. </b> is lost.
            de ¦ <b>Hi</b> ¦ </b>Hallo<b> ¦ Tags or braces are unbalanced.
            de ¦ </b>Hi<b> ¦ </b>Hallo<b>
            de ¦ <b><i>Hi</i></b> ¦ <i><b>Hallo</b></i>
            de ¦ <b>a<br>b</b> ¦ <b>a</b><br>b
            de ¦ <b>a<br></b><i>b</i> ¦ <b>a<br><i></b>b</i> ¦ Tags or braces are unbalanced.
            de ¦ a</p><b>b</b> ¦ a</p></b>b<b> ¦ Tags or braces are unbalanced.
            de ¦ a<br>b<br>c ¦ a<br>b c ¦ <br> is lost.
            de ¦ a <img src="x"> ¦ a ¦ <img> is lost.
            de ¦ a <icon/> ¦ a ¦ <icon> is lost.
            de ¦ a <0> b ¦ a b ¦ <0> is lost.
            de ¦ Give <file> ¦ Gib <Datei> an
            de ¦ <b><i>x</i></b> <br> ¦ <b><i>x</b></i> ¦ <br> is lost.
            """
        );

    public static TheoryData<string> Icu { get; } =
        Checking.Lines(
            """
            ja ¦ {n, plural, one {# file} other {# files}} ¦ {n}個
            de ¦ {n, plural, one {a file} other {files}} ¦ {n} Dateien
            de ¦ {n, plural, one {# file} other {# files}} ¦ {n, plural, one {Datei} other {Dateien}} ¦ {n} is lost.
            de ¦ {n, plural, offset:1 other {# files}} ¦ {n, plural, offset:1 =0 {keine} few {# Dateien} other {# Dateien}}
            de ¦ {n, plural, other {# files}} ¦ {n, plural, eins {#} other {#}} ¦ 'eins' is no keyword of {n}.
            de ¦ {n, plural, other {# files}} ¦ {n, plural, one {#}} ¦ {n} has no form 'other'.
            de ¦ {n} files ¦ {n, plural, one {# Datei} other {# Dateien}}
            de ¦ {n} files ¦ {n} {g, select, female {sie} other {er}} ¦ {g} is added.
            de ¦ Files ¦ {g, select, female {ihre} other {seine}}
            de ¦ {g, select, male {He} other {They}} ¦ {g, select, one {Er} other {Sie}} ¦ 'one' is no keyword of {g}.
            de ¦ {g, select, other {# one}} ¦ {g, select, other {Nummer eins}}
            de ¦ {n, plural, other {{g, select, other {# of {x}}}}} and {y} ¦ {n} von {x} und {y}
            de ¦ {n, plural, other {{g, select, other {# of {x}}}}} and {y} ¦ von {x} ¦ {n} is lost. {y} is lost.
            de ¦ {n, plural, one {<b>#</b>} other {<b>#</b>}} ¦ <b>{n}</b>
            de ¦ <b>{n}</b> ¦ {n, plural, one {<b>#</b>} other {<b>#</b>}}
            de ¦ {n, plural, one {{who} won} other {{who} won #}} ¦ {n, plural, one {{who} siegte} other {{who} siegte #}}
            de ¦ {g, select, male {he} other {{n} of them}} ¦ {g, select, male {{n, plural, other {#}}} other {{n} davon}}
            """
        );

    [Theory]
    [MemberData(nameof(Printf))]
    [MemberData(nameof(Variables))]
    [MemberData(nameof(Tags))]
    [MemberData(nameof(Icu))]
    public void Each_grammar_is_followed(string line) => Checking.Gives(IssueKind.Placeholder, line);

    [Theory]
    [InlineData("files[one]", "%d file", "")]
    [InlineData("files.two", "{{count}} files", "")]
    [InlineData("files[other]", "%d files", "%d is lost.")]
    [InlineData("files[one]", "%s's file", "%s is lost.")]
    public void A_form_for_one_or_two_needs_no_number(string id, string source, string expected) =>
        Assert.Equal(expected, Checking.Messages(IssueKind.Placeholder, Checking.Row("de", source, "Eine Datei") with { Id = id }));

    [Theory]
    [InlineData("c-format", "% d left", "% d is lost.")]
    [InlineData("c-format", "%e left", "%e is lost.")]
    [InlineData("fuzzy", "%s left", "%s is lost.")]
    [InlineData("qt-format", "%s left", "")]
    public void A_catalogues_flag_says_what_is_a_format(string flag, string source, string expected)
    {
        var set = TestSets
            .Read(new TestSetInput { Systems = [FileOf($"#, {flag}\nmsgid \"{source}\"\nmsgstr \"übrig\"\n", "a.po")] })
            .Value();
        var found = Checking.Issues(new IssueOptions { Kinds = [IssueKind.Placeholder] }, set);

        Assert.Equal(expected, string.Concat(found.Select(issue => issue.Message)));
    }
}
