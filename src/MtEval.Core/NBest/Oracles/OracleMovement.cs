using MtEval.Core.Runtime;

namespace MtEval.Core.NBest.Oracles;

/// <summary>Each oracle's rank before and after its list was reordered: the paper's Table 5.</summary>
internal sealed record OracleMovement(IReadOnlyList<(int Before, int After)> Ranks, int Top)
{
    public IEnumerable<int> Gains => Ranks.Select(rank => rank.Before - rank.After);

    public int IntoTop => Ranks.Count(rank => rank.Before > Top && rank.After <= Top);

    public int OutOfTop => Ranks.Count(rank => rank.Before <= Top && rank.After > Top);

    public static OracleMovement Between(IReadOnlyList<Oracle> before, IReadOnlyList<Oracle> after, int top)
    {
        var earlier = before.ToDictionary(oracle => oracle.Id);
        if (
            before
                .ExceptBy(after.Select(oracle => oracle.Id), oracle => oracle.Id)
                .Concat(after.Where(oracle => !earlier.ContainsKey(oracle.Id)))
                .FirstOrDefault() is
            { } alone
        )
        {
            throw alone.Top.Origin.Fault(ErrorKind.IdMismatch, $"List {alone.Id} is on only one side of the comparison.");
        }

        if (
            after.FirstOrDefault(oracle =>
                oracle.ListLength != earlier[oracle.Id].ListLength || Math.Abs(oracle.Score - earlier[oracle.Id].Score) > Numbers.Tie
            ) is
            { } changed
        )
        {
            throw changed.Top.Origin.Fault(
                ErrorKind.IdMismatch,
                $"List {changed.Id} does not have the same candidates before and after, so its oracle cannot be followed."
            );
        }

        return new OracleMovement([.. after.Select(oracle => (earlier[oracle.Id].Rank, oracle.Rank))], top);
    }
}
