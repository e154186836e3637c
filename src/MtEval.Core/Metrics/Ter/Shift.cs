namespace MtEval.Core.Metrics.Ter;

/// <summary>A move of <see cref="Length"/> words from <see cref="Start"/> to before the word at <see cref="Target"/>.</summary>
internal readonly record struct Shift(int Start, int Length, int Target)
{
    /// <summary>Among equal gains, TER prefers the longer shift, then the earlier start, then the earlier target.</summary>
    public bool WinsTieWith(Shift other) =>
        Length != other.Length ? Length > other.Length
        : Start != other.Start ? Start < other.Start
        : Target < other.Target;

    public void Apply<T>(ReadOnlySpan<T> words, Span<T> shifted)
    {
        // A target within the moved words counts from after their removal, as in sacreBLEU.
        var newStart = Target > Start + Length ? Target - Length : Math.Min(Target, words.Length - Length);
        words.CopyTo(shifted);
        if (newStart < Start)
            words[newStart..Start].CopyTo(shifted[(newStart + Length)..]);
        else
            words[(Start + Length)..(newStart + Length)].CopyTo(shifted[Start..]);
        words.Slice(Start, Length).CopyTo(shifted[newStart..]);
    }
}
