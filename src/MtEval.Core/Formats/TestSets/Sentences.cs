namespace MtEval.Core.Formats.TestSets;

/// <summary>Puts the sentences of a split unit together again.</summary>
internal static class Sentences
{
    /// <summary><paramref name="translated"/> has the same rows, in the translation's order.</summary>
    public static TestRow Whole(List<TestRow> parts, List<TestRow> translated) =>
        parts[0] with
        {
            Id = parts[0].Unit,
            Number = null,
            Unit = null,
            Source = parts[0].Source is null ? null : Join(parts.Select(part => part.Source)),
            Candidate = Join(translated.Select(part => part.Candidate)),
            References = [.. parts[0].References.Select((_, r) => Join(translated.Select(part => part.References.ElementAtOrDefault(r))))],
            SourceCodes = [.. parts.SelectMany(part => part.SourceCodes)],
            Codes = [.. translated.SelectMany(part => part.Codes)],
            IsDraft = parts.Exists(part => part.IsDraft),
        };

    private static string Join(IEnumerable<string?> sentences) =>
        sentences.Where(sentence => !Characters.IsBlank(sentence)).Aggregate("", (text, next) => text + Gap(text, next!) + next);

    // Chinese and Japanese put no space between sentences.
    private static string Gap(string text, string next) =>
        text is [] or [.., (>= '\u3000' and <= '\u9fff') or (>= '\uff00' and <= '\uff60')]
        || Characters.IsSpace(text[^1])
        || Characters.IsSpace(next[0])
            ? ""
            : " ";
}
