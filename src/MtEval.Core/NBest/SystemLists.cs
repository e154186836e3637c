using MtEval.Core.Runtime;
using MtEval.Core.Scoring;

namespace MtEval.Core.NBest;

internal static class SystemLists
{
    /// <summary>A list for each of the first <paramref name="count"/> lines, with a candidate from each system.</summary>
    public static IEnumerable<NBestList> From(IReadOnlyList<TextSource> systems, int count) =>
        TextSource
            .Zip(systems, count)
            .Select(
                (texts, id) =>
                    new NBestList(
                        id,
                        [
                            .. texts.Select(
                                (text, s) => new NBestCandidate(text, Features.None, null, new Location(systems[s].Name, id + 1))
                            ),
                        ],
                        NBestFormat.Systems
                    )
            );
}
