using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace MtEval.Core.Text;

/// <summary>Python's <c>str.lower</c>: the simple mapping, plus the final sigma and the two code points for İ.</summary>
internal static class LowerCase
{
    // A table is quicker. This one reaches past the alphabets of Europe, the Middle East and India.
    private static readonly char[] CommonLetters = SmallLetters.Table(0x2e00);

    /// <summary>Returns the length written. The target must be twice as long as the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(ReadOnlySpan<char> text, Span<char> target)
    {
        var table = CommonLetters;
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text.Length - i >= Vector256<ushort>.Count)
            {
                // Lowers a vector as if it were ASCII, and keeps as much of it as is.
                var block = Vector256.Create(MemoryMarshal.Cast<char, ushort>(text[i..]));
                var isUpper = Vector256.LessThan(block - Vector256.Create((ushort)'A'), Vector256.Create((ushort)26));
                (block | (isUpper & Vector256.Create((ushort)0x20))).CopyTo(MemoryMarshal.Cast<char, ushort>(target[length..]));
                var ascii = BitOperations.TrailingZeroCount(
                    Vector256.GreaterThan(block, Vector256.Create((ushort)0x7f)).ExtractMostSignificantBits() | 0x8000
                );
                i += ascii;
                length += ascii;
            }
            var c = text[i];
            if (c < table.Length && c is not ('İ' or 'Σ'))
                target[length++] = table[c];
            else
                length += WriteRare(text, ref i, target[length..]);
        }
        return length;
    }

    private static int WriteRare(ReadOnlySpan<char> text, ref int index, Span<char> target)
    {
        var codePoint = Characters.At(text, index, out var width);
        switch (codePoint)
        {
            case 'İ':
                "i\u0307".CopyTo(target);
                return 2;
            case 'Σ':
                target[0] =
                    HasCasedNeighbour(text[..index], before: true) && !HasCasedNeighbour(text[(index + 1)..], before: false) ? 'ς' : 'σ';
                return 1;
            case (>= 0x2e00 and < 0xa640) or (>= 0xa800 and < 0xff21):
                target[0] = (char)codePoint;
                return 1;
            default:
                index += width - 1;
                return new Rune(SmallLetters.Of(codePoint)).EncodeToUtf16(target);
        }
    }

    private static bool HasCasedNeighbour(ReadOnlySpan<char> side, bool before)
    {
        while (!side.IsEmpty)
        {
            _ = before ? Rune.DecodeLastFromUtf16(side, out var rune, out var width) : Rune.DecodeFromUtf16(side, out rune, out width);
            if (!IsCaseIgnorable(rune))
                return IsCased(rune);
            side = before ? side[..^width] : side[width..];
        }
        return false;
    }

    private static bool IsCaseIgnorable(Rune rune) =>
        Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.EnclosingMark
                or UnicodeCategory.Format
                or UnicodeCategory.ModifierLetter
                or UnicodeCategory.ModifierSymbol
        || rune.Value
            is '\''
                or '.'
                or ':'
                or 0xb7
                or 0x387
                or 0x55f
                or 0x5f4
                or 0x2018
                or 0x2019
                or 0x2024
                or 0x2027
                or 0xfe13
                or 0xfe52
                or 0xfe55
                or 0xff07
                or 0xff0e
                or 0xff1a;

    private static bool IsCased(Rune rune) =>
        Rune.GetUnicodeCategory(rune) <= UnicodeCategory.TitlecaseLetter
        || rune.Value
            is 0xaa
                or 0xba
                or (>= 0x2160 and <= 0x217f)
                or (>= 0x24b6 and <= 0x24e9)
                or (>= 0x1f130 and <= 0x1f149)
                or (>= 0x1f150 and <= 0x1f169)
                or (>= 0x1f170 and <= 0x1f189);
}
