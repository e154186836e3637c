using System.Collections.Concurrent;
using System.Text;

namespace MtEval.PowerShell.Hosting;

/// <summary>Names cut to a column's width. A view sees one row at a time, so the cuts are remembered, and no two names get the same.</summary>
internal static class ShortNames
{
    private const int MostRemembered = 100_000;

    private static readonly ConcurrentDictionary<string, string> Owners = new();

    public static string Of(string name, int width)
    {
        if (2 * name.Length <= width || name.EnumerateRunes().Sum(Cells) <= width)
            return name;
        if (Owners.Count > MostRemembered)
            Owners.Clear();
        return Cuts(name, width).First(cut => Owners.GetOrAdd(cut, name) == name);
    }

    // Both ends; then the start, and the place where it differs from the name that has that cut; then both ends and a number.
    private static IEnumerable<string> Cuts(string name, int width)
    {
        var usual = Ends(name, width);
        yield return usual;
        var shared = name.AsSpan().CommonPrefixLength(Owners.GetValueOrDefault(usual));
        yield return $"{Start(name, width / 3)}\u2026{Start(name[Math.Max(0, shared - 3)..], width - width / 3 - 2)}\u2026";
        for (var number = 2; ; number++)
            yield return $"{Ends(name, width - $"~{number}".Length)}~{number}";
    }

    private static string Ends(string name, int width) =>
        $"{Start(name, width / 2)}\u2026{string.Concat(Within(name.EnumerateRunes().Reverse(), (width - 1) / 2).Reverse())}";

    private static string Start(string name, int width) => string.Concat(Within(name.EnumerateRunes(), width));

    private static IEnumerable<Rune> Within(IEnumerable<Rune> runes, int width) => runes.TakeWhile(rune => (width -= Cells(rune)) >= 0);

    // East Asian letters and emoji take two.
    private static int Cells(Rune rune) => rune.Value >= 0x2e80 ? 2 : 1;
}
