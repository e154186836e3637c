using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

internal static class TestSetFiles
{
    /// <summary>Reads a test set. A wildcard of systems easily takes in the references or the source beside them, and that is worth a warning.</summary>
    public static TestSet Read(MtEvalCmdlet cmdlet, TestSetInput input, string[]? patterns, bool hasPipedFiles)
    {
        var set = TestSets.Read(input, cmdlet.Context).OrStop();
        if (!hasPipedFiles && patterns?.Any(WildcardPattern.ContainsWildcardCharacters) != true)
            return set;
        Warn("a reference", input.References);
        Warn("the source", input.Sources);
        return set;

        void Warn(string role, ImmutableArray<InputFile> files)
        {
            var strays = input.Systems.Concat(input.Files).Select(file => file.Name).Where(Paths.IsAmong(files)).ToHashSet();
            var scored =
                strays.Count == 0
                    ? []
                    : set.Plan.Where(row => row.Role == "Candidate" && row.Unmatched < row.Segments && strays.Contains(row.Path));
            if (scored.FirstOrDefault() is { } first)
            {
                cmdlet.Context.Warn(
                    $"{first.Path} is {role}, and is also among the systems' files, so it is scored as a system. Narrow the wildcard if that is not meant."
                );
            }
        }
    }
}
