using System.Runtime.CompilerServices;

namespace MtEval.Core.Text;

/// <summary>Numbers words densely from 0, in the order first seen. Lookups are safe from many threads once adding has ended.</summary>
internal sealed class Lexicon
{
    /// <summary>Stands for every word that is not in the lexicon, so it never counts as a match.</summary>
    public const int Unknown = -1;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _ids =
        new Dictionary<string, int>(64, StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<string> _words = new(64);

    public int Count => _words.Count;

    public string this[int id] => _words[id];

    public int Find(ReadOnlySpan<char> word) => _ids.TryGetValue(word, out var id) ? id : Unknown;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(WordList words, Span<int> ids)
    {
        for (var i = 0; i < ids.Length; i++)
            ids[i] = Find(words[i]);
    }

    public int[] Add(WordList words)
    {
        var ids = new int[words.Count];
        for (var i = 0; i < ids.Length; i++)
            ids[i] = Add(words[i]);
        return ids;
    }

    public int Add(ReadOnlySpan<char> word)
    {
        if (_ids.TryGetValue(word, out var id))
            return id;
        _words.Add(word.ToString());
        return _ids.Dictionary[_words[^1]] = _words.Count - 1;
    }
}
