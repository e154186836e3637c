using static MtEval.PropertyTests.Checking;

namespace MtEval.PropertyTests;

/// <summary>The checks that read a translation's words.</summary>
public class TextExamples
{
    private const string Baker = "The old baker opens his shop early and sells warm bread to everyone.";
    private const string InGerman =
        "Der alte Bäcker öffnet früh seinen Laden und verkauft allen sein warmes Brot, weil er es so gerne mag.";
    private const string InFrench = "Le vieux boulanger ouvre tôt sa boutique et vend du pain chaud à tous.";

    public static TheoryData<string> Chatter { get; } =
        Lines(
            """
            de ¦ Open it ¦ German: Öffne es ¦ a preamble
            de ¦ English: open it ¦ Deutsch: Öffne es
            de ¦ Open it ¦ Achtung: Öffne es
            de ¦ Open it ¦ de: Öffne es
            de ¦ Open it ¦ Sure! Here is the translation⏎Öffne es ¦ a preamble
            de ¦ Open it ¦ Hier ist die Übersetzung: Öffne es ¦ a preamble
            zh ¦ Open it ¦ 译文：打开它 ¦ a preamble
            de ¦ Translate it now ¦ Übersetze es: jetzt
            de ¦ Step: open it ¦ Übersetzung: Öffne es ¦ a preamble
            en ¦ Traduzione: aprilo ¦ Translation: open it
            en ¦ Käännös: avaa se ¦ Translation: open it
            en ¦ Avaa se ¦ Translation: open it ¦ a preamble
            de ¦ Open it ¦ ```Öffne es``` ¦ a code fence
            en ¦ Avaa se ¦ ```Open it``` ¦ a code fence
            de ¦ ```Open it``` ¦ ```Öffne es```
            en ¦ Avaa se ¦ <think>hm</think>Open it ¦ a thinking block or a model's own token
            de ¦ Open it ¦ I cannot help with that. ¦ a refusal
            en ¦ En voi auttaa siinä. ¦ I cannot help with that.
            ¦ En voi auttaa siinä. ¦ I cannot help with that.
            en ¦ Avaa se ¦ I cannot translate that. ¦ a refusal
            de ¦ Open it ¦ Öffne es. Let me know if you need more. ¦ a note
            en ¦ Kerro, jos tarvitset lisää. ¦ Let me know if you need more.
            en ¦ Toivottavasti tästä on apua ¦ Here is what I mean, I hope this helps
            """
        );

    public static TheoryData<string> Loops { get; } =
        Lines(
            """
            de ¦ Go on ¦ Weiter los Los los los ¦ los
            de ¦ Go on ¦ Weiter los los los
            de ¦ Go on ¦ geh los geh los geh los ¦ geh los
            de ¦ Go on ¦ geh los geh los und so geh los geh
            de ¦ Go on ¦ wir gehen nun alle hier los wir gehen nun alle hier los ¦ wir gehen nun alle hier los
            de ¦ Go on ¦ wir gehen nun alle los wir gehen nun alle los
            de ¦ Go go go ¦ los los los los
            de ¦ Go go ¦ los los los los ¦ los
            de ¦ Go on, go on ¦ geh los geh los geh los
            de ¦ Gooo ¦ los los los los
            de ¦ Funny ¦ Ha ha ha ha
            de ¦ Zeros ¦ 0 0 0 0 0
            de ¦ A {a} b {b} c {c} d ¦ und {a} und {b} und {c} und
            ru ¦ Go on ¦ иди иди иди иди ¦ иди
            hi ¦ Go on ¦ जाओ जाओ जाओ जाओ ¦ जाओ
            hi ¦ Go on ¦ का कि की कु
            zh ¦ Go on ¦ 我们走吧现在就我们走吧现在就
            zh ¦ Go on ¦ 我们大家现在就一起离开吧我们大家现在就一起离开吧 ¦ 我们大家现在就一起离开吧
            zh ¦ Go on ¦ A走B走C走D走
            zh ¦ Go on ¦ ok走走走走 ¦ 走
            ru ¦ Go on ¦ иди иди иди
            ru ¦ Go on ¦ мама папа дача каша
            """
        );

