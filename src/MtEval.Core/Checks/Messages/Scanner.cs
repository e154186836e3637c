namespace MtEval.Core.Checks;

/// <summary>Reads a message from left to right. The first flaw ends the reading.</summary>
internal sealed class Scanner(string text)
{
    /// <summary>No program nests its messages this deep.</summary>
    public const int MostDepth = 50;

    public int At { get; set; }

    public string? Flaw { get; private set; }

    public bool AtEnd => At >= text.Length;

    /// <summary>The character at an offset from here; 0 outside the text.</summary>
    public char this[int offset] => (uint)(At + offset) < text.Length ? text[At + offset] : '\0';

    public ReadOnlySpan<char> Rest => text.AsSpan(Math.Min(At, text.Length));

    public char Next() => text[At++];

    public bool Take(string expected)
    {
        var isThere = Rest.StartsWith(expected);
        At += isThere ? expected.Length : 0;
        return isThere;
    }

    public string TakeWhile(Func<char, bool> holds, int most = int.MaxValue)
    {
        var start = At;
        while (!AtEnd && At - start < most && holds(text[At]))
            At++;
        return Since(start);
    }

    public string TakeDigits() => TakeWhile(char.IsAsciiDigit);

    public void SkipSpace() => TakeWhile(char.IsWhiteSpace);

    public string Since(int start) => text[start..At];

    public void Expect(string expected, string flaw)
    {
        if (!Take(expected))
            Fail(flaw);
    }

    public void Fail(string flaw)
    {
        Flaw ??= flaw;
        At = text.Length;
    }
}
