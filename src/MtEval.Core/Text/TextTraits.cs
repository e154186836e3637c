using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace MtEval.Core.Text;

/// <summary>What some text is like: its script, its accents, and what a pipeline has left in it. Those of its lines add up.</summary>
internal struct TextTraits
{
    // Letters that Unicode can also write as a base and a mark, beyond the two whole blocks that Count knows.
    private static readonly bool[] Composed = Marked(
        "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜÝàáâãäåçèéêëìíîïñòóôõöùúûüýÿĀāĂăĄąĆćČčĎďĒēĖėĘęĚěĞğĢģĪīĮįİĶķĹĺĻļĽľŃńŅņŇňŌōŐőŔŕŘřŚśŞşŠšŢţŤťŪūŮůŰűŲųŹźŻżŽžƠơƯưȘșȚț"
            + "άέήίόύώϊϋЙйЁёЇїўѓќがぎぐげござじずぜぞだぢづでどばびぶべぼぱぴぷぺぽガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポヴ"
    );

    private int _lines;
    private int _detachedStops;
    private long _characters;
    private long _beyondLatin;
    private long _ideographs;
    private long _unspacedLetters;
    private long _unspacedWords;
    private bool _hasDecomposed;
    private bool _hasComposed;

    public bool HasSubwordMarks { get; private set; }

    public readonly bool LooksTokenized => _detachedStops >= 3 && 2 * _detachedStops > _lines;

    public readonly bool IsMostlyNotAscii => 2 * _beyondLatin > _characters;

    /// <summary>Thai, Lao, Tibetan, Burmese or Khmer.</summary>
    public readonly bool IsInUnspacedLetters => 2 * _unspacedLetters > _characters;

    /// <summary>Split Chinese or Japanese has under 2 characters a word, and split Thai about 4.</summary>
    public readonly bool IsUnspaced =>
        5 * (_ideographs + _unspacedLetters) > _characters && _ideographs + 0.35 * _unspacedLetters > 3.5 * _unspacedWords;

    public readonly bool ComposesUnlike(in TextTraits other) =>
        _hasDecomposed != other._hasDecomposed && (_hasDecomposed ? other : this)._hasComposed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> line)
    {
        _lines++;
        _characters += line.Length;
        _detachedStops += Characters.TrimEnd(line) is [.., ' ', '.'] ? 1 : 0;

        // One pass tells which of the closer looks a line needs. The framework's searches are slow until the runtime has recompiled them.
        Vector256<ushort> signs = default,
            scripts = default;
        var width = Vector256<ushort>.Count;
        var text = line.Length < width ? line.ToString().PadRight(width) : line;
        for (var next = 0; next < text.Length; next += width)
        {
            var block = text[Math.Min(next, text.Length - width)..];
            var c = Vector256.Create(MemoryMarshal.Cast<char, ushort>(block));
            signs = signs | Within(c, '@', '@');
            scripts = scripts | Within(c, '\u0300', '\u1fff') | Within(c, '\u2581', '\ud7ff');
            var accents = _hasComposed ? 0 : Within(c, '\u00c0', '\u30ff').ExtractMostSignificantBits();
            for (; accents != 0 && !_hasComposed; accents &= accents - 1)
                _hasComposed = Composed[block[BitOperations.TrailingZeroCount(accents)]];
        }
        HasSubwordMarks = HasSubwordMarks || (signs != default && line.IndexOf("@@ ") >= 0);
        if (scripts != default)
            Count(line);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Within(Vector256<ushort> c, char first, char last) =>
        Vector256.LessThanOrEqual(c - Vector256.Create((ushort)first), Vector256.Create((ushort)(last - first)));

    private static bool[] Marked(string letters)
    {
        var marks = new bool['\u30ff' + 1];
        foreach (var letter in letters)
            marks[letter] = true;
        return marks;
    }

    public void Add(in TextTraits other)
    {
        _lines = _lines + other._lines;
        _detachedStops = _detachedStops + other._detachedStops;
        _characters = _characters + other._characters;
        _beyondLatin = _beyondLatin + other._beyondLatin;
        _ideographs = _ideographs + other._ideographs;
        _unspacedLetters = _unspacedLetters + other._unspacedLetters;
        _unspacedWords = _unspacedWords + other._unspacedWords;
        _hasDecomposed = _hasDecomposed | other._hasDecomposed;
        _hasComposed = _hasComposed | other._hasComposed;
        HasSubwordMarks = HasSubwordMarks | other.HasSubwordMarks;
    }

    private static bool IsComposed(ReadOnlySpan<char> line)
    {
        try
        {
            return line.IsNormalized(NormalizationForm.FormC);
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    private void Count(ReadOnlySpan<char> line)
    {
        // Accents, kana voicing marks and Hangul vowels.
        var hasMarks =
            line.ContainsAnyInRange('\u0300', '\u036f')
            || line.ContainsAny('\u3099', '\u309a')
            || line.ContainsAnyInRange('\u1161', '\u1175');
        _hasDecomposed = _hasDecomposed || (hasMarks && !IsComposed(line));
        _hasComposed = _hasComposed || line.ContainsAnyInRange('\u1e00', '\u1fff') || line.ContainsAnyInRange('\uac00', '\ud7a3');
        HasSubwordMarks |= line.Contains('\u2581');

        var wordIsCounted = false;
        foreach (var c in line)
        {
            var isIdeograph = Characters.IsIdeograph(c);
            var isLetter = Characters.IsUnspacedLetter(c);
            _beyondLatin += c >= '\u0370' ? 1 : 0;
            _ideographs += isIdeograph ? 1 : 0;
            _unspacedLetters += isLetter ? 1 : 0;
            _unspacedWords += (isIdeograph || isLetter) && !wordIsCounted ? 1 : 0;
            wordIsCounted = (wordIsCounted || isIdeograph || isLetter) && !Characters.IsSpace(c);
        }
    }
}
