using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace MtEval.Core.Text.Japanese;

/// <summary>A word that was found: its characters in the text, and its entry among the known or the unknown words.</summary>
internal readonly record struct FoundWord(int Start, int End, int Entry, bool IsKnown);

/// <summary>
/// Finds the cheapest sequence of words in a text, as MeCab 0.996 does. It works on UTF-8, like the dictionary.
/// One lattice serves one thread, text after text.
/// </summary>
internal sealed class WordLattice
{
    // A longer run of one script is not tried as one word.
    private const int LongestRun = 25;
    private const int NoNode = -1;

    private readonly List<Spelling> _spellings = [];
    private readonly List<Predecessor> _predecessors = [];
    private readonly List<FoundWord> _words = [];
    private readonly List<Node> _nodes = [];
    private byte[] _bytes = [];
    private Character[] _characters = [];
    private int[] _latestEndingAt = [];
    private int _length;

    /// <summary>The words are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<FoundWord> Analyse(MecabDictionary dictionary, ReadOnlySpan<char> text)
    {
        Load(dictionary, text);
        var space = dictionary.Classes[' '];
        var lastEnd = 0;
        for (var position = 0; position <= _length; position++)
        {
            if (_latestEndingAt[position] == NoNode)
                continue;

            lastEnd = position;
            var start = RunEnd(position, space, _length);
            if (start == _length)
                continue;

            FindSpellings(dictionary, start);
            Connect(dictionary, position, start);
        }

        GatherPredecessors(lastEnd);
        return WordsUpTo(Cheapest(dictionary.CostsBefore(0)).Node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(MecabDictionary dictionary, ReadOnlySpan<char> text)
    {
        var bytes = Buffers.Take(ref _bytes, 3 * text.Length);
        var characters = Buffers.Take(ref _characters, text.Length + 1);
        var classes = dictionary.Classes;
        var byteCount = 0;
        var index = 0;
        _length = 0;
        foreach (var given in text.EnumerateRunes())
        {
            // MeCab's text ends at a NUL, and it classes all past U+FFFF as it does U+0000.
            var rune = given.Value == 0 ? new Rune(' ') : given;
            characters[_length++] = new Character(index, byteCount, classes[rune.Value < classes.Length ? rune.Value : 0]);
            byteCount += rune.EncodeToUtf8(bytes[byteCount..]);
            index += rune.Utf16SequenceLength;
        }

        characters[_length] = new Character(index, byteCount, default);
        Buffers.Take(ref _latestEndingAt, _length + 1).Fill(NoNode);
        _nodes.Clear();
        _nodes.Add(new Node { Previous = NoNode, EarlierWithSameEnd = NoNode });
        _latestEndingAt[0] = 0;
    }

    /// <summary>Where the run ends in which each character shares a script with the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RunEnd(int position, CharacterClass previous, int limit)
    {
        for (; position < limit && previous.SharesScriptWith(_characters[position].Class); position++)
            previous = _characters[position].Class;
        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSpellings(MecabDictionary dictionary, int start)
    {
        _spellings.Clear();
        var walk = dictionary.Known.Walk();
        for (var end = start + 1; end <= _length && FollowCharacter(ref walk, end - 1); end++)
        {
            if (walk.Readings is { Count: > 0 } readings)
                _spellings.Add(new Spelling(end, readings, IsKnown: true));
        }

        if (_spellings.Count == 0 || _characters[start].Class.AlwaysGuesses)
            GuessSpellings(dictionary, start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FollowCharacter(ref WordTable.TrieWalk walk, int position)
    {
        for (var at = _characters[position].FirstByte; at < _characters[position + 1].FirstByte; at++)
        {
            if (!walk.Follow(_bytes[at]))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GuessSpellings(MecabDictionary dictionary, int start)
    {
        var first = _characters[start].Class;
        var readings = dictionary.Guesses[first.MainScript];
        var runEnd = first.GuessesRun ? RunEnd(start + 1, first, Math.Min(_length, start + LongestRun + 1)) : start;
        if (first.GuessesRun && runEnd - start <= LongestRun)
            _spellings.Add(new Spelling(runEnd, readings, IsKnown: false));

        for (var end = start + 1; end <= start + first.LongestGuess && end != runEnd; end++)
        {
            _spellings.Add(new Spelling(end, readings, IsKnown: false));
            if (!first.SharesScriptWith(_characters[end].Class))
                break;
        }

        if (_spellings.Count == 0)
            _spellings.Add(new Spelling(start + 1, readings, IsKnown: false));
    }

    /// <summary>Adds a node for each reading, after the cheapest that ends at the position. It goes backwards, to break ties as MeCab does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Connect(MecabDictionary dictionary, int position, int start)
    {
        GatherPredecessors(position);
        for (var s = _spellings.Count - 1; s >= 0; s--)
        {
            var (end, readings, isKnown) = _spellings[s];
            var entries = (isKnown ? dictionary.Known : dictionary.Unknown).Entries;
            for (var entry = readings.First + readings.Count - 1; entry >= readings.First; entry--)
            {
                var reading = entries[entry];
                var (previous, cost) = Cheapest(dictionary.CostsBefore(reading.LeftId));
                var word = new FoundWord(_characters[start].Index, _characters[end].Index, entry, isKnown);
                _nodes.Add(new Node(word, reading.RightId, cost + reading.Cost, previous, _latestEndingAt[end]));
                _latestEndingAt[end] = _nodes.Count - 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GatherPredecessors(int position)
    {
        var nodes = CollectionsMarshal.AsSpan(_nodes);
        _predecessors.Clear();
        for (var node = _latestEndingAt[position]; node != NoNode; node = nodes[node].EarlierWithSameEnd)
            _predecessors.Add(new Predecessor(node, nodes[node].RightId, nodes[node].Cost));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Node, long Cost) Cheapest(ReadOnlySpan<short> costs)
    {
        var cheapest = (Node: NoNode, Cost: long.MaxValue);
        foreach (ref readonly var predecessor in CollectionsMarshal.AsSpan(_predecessors))
        {
            var cost = predecessor.Cost + costs[predecessor.RightId];
            if (cost < cheapest.Cost)
                cheapest = (predecessor.Node, cost);
        }

        return cheapest;
    }

    private ReadOnlySpan<FoundWord> WordsUpTo(int last)
    {
        _words.Clear();
        for (var node = last; node > 0; node = _nodes[node].Previous)
            _words.Add(_nodes[node].Word);
        _words.Reverse();
        return CollectionsMarshal.AsSpan(_words);
    }

    /// <summary>A code point, with its place in the text and in the text's UTF-8.</summary>
    private readonly record struct Character(int Index, int FirstByte, CharacterClass Class);

    private readonly record struct Spelling(int End, Readings Readings, bool IsKnown);

    /// <summary>A reading at a place, with the cost of the cheapest path that ends in it. Node 0 is the start of the text.</summary>
    private readonly record struct Node(FoundWord Word, int RightId, long Cost, int Previous, int EarlierWithSameEnd);

    private readonly record struct Predecessor(int Node, int RightId, long Cost);
}
