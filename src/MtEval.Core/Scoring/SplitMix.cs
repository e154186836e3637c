namespace MtEval.Core.Scoring;

/// <summary>The SplitMix64 generator. Each sample has a stream of its own, so results do not depend on which thread draws it.</summary>
internal struct SplitMix(int seed, int sample)
{
    private ulong _state = Mix(((ulong)(uint)seed << 32) | (uint)sample);

    public ulong Next() => Mix(_state += 0x9e3779b97f4a7c15);

    public int Below(int bound) => (int)(((Next() >> 32) * (ulong)bound) >> 32);

    /// <summary>A bootstrap sample: as many indices as there are, drawn with replacement.</summary>
    public int[] Resample(int count)
    {
        var indices = new int[count];
        for (var i = 0; i < count; i++)
            indices[i] = Below(count);
        return indices;
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }
}
