using System.Numerics;

namespace MtEval.Core.Scrambling;

/// <summary>A subtree that may move. It bars later siblings from moving ahead of it: all of them, all but accusatives, or none.</summary>
internal sealed record Phrase(int Node, bool IsAccusative = false, bool BarsAll = false, bool BarsNonAccusatives = false)
{
    public bool Bars(Phrase later) => BarsAll || (BarsNonAccusatives && !later.IsAccusative);
}

/// <summary>
/// Siblings that share their places. An order lists indices into <c>Phrases</c>. Each order arises once from inserting the phrases,
/// last first, each at some depth into those after it; how deep it can go depends only on the accusatives that lead them.
/// </summary>
internal sealed record SiblingGroup(ImmutableArray<Phrase> Phrases)
{
    public int[] Written => [.. Enumerable.Range(0, Phrases.Length)];

    public BigInteger CountOrders()
    {
        if (!Phrases.Any(phrase => phrase.BarsNonAccusatives && !phrase.BarsAll))
        {
            return Phrases
                .Index()
                .Aggregate(BigInteger.One, (count, entry) => count * (entry.Item.BarsAll ? 1 : Phrases.Length - entry.Index));
        }

        // ways[k] counts the orders of the phrases inserted so far that begin with exactly k accusatives.
        BigInteger[] ways = [1];
        foreach (var (placed, phrase) in Phrases.Reverse().Index())
        {
            var next = new BigInteger[ways.Length + (phrase.IsAccusative ? 1 : 0)];
            var longerLeads = BigInteger.Zero;
            for (var lead = ways.Length - 1; lead >= 0; lead--)
            {
                longerLeads += ways[lead];
                if (!phrase.BarsAll && !phrase.BarsNonAccusatives)
                    next[lead] += ways[lead] * (placed - lead);
                if (phrase.IsAccusative)
                    next[lead + 1] += ways[lead] * (phrase.BarsAll ? 1 : lead + 1);
                else if (!phrase.BarsAll || lead == 0)
                    next[lead] += longerLeads;
            }
            ways = next;
        }
        return ways.Aggregate(BigInteger.Add);
    }

    /// <summary>Steps to the next allowed order. After the last it returns false, with the written order restored.</summary>
    public bool Advance(int[] order)
    {
        // The phrases before this one are at the front, in written order, so only later ones follow it.
        for (var phrase = 0; phrase < order.Length; phrase++)
        {
            var at = Array.IndexOf(order, phrase, phrase);
            if (at + 1 < order.Length && !Phrases[phrase].Bars(Phrases[order[at + 1]]))
            {
                (order[at], order[at + 1]) = (order[at + 1], order[at]);
                return true;
            }
            Array.Copy(order, phrase, order, phrase + 1, at - phrase);
            order[phrase] = phrase;
        }
        return false;
    }

    /// <summary>Every allowed order, lazily.</summary>
    public IEnumerable<int[]> Orders()
    {
        var order = Written;
        do yield return [.. order];
        while (Advance(order));
    }

    /// <summary>The allowed orders that moving one phrase gives.</summary>
    public IEnumerable<int[]> Neighbours(int[] order)
    {
        foreach (var (from, step) in Enumerable.Range(0, order.Length).SelectMany(from => new[] { (from, -1), (from, 1) }))
        {
            int[] moved = [.. order];
            for (var at = from; at + step >= 0 && at + step < order.Length; at += step)
            {
                var left = Math.Min(at, at + step);
                if (moved[left] < moved[left + 1] && Phrases[moved[left]].Bars(Phrases[moved[left + 1]]))
                    break;
                (moved[left], moved[left + 1]) = (moved[left + 1], moved[left]);
                yield return [.. moved];
            }
        }
    }

    /// <summary>The phrases sorted by a key, as far as the bars allow.</summary>
    public int[] SortedBy(Func<int, double?> keyOfNode)
    {
        var order = Written;
        for (var phrase = 1; phrase < order.Length; phrase++)
        {
            for (var at = phrase; at > 0 && MayPass(Phrases[order[at - 1]], Phrases[phrase]); at--)
                (order[at - 1], order[at]) = (order[at], order[at - 1]);
        }
        return order;

        bool MayPass(Phrase ahead, Phrase moving) =>
            !ahead.Bars(moving) && keyOfNode(moving.Node) is { } key && key < (keyOfNode(ahead.Node) ?? double.MaxValue);
    }
}
