namespace MtEval.Core.NBest.Oracles;

/// <summary>Each oracle's rank before and after its list was reordered: the paper's Table 5.</summary>
internal sealed record OracleMovement(Metric Metric, LanguagePair Pair, ImmutableArray<(int Before, int After)> Ranks, int Top)
{
    public IEnumerable<int> Gains => Ranks.Select(rank => rank.Before - rank.After);

    public int IntoTop => Ranks.Count(rank => rank.Before > Top && rank.After <= Top);

    public int OutOfTop => Ranks.Count(rank => rank.Before <= Top && rank.After > Top);

    public static FSharpResult<OracleMovement, EvalError> Between(IReadOnlyList<Oracle> before, IReadOnlyList<Oracle> after, int top)
    {
        var earlier = before.ToDictionary(oracle => oracle.Id);
        var alone = before
            .ExceptBy(after.Select(oracle => oracle.Id), oracle => oracle.Id)
            .Concat(after.Where(oracle => !earlier.ContainsKey(oracle.Id)))
            .FirstOrDefault();
        return alone is not null
            ? Result.Fail<OracleMovement>(
                alone.Top.Origin.Error(ErrorKind.IdMismatch, $"List {alone.Id} is on only one side of the comparison.")
            )
            : after
                .Traverse(oracle =>
                    oracle.ListLength == earlier[oracle.Id].ListLength && Math.Abs(oracle.Score - earlier[oracle.Id].Score) <= Numbers.Tie
                        ? Result.Ok((earlier[oracle.Id].Rank, oracle.Rank))
                        : Result.Fail<(int, int)>(
                            oracle.Top.Origin.Error(
                                ErrorKind.IdMismatch,
                                $"List {oracle.Id} does not have the same candidates before and after, so its oracle cannot be followed. Cut lists with -ListLength when they are rescored, not afterwards."
                            )
                        )
                )
                .Map(ranks => new OracleMovement(after[0].Metric, after[0].Pair, ranks, top));
    }
}
