using System.Runtime.CompilerServices;

namespace MtEval.Core.Runtime;

/// <summary>Keeps recent values of a slow function, for one thread.</summary>
internal sealed class Memo(Func<double, double> function)
{
    private const int SlotBits = 8;
    private readonly (double Argument, double Value)[] _slots = [.. Enumerable.Repeat((double.NaN, 0.0), 1 << SlotBits)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(double argument)
    {
        ref var slot = ref _slots[(BitConverter.DoubleToUInt64Bits(argument) * 0x9e3779b97f4a7c15) >> (64 - SlotBits)];
        if (slot.Argument != argument)
            slot = (argument, function(argument));
        return slot.Value;
    }
}
