namespace MtEval.Core.Checks;

/// <summary>Finds a text that breaks off: its source ends as a sentence does, and it is short and ends in none.</summary>
internal static class Truncation
{
    private const int ShortestSource = 50;

    public static bool BreaksOff(CheckedText subject, Habits habits) =>
        Characters.Trim(subject.Text) is [.., var last]
        && (
            char.IsLetterOrDigit(last)
            || char.GetUnicodeCategory(last)
                is System.Globalization.UnicodeCategory.SpacingCombiningMark
                    or System.Globalization.UnicodeCategory.NonSpacingMark
            || last is ',' or '，' or '、' or '\ufffd'
        )
        && subject.SourceProse.TrimEnd(' ', '\n', '"', '”', '’', '»', ')', '」')
            is { Length: >= ShortestSource }
                and [.., not '.', '.' or '!' or '?' or '。' or '！' or '？' or '।']
        && habits.Share(subject) < (subject.IsOfCatalogue ? 0.55 : 0.78)
        && !LanguageFacts.WithoutFullStops.Split(' ').Contains(Languages.Primary(subject.Pair.Target ?? ""));
}
