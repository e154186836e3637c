using System.Globalization;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Keys;

internal static class Cues
{
    /// <summary>The first cue that is not on screen together with its counterpart for half of the longer one's time.</summary>
    public static EvalError? Mismatch(Track rows, Track other)
    {
        foreach (var (own, counterpart) in rows.Entries.Zip(other.Entries))
        {
            if (
                (own.Row.Times, counterpart.Row.Times) is ({ } a, { } b)
                && a != b
                && 2L * (Math.Min(a.End, b.End) - Math.Max(a.Start, b.Start)) < Math.Max(a.End - a.Start, b.End - b.Start)
            )
            {
                return own.At.Error(
                    ErrorKind.IdMismatch,
                    $"The cues do not correspond: this one runs {Spell(a)}, but that in {counterpart.At} runs {Spell(b)}."
                );
            }
        }
        return null;
    }

    private static string Spell((int Start, int End) times) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"from {TimeSpan.FromMilliseconds(times.Start):hh\\:mm\\:ss\\.fff} to {TimeSpan.FromMilliseconds(times.End):hh\\:mm\\:ss\\.fff}"
        );
}
