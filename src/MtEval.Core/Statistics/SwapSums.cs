using System.Numerics;
using System.Runtime.CompilerServices;
using MtEval.Core.Scoring;

namespace MtEval.Core.Statistics;

/// <summary>What swapping segments moves from one system to the other, added up beforehand for every subset of each few segments.</summary>
internal static class SwapSums
{
    /// <summary>A function that swaps at random and gives the counts that moved. Whole counts are added as integers, which is exact and faster.</summary>
    public static Func<SplitMix, double[]> Of(CountTable baseline, CountTable system)
    {
        var isWhole = true;
        var total = 0.0;
        for (var row = 0; row < baseline.Rows; row++)
        {
            for (var i = 0; i < baseline.Width; i++)
            {
                isWhole = isWhole && double.IsInteger(system[row][i] - baseline[row][i]);
                total = total + Math.Abs(system[row][i] - baseline[row][i]);
            }
        }
        return isWhole && total <= int.MaxValue ? new Tables<int>(baseline, system).Draw : new Tables<double>(baseline, system).Draw;
    }

    private sealed class Tables<T>
        where T : unmanaged, INumber<T>
    {
        private readonly T[] _sums;
        private readonly int _bits;
        private readonly int _blocks;
        private readonly int _width;
        private readonly int _stride;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Tables(CountTable baseline, CountTable system)
        {
            // The tables cost four times the counts' memory, which pays only while they fit in a cache.
            _bits = baseline.Rows <= 20_000 ? 4 : 1;
            _blocks = (baseline.Rows + _bits - 1) / _bits;
            _width = baseline.Width;
            _stride = (_width + 2 * Vector<T>.Count - 1) / (2 * Vector<T>.Count) * 2 * Vector<T>.Count;
            _sums = new T[(_blocks << _bits) * _stride];
            for (var row = 0; row < baseline.Rows; row++)
            {
                for (var subset = 0; subset < 1 << _bits; subset++)
                {
                    for (var i = 0; (subset >> (row % _bits) & 1) != 0 && i < _width; i++)
                        _sums[(((row / _bits) << _bits) + subset) * _stride + i] += T.CreateTruncating(system[row][i] - baseline[row][i]);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double[] Draw(SplitMix stream)
        {
            var moved = new double[_width];
            var sums = _sums;
            var bits = _bits;
            var stride = _stride;
            var lanes = Vector<T>.Count;
            for (var column = 0; column < stride; column += 2 * lanes)
            {
                var random = stream;
                var low = Vector<T>.Zero;
                var high = Vector<T>.Zero;
                for (var first = 0; first < _blocks; first += 64 / bits)
                {
                    var choices = random.Next();
                    var end = Math.Min(_blocks, first + 64 / bits);
                    for (var block = first; block < end; block++, choices >>= bits)
                    {
                        var chosen = sums.AsSpan(
                            ((block << bits) + ((int)choices & ((1 << bits) - 1))) * stride + column,
                            2 * Vector<T>.Count
                        );
                        low = low + new Vector<T>(chosen);
                        high = high + new Vector<T>(chosen[Vector<T>.Count..]);
                    }
                }
                for (var i = 0; i < 2 * lanes && column + i < moved.Length; i++)
                    moved[column + i] = double.CreateTruncating(i < lanes ? low[i] : high[i - lanes]);
            }
            return moved;
        }
    }
}
