using MtEval.Core.Joining.Fit;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Keys;

/// <summary>Finds where two texts of unequal length part: before that their lines fit from the start, and after it from the end.</summary>
internal static class Parting
{
    // The summed likeness that counts as evidence, about that of four lines.
    private const double Evidence = 1.5;

    /// <summary>The error about their counts, with the line where there is evidence of one.</summary>
    public static EvalError Explain(EvalError counts, Track own, Track other, string wayOut = "")
    {
        var shared = Math.Min(own.Required, other.Required);
        var fromStart = Likenesses(own, other, shared, 0, 0);
        var fromEnd = Likenesses(own, other, shared, own.Required - shared, other.Required - shared);
        var (lead, most, place) = (0.0, 0.0, 0);
        foreach (var (index, gain) in fromStart.Zip(fromEnd, (a, b) => a - b).Index())
        {
            if ((lead += gain) > most)
                (most, place) = (lead, index + 1);
        }

        var where = "";
        if (Math.Max(most, most - lead) >= Evidence)
        {
            where =
                place < shared
                    ? $" They part near line {own.At(place).Line} of {own.Origin}."
                    : $" They agree as far as line {own.At(place - 1).Line} of {own.Origin}.";
        }
        return new EvalError(counts.Kind, counts.Message + where + wayOut, counts.Source);
    }

    private static IEnumerable<double> Likenesses(Track own, Track other, int count, int ownStart, int otherStart)
    {
        var (a, b) = (new Trigrams(), new Trigrams());
        return Texts(own, ownStart).Zip(Texts(other, otherStart), (first, second) => a.Fill(first).Likeness(b.Fill(second)));

        IEnumerable<string?> Texts(Track track, int start) =>
            track.Read(start + count).Skip(start).Select(row => row.References.FirstOrDefault() ?? row.Candidate);
    }
}
