using System.Text;

namespace MtEval.Core.Text;

/// <summary>What one side's text is like: its script, its accents, and what a pipeline has left in it.</summary>
internal sealed class TextTraits
{
    // Finding a letter's decomposition is slow, and a text that has such letters shows one early.
    private const int CompositionChecks = 50;

    private readonly List<string> _accented = [];
    private int _lines;
    private int _detachedStops;
    private long _characters;
    private long _beyondLatin;
    private long _ideographs;
    private long _thai;
    private long _unspacedWords;
    private bool _hasDecomposed;

    public bool HasSubwordMarks { get; private set; }

    public bool LooksTokenized => _detachedStops >= 3 && 2 * _detachedStops > _lines;

    public bool IsMostlyNotAscii => 2 * _beyondLatin > _characters;

    public bool IsThai => 2 * _thai > _characters;

    /// <summary>Split Chinese or Japanese has under 2 characters a word, and split Thai about 4.</summary>
    public bool IsUnspaced => 5 * (_ideographs + _thai) > _characters && _ideographs + 0.35 * _thai > 3.5 * _unspacedWords;

    public bool ComposesUnlike(TextTraits other) =>
        _hasDecomposed != other._hasDecomposed
        && (_hasDecomposed ? other : this)._accented.Exists(line => !Is(line, NormalizationForm.FormD));

    public void Add(string line, bool sampled)
    {
        var text = line.AsSpan();
        _hasDecomposed = _hasDecomposed || (HasCombiningCharacters(text) && !Is(line, NormalizationForm.FormC));
        if (_accented.Count < CompositionChecks && text.ContainsAnyExceptInRange('\0', '\u00bf'))
            _accented.Add(line);
        if (!sampled)
            return;
        HasSubwordMarks |= text.Contains('\u2581') || text.IndexOf("@@ ") >= 0;
        _lines++;
        _detachedStops += Characters.TrimEnd(text) is [.., ' ', '.'] ? 1 : 0;
        _characters += text.Length;
        if (text.ContainsAnyInRange('\u0370', '\u1dff') || text.ContainsAnyInRange('\u3040', '\ud7ff'))
            CountScripts(text);
    }

    // Accents, kana voicing marks and Hangul vowels.
    private static bool HasCombiningCharacters(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('\u0300', '\u309a')
        && (
            text.ContainsAnyInRange('\u0300', '\u036f')
            || text.ContainsAny('\u3099', '\u309a')
            || text.ContainsAnyInRange('\u1161', '\u1175')
        );

    private static bool Is(string line, NormalizationForm form)
    {
        try
        {
            return line.IsNormalized(form);
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    private void CountScripts(ReadOnlySpan<char> text)
    {
        var wordIsCounted = false;
        foreach (var c in text)
        {
            var isIdeograph = c is (>= '\u3040' and <= '\u30ff') or (>= '\u3400' and <= '\u9fff');
            var isThai = c is >= '\u0e01' and <= '\u0e5b';
            _beyondLatin += c >= '\u0370' ? 1 : 0;
            _ideographs += isIdeograph ? 1 : 0;
            _thai += isThai ? 1 : 0;
            _unspacedWords += (isIdeograph || isThai) && !wordIsCounted ? 1 : 0;
            wordIsCounted = !Characters.IsSpace(c) && (wordIsCounted || isIdeograph || isThai);
        }
    }
}
