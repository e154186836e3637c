namespace MtEval.Core.Joining;

/// <summary>Finds where two texts of unequal length part: before that their lines fit from the start, and after it from the end.</summary>
internal static class Parting
{
    // The summed likeness that counts as evidence, about that of four lines.
    private const double Evidence = 1.5;

    /// <summary>The first row after they part; null where there is no evidence.</summary>
    public static int? Find(Track own, Track other)
    {
        var shared = Math.Min(own.Required, other.Required);
        var fromStart = Likenesses(own, other, shared, 0, 0);
        var fromEnd = Likenesses(own, other, shared, own.Required - shared, other.Required - shared);
        var lead = 0.0;
        var best = (Lead: 0.0, Row: 0);
        foreach (var (index, gain) in fromStart.Zip(fromEnd, (a, b) => a - b).Index())
        {
            lead += gain;
            best = lead > best.Lead ? (lead, index + 1) : best;
        }

        return Math.Max(best.Lead, best.Lead - lead) >= Evidence ? best.Row : null;
    }

    private static IEnumerable<double> Likenesses(Track own, Track other, int count, int ownStart, int otherStart)
    {
        var a = new Trigrams();
        var b = new Trigrams();
        return Texts(own, ownStart).Zip(Texts(other, otherStart), (first, second) => a.Fill(first).Likeness(b.Fill(second)));

        IEnumerable<string?> Texts(Track track, int start) =>
            track.Read(start + count).Skip(start).Select(row => row.References.FirstOrDefault() ?? row.Candidate);
    }
}
