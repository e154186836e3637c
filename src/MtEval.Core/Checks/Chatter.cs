using System.Buffers;
using System.Text.RegularExpressions;

namespace MtEval.Core.Checks;

/// <summary>Finds what a language model says around a translation, or in its place.</summary>
internal static partial class Chatter
{
    private static readonly string[] Translation = [.. LanguageFacts.WordsForTranslation];
    private static readonly SearchValues<string> Mentions = SearchValues.Create(Translation, StringComparison.OrdinalIgnoreCase);

    // Every pattern holds a cue, or a colon and a mention. Most texts have neither, and a search that minds case is many times quicker.
    // They are sought one by one: the search for several at once is slow until the runtime has recompiled it.
    private static readonly string[] Cues =
    [
        "```",
        "</",
        "<|",
        "<th",
        "<re",
        "<en",
        "<EO",
        "INST",
        "ote:",
        "ote*",
        "OTE:",
        "nation:",
        "nation*",
        "ranslat",
        "I ",
        "I'",
        "I’",
        " AI",
        "et me know",
    ];

    private static readonly Regex Label = new(
        $@"^[^:：.!?。\n]{{0,40}}(?:{string.Join('|', Translation)})[^:：.!?。\n]{{0,50}}[:：]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    /// <summary>Speech could be a sound translation into English, unless it speaks of translating.</summary>
    private static readonly (Regex Pattern, string Name, bool IsSpeech)[] Kinds =
    [
        (Fence(), "a code fence", false),
        (Thinking(), "a thinking block or a model's own token", false),
        (Preamble(), "a preamble", true),
        (Label, "a preamble", false),
        (Refusal(), "a refusal", true),
        (Note(), "a note", true),
    ];

    public static List<string> Faults(CheckedText subject)
    {
        if (IsLabelled(subject.Text) && !subject.Source.AsSpan().ContainsAny(':', '：'))
            return ["It has a preamble."];
        if (!Array.Exists(Cues, subject.Text.Contains) && !BeforeColon(subject.Text).ContainsAny(Mentions))
            return [];
        var isEnglish = subject.Pair.Target is not { } target || Languages.Agree(target, "en");

        return
        [
            .. Kinds
                .Where(kind =>
                    kind.Pattern.Match(subject.Text) is { Success: true } found
                    && !kind.Pattern.IsMatch(subject.Source)
                    && IsOwn(found, kind.IsSpeech)
                )
                .Select(kind => $"It has {kind.Name}.")
                .Distinct(),
        ];

        bool SourceMentions() =>
            subject.Source.AsSpan().ContainsAny(Mentions) || (isEnglish && subject.Source.AsSpan().ContainsAny(':', '：'));

        bool IsOwn(Match found, bool isSpeech) => found.ValueSpan.ContainsAny(Mentions) ? !SourceMentions() : !(isSpeech && isEnglish);
    }

    // As in "German: Guten Tag".
    private static bool IsLabelled(string text) =>
        BeforeColon(text).Trim() is { Length: > 3 and < 14 } label && KnownLanguage.Named(label.ToString()) is not null;

    private static ReadOnlySpan<char> BeforeColon(string text) =>
        text.AsSpan().IndexOfAny(':', '：') is > 0 and < 110 and var end ? text.AsSpan(0, end) : [];

    [GeneratedRegex("```")]
    private static partial Regex Fence();

    [GeneratedRegex(@"</?(?:think|thinking|reasoning)>|<\|\w+\|>|\[/?INST\]|<(?:end_of_turn|EOS_TOKEN)>")]
    private static partial Regex Thinking();

    [GeneratedRegex(
        @"^\W*(?:(?:sure|certainly|of course|okay)\W+)?(?:here(?:['’]s| is| are)|below is|the following is)\b[^:\n]{0,80}translat",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Preamble();

    [GeneratedRegex(
        @"(?:\bI(?:['’]m| am) (?:unable|not able)|\bI (?:can['’]?t|cannot|won['’]t|will not|apologize|do not feel comfortable))\b(?:.{0,80}translat|.{0,40}\b(?:assist|help with|provide|fulfill?|comply))|\bas an AI\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Refusal();

    [GeneratedRegex(
        @"(?:\bnote|\bexplanation)\**:(?:.{0,300}translat|\**\s+(?:the|this|I|in)\s)|\b(?:please )?note that\b.{0,200}translat|\bthis translat(?:es|ion)\b|\bI hope (?:this|that I) help|\blet me know if you",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline
    )]
    private static partial Regex Note();
}