    public static TheoryData<string> Scripts { get; } =
        Lines(
            """
            de ¦ Open it ¦ Öffne es пожалуйста ¦ Cyrillic
            de ¦ Open it ¦ Öffne es 请 ¦ Chinese
            de ¦ The word 请 is polite in any case ¦ Das Wort 请 ist höflich
            de ¦ The word 请 is polite in any case ¦ Das Wort 请门 ist höflich ¦ Chinese
            ru-de ¦ Открой это ¦ Öffne это ¦ Cyrillic
            ja-de ¦ これを開けて ¦ Bitte 開 machen ¦ Chinese
            de ¦ Two microns ¦ Zwei μm, α
            de ¦ Two microns ¦ Zwei αβγ ¦ Greek
            de ¦ Open it ¦ Öffne es <b title="да">jetzt</b>
            ru ¦ Open it ¦ Ну bitte jetzt aufmachen ¦ Latin
            ru ¦ Open it ¦ Ну Bitte jetzt aufmachen
            ru ¦ Open it ¦ Откройте же bitte jetzt aufmachen
            ru ¦ run make install now ¦ И run make install
            ru ¦ we run make and then we install it all now ¦ И we run make and then we install it ¦ Latin
            ru ¦ Open it now and then ¦ Open it now and then
            zh ¦ Open it ¦ 打开ー它
            zh ¦ Open it ¦ 打开の它 ¦ Japanese kana
            ja ¦ Open it ¦ それを開けて
            ko ¦ Open it ¦ 열어 門
            ru ¦ we run make and then we install it all now ¦ we run make and then we install it all now
            de ¦ Open it ¦ Öffne es 힣 ¦ Korean
            """
        );

    public static TheoryData<string> Copies { get; } =
        Lines(
            """
            de ¦ Please close the door ¦ please close the door! ¦ copied
            de ¦ Please close the door ¦ Please close the doors
            de ¦ Please close the doors ¦ Please close the door
            de ¦ please close it ¦ please close it
            de ¦ Bank of the North ¦ Bank of the North
            de ¦ A B C D E F G H ¦ A B C D E F G H
            de ¦ A B C D E F G H I ¦ A B C D E F G H I ¦ copied
            de ¦ run --all my_file @me {name} ¦ run --all my_file @me {name}
            de ¦ 1 2 3 4 5 6 7 8 9 go ¦ 1 2 3 4 5 6 7 8 9 go
            en ¦ 请大家现在把门关上吧 ¦ 请大家现在把门关上吧 ¦ copied
            en ¦ 请大家现在把门关上 ¦ 请大家现在把门关上
            en ¦ Bitte mach die alte Tür zu ¦ Bitte mach die alte Tür zu ¦ copied
            de-CH ¦ Please close the door ¦ Please close the door ¦ copied
            en-GB ¦ Please close the door ¦ Please close the door
            en ¦ 안녕하세요안녕하세요 ¦ 안녕하세요안녕하세요
            """
        );

    public static TheoryData<string> Truncations { get; } =
        Lines(
            """
            de ¦ The door is shut. It opens at noon, when the guests come. ¦ Die Tür ist zu, ¦ cut
            de ¦ "The door is shut. It opens at noon, when the guests come!" ¦ Die Tür ist 2 ¦ cut
            hi ¦ The door is shut. It opens at noon, when the guests come. ¦ दरवाज़ा बंद है ¦ cut
            de ¦ The door is shut. It opens at noon, when the guests come. ¦ Die Tür ist zu.
            de ¦ The door is shut. It opens at noon, when the guests come ¦ Die Tür ist zu
            de ¦ The door is shut. It opens at noon, when the guests come... ¦ Die Tür ist zu
            de ¦ The door is shut. It opens at noon, when the guests come. ¦ Die Tür ist zu. Sie öffnet mittags, wenn Gäste kommen
            de ¦ The door is shut for now. ¦ Zu
            th ¦ The door is shut. It opens at noon, when the guests come. ¦ ประตูปิด
            """
        );

