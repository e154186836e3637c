using System.Collections;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

internal static class PipedLists
{
    public static bool IsOne(PSObject? value) =>
        !PipedRows.IsText(value) && (value!.BaseObject is NBestList || Values.Member(value, nameof(NBestList.Candidates)) is not null);

    /// <summary>One of our lists, also from a job or a file, or a user's object with Candidates and an optional Id, which defaults to its position.</summary>
    public static FSharpResult<NBestList, EvalError> Read(PSObject value, int position)
    {
        if (value.BaseObject is NBestList own)
            return FSharpResult<NBestList, EvalError>.NewOk(own);

        object?[] candidates = Values.Unwrap(Values.Member(value, nameof(NBestList.Candidates))) switch
        {
            null => [],
            IEnumerable several and not string => [.. several.Cast<object?>()],
            var text => [.. Values.Texts(text)],
        };
        var id = Values.Number(Values.Member(value, nameof(NBestList.Id))) ?? position;
        var listed = NBestLists.Create(
            id is >= 0 and <= int.MaxValue && double.IsInteger(id) ? (int)id : -1,
            candidates.Select(ReadCandidate)
        );

        // What the list was read from has its features too, and serves as long as nobody has changed the list since.
        return
            Values.Name(Values.Member(value, nameof(NBestList.Raw))) is { } raw
            && NBestLists.Parse(raw) is { IsOk: true } whole
            && listed.IsOk
            && whole.ResultValue.Id == listed.ResultValue.Id
            && whole
                .ResultValue.Candidates.Select(candidate => candidate.Text)
                .SequenceEqual(listed.ResultValue.Candidates.Select(candidate => candidate.Text))
            ? whole
            : listed;
    }

    private static FSharpChoice<string, NBestCandidate> ReadCandidate(object? candidate) =>
        Values.Unwrap(candidate) is NBestCandidate own
            ? FSharpChoice<string, NBestCandidate>.NewChoice2Of2(own)
            : FSharpChoice<string, NBestCandidate>.NewChoice1Of2(
                Values.Text(
                    candidate is null ? null : Values.Member(PSObject.AsPSObject(candidate), nameof(NBestCandidate.Text)) ?? candidate
                )
            );
}
