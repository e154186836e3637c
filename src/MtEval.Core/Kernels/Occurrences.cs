using System.Runtime.CompilerServices;
using MtEval.Core.Runtime;

namespace MtEval.Core.Kernels;

/// <summary>Where each word stands in a text, as chains of rising positions that end in -1.</summary>
internal sealed class Occurrences(int vocabulary)
{
    // Shifted by one, so that the unknown word has an entry, which stays empty.
    private readonly int[] _first = new int[vocabulary + 1];
    private int[] _next = [];

    public int First(int word) => _first[word + 1] - 1;

    public int Next(int position) => _next[position];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Occurrences Index(ReadOnlySpan<int> words)
    {
        Array.Clear(_first);
        var next = Buffers.Take(ref _next, words.Length);
        for (var i = words.Length - 1; i >= 0; i--)
        {
            next[i] = First(words[i]);
            _first[words[i] + 1] = i + 1;
        }
        _first[0] = 0;
        return this;
    }
}