    public static TheoryData<string> Strangers { get; } =
        Lines(
            $"""
            de ¦ {Baker} ¦ {InGerman}
            de ¦ {Baker} ¦ {InGerman} {InFrench} ¦ French
            de ¦ {Baker} ¦ Er sagte: "{InFrench}"
            de ¦ {Baker} ¦ Le vieux boulanger ouvre sa boutique.
            de ¦ {Baker} ¦ Le Vieux Boulanger Ouvre Tôt Sa Boutique Et Vend Du Pain Chaud.
            de ¦ {Baker} ¦ {Baker}
            fr ¦ {Baker} ¦ Il vecchio fornaio apre presto il suo negozio e vende pane caldo a tutti quelli che passano. ¦ Italian
            pl-de ¦ Dobry ¦ Stary piekarz wcześnie otwiera swój sklep i sprzedaje wszystkim ciepły chleb. ¦ Polish
            no ¦ {Baker} ¦ {InFrench} ¦ French
            ru ¦ {Baker} ¦ {InFrench}
            el ¦ {Baker} ¦ {InFrench}
            sr ¦ {Baker} ¦ {InFrench}
            """
        );

    [Theory]
    [MemberData(nameof(Chatter))]
    public void Chatter_is_what_the_source_does_not_explain(string line) => Gives(IssueKind.Chatter, line, what => $"It has {what}.");

    [Theory]
    [MemberData(nameof(Loops))]
    public void A_loop_is_one_that_the_source_lacks(string line) => Gives(IssueKind.Repetition, line, phrase => $"'{phrase}' repeats.");

    [Theory]
    [MemberData(nameof(Scripts))]
    public void Names_and_quotations_may_be_in_another_script(string line) => Gives(IssueKind.Script, line, name => $"It has {name} text.");

    [Theory]
    [MemberData(nameof(Copies))]
    public void Only_a_copy_of_prose_is_untranslated(string line) => Gives(IssueKind.Untranslated, line, _ => "The source is copied.");

    [Theory]
    [MemberData(nameof(Truncations))]
    public void A_text_breaks_off_if_it_is_short_and_has_no_end(string line) =>
        Gives(IssueKind.Truncated, line, _ => "It breaks off in mid-sentence.");

    [Theory]
    [MemberData(nameof(Strangers))]
    public void A_sentence_in_a_likely_other_language_is_named(string line) =>
        Gives(IssueKind.Language, line, name => $"A sentence is in another language, perhaps {name}.");

    [Fact]
    public void A_large_set_still_shows_a_sentence_in_another_language()
    {
        var rows = Enumerable.Range(0, 700).Select(i => Row("de", $"{Baker} {i}", i is 5 or 601 ? InFrench : InGerman));
        Assert.Equal([6, 602], Issues(new IssueOptions { Kinds = [IssueKind.Language] }, rows).Select(issue => issue.Segment));
    }

    [Theory]
    [InlineData("Open it", "There is no translation.")]
    [InlineData("7", "There is no translation.")]
    [InlineData("---", "")]
    public void Only_a_source_with_text_needs_a_translation(string source, string expected) =>
        Assert.Equal(expected, string.Concat(Issues(new IssueOptions(), [Row("de", source, " ")]).Select(issue => issue.Message)));

    [Theory]
    [InlineData('a', 80, 170, "")]
    [InlineData('a', 80, 171, "longer")]
    [InlineData('a', 80, 35, "")]
    [InlineData('a', 80, 34, "shorter")]
    [InlineData('门', 80, 56, "")]
    [InlineData('门', 80, 57, "longer")]
    [InlineData('の', 80, 18, "")]
    [InlineData('문', 80, 17, "shorter")]
    public void Length_is_judged_in_latin_letters_with_a_cushion(char letter, int source, int length, string expected) =>
        Assert.Equal(
            expected == "" ? "" : $"It is far {expected} than the source predicts.",
            Messages(IssueKind.Length, Row("", new string('b', source), new string(letter, length)))
        );

