using System.Collections;
using MtEval.PowerShell.Hosting;
using CoreLists = MtEval.Core.NBest;

namespace MtEval.PowerShell.Input;

internal static class PipedLists
{
    /// <summary>One of our lists, or a user's object with Candidates and an optional Id, which defaults to its position.</summary>
    public static CoreLists.NBestList Read(PSObject value, int position)
    {
        if (value.BaseObject is NBestList own)
            return own.List;
        var origin = new Location("the piped lists", position + 1);
        object?[] candidates = Values.Unwrap(Values.Member(value, "Candidates")) switch
        {
            null => [],
            IEnumerable several and not string => [.. several.Cast<object?>()],
            var text => [.. Values.Texts(text)],
        };
        var id = Values.Number(Values.Member(value, "Id")) ?? position;
        if (candidates.Length == 0 || id is < 0 or > int.MaxValue || !double.IsInteger(id))
        {
            throw origin.Fault(
                ErrorKind.InvalidInput,
                "Expected a list from Import-NBestList, or an object with Candidates and an optional Id from 0."
            );
        }

        return new CoreLists.NBestList(
            (int)id,
            [.. candidates.Select(candidate => ReadCandidate(candidate, origin))],
            CoreLists.NBestFormat.Systems
        );
    }

    private static CoreLists.NBestCandidate ReadCandidate(object? candidate, Location origin) =>
        Values.Unwrap(candidate) is NBestCandidate own
            ? own.Candidate with
            {
                Before = "",
                After = "",
            }
            : new(
                Values.Text(candidate is null ? null : Values.Member(PSObject.AsPSObject(candidate), "Text") ?? candidate),
                CoreLists.Features.None,
                null,
                origin
            );
}
