namespace MtEval.Core.Checks;

/// <summary>Tells a source that was left untranslated from one that needs no translation.</summary>
internal static class Copies
{
    public static bool IsUntranslated(CheckedText subject)
    {
        if (!IsCopy(subject) || IsVariant(subject.Pair))
            return false;
        var prose = subject.SourceProse;
        var words = prose.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Count(word => char.IsLetter(word[0]));
        return prose.Count(Scripts.IsUnspaced) >= 10 || words >= 9 || (words >= 4 && Prose.CommonWords(prose) >= 3);
    }

    /// <summary>Most of en-GB is its source. Where the source language is not known, it is taken to be English.</summary>
    public static bool IsVariant(LanguagePair pair) =>
        pair.Target is { } target && (pair.Source is not null || target.Contains('-')) && Languages.Agree(pair.Source ?? "en", target);

    /// <summary>The same letters, whatever their case and all else.</summary>
    public static bool IsCopy(CheckedText subject)
    {
        var source = subject.Source;
        var text = subject.Text;
        for (int i = 0, j = 0; ; i++, j++)
        {
            i = NextLetter(source, i);
            j = NextLetter(text, j);
            if (i == source.Length || j == text.Length)
                return i == source.Length && j == text.Length;
            if (char.ToLowerInvariant(source[i]) != char.ToLowerInvariant(text[j]))
                return false;
        }
    }

    private static int NextLetter(string text, int from)
    {
        while (from < text.Length && !char.IsLetter(text[from]))
            from++;
        return from;
    }
}