    [Theory]
    [InlineData(130, 0, "")]
    [InlineData(0, 130, "")]
    [InlineData(100, 130, "longer")]
    [InlineData(0, 100, "longer")]
    public void The_usual_length_is_the_references_or_else_the_systems(int reference, int candidate, string expected)
    {
        string[] references = reference == 0 ? [] : [new string('r', reference)];
        var rows = Enumerable
            .Range(0, 9)
            .Select(i => Row("", new string('b', 100), new string('a', i == 0 ? 240 : Math.Max(candidate, 100)), references));
        Assert.Equal(expected == "" ? "" : $"It is far {expected} than the source predicts.", Messages(IssueKind.Length, rows));
    }

    [Fact]
    public void A_system_cannot_hide_that_it_is_always_short() =>
        Assert.Equal(
            9,
            Issues(
                new IssueOptions { Kinds = [IssueKind.Length] },
                Enumerable.Repeat(Row("", new string('b', 200), new string('a', 50)), 9)
            ).Count
        );

    [Theory]
    [InlineData("открой это", "打开", "It has Chinese text.")]
    [InlineData("東京都へ", "開門", "")]
    [InlineData("문을 열어 OK", "開門", "")]
    [InlineData("打开 Word 文件", "открой", "It has Cyrillic text.")]
    [InlineData("123", "открой", "")]
    public void Without_a_language_the_usual_script_is_the_sets_own(string usual, string last, string expected) =>
        Assert.Equal(expected, Messages(IssueKind.Script, [.. Enumerable.Repeat(Row("", "Open it", usual), 5), Row("", "Open it", last)]));

    [Fact]
    public void Any_reference_excuses_the_fault_that_it_has_too_and_no_other()
    {
        Assert.Equal("", Messages(IssueKind.Placeholder, Row("de", "Hi {a}", "Hallo", "Hallo {a}", "Servus")));
        Assert.Equal("{b} is lost.", Messages(IssueKind.Placeholder, Row("de", "Hi {a} {b}", "Hallo", "Hallo {a} {b}", "Servus {b}")));
        Assert.Equal("There is no translation.", Messages(IssueKind.Empty, Row("de", "Hi", "", "")));
    }

    [Fact]
    public void Segments_without_a_source_are_passed_over_with_a_warning()
    {
        var warnings = new List<string>();
        var found = Issues(new IssueOptions(), [new TestRow { Candidate = "" }, Row("", "Hi {a}", "Hallo")], warnings);
        Assert.Equal(2, Assert.Single(found).Segment);
        Assert.StartsWith("1 of the 2 segments", Assert.Single(warnings));
    }

    [Fact]
    public void Without_any_source_nothing_is_checked()
    {
        var set = TestSets.Collect().Finish([new TestRow { Candidate = "" }, new TestRow { Candidate = "x" }]).Value();
        var outcome = Evaluation.FindIssues(set, issue => Assert.Fail(issue.Message)).Value();
        Assert.Equal(ErrorKind.MissingInput, Assert.Single(outcome.Faults).Kind);
        Assert.Empty(outcome.Warnings);
    }

    [Fact]
    public void Blank_translations_do_not_set_the_usual_length()
    {
        var rows = Enumerable.Range(0, 30).Select(i => Row("", new string('b', 100), new string('a', i < 20 ? 0 : 200)));
        Assert.Equal("", Messages(IssueKind.Length, rows));
    }

    [Fact]
    public void A_variant_of_the_sources_language_may_copy_it()
    {
        var copy = Row("de-CH", InGerman, InGerman);
        Assert.Equal("The source is copied.", Messages(IssueKind.Untranslated, copy));
        Assert.Equal("", Messages(IssueKind.Untranslated, copy with { SourceLanguage = "de" }));
    }
}
