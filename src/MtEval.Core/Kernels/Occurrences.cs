using System.Runtime.CompilerServices;

namespace MtEval.Core.Kernels;

/// <summary>Where each word stands in a text, as chains of rising positions that end in -1.</summary>
internal sealed class Occurrences
{
    // Shifted by one, so that the unknown word has an entry, which stays empty.
    private int[] _first = [];
    private int[] _next = [];

    public int First(int word) => _first[word + 1] - 1;

    public int Next(int position) => _next[position];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Occurrences Index(ReadOnlySpan<int> words, int vocabulary, int[]? last = null)
    {
        var first = Buffers.Take(ref _first, vocabulary + 1);
        var next = Buffers.Take(ref _next, words.Length);

        // Given the last text that it held under this vocabulary, only that text's words need clearing.
        if (last is null)
            first.Clear();
        foreach (var word in last ?? [])
            first[word + 1] = 0;
        for (var i = words.Length - 1; i >= 0; i--)
        {
            next[i] = first[words[i] + 1] - 1;
            first[words[i] + 1] = i + 1;
        }
        first[0] = 0;
        return this;
    }
}
