namespace MtEval.Core.NBest.Oracles;

/// <summary>Follows the oracles from the lists before to those that it is given.</summary>
internal sealed class MovementStudy(
    ListScoring scoring,
    IEnumerable<FSharpResult<CandidateList, EvalError>> before,
    MovementOptions options
) : IListStudy<OracleMovement>
{
    private readonly OracleSearch _after = new(scoring, options.ListLength ?? int.MaxValue);

    public void Add(CandidateList list) => _after.Add(list);

    public IEnumerable<OracleMovement> Finish()
    {
        var after = _after.Finish().ToList();
        using var search = new OracleSearch(scoring.Again(), options.ListLength ?? int.MaxValue);
        var movement = before
            .Traverse(list =>
                list.Map(read =>
                {
                    search.Add(read);
                    return read.Id;
                })
            )
            .Bind(_ => OracleMovement.Between([.. search.Finish()], after, options.Top));
        yield return movement.IsOk ? movement.ResultValue : throw new EvalException(movement.ErrorValue);
    }

    public void Dispose() => _after.Dispose();
}
