using MtEval.Core.Formats;
using MtEval.Core.Formats.Trees;
using MtEval.Core.Metrics;
using MtEval.Core.Scoring;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>Builds references from the parameters that give them.</summary>
internal static class ReferenceInput
{
    private const string ParameterName = "-Reference";

    public static ReferenceSet FromFiles(InputFile[] files, Func<InputFile, TextSource> read, RunContext context)
    {
        if (files.Length > 1 && files.DistinctBy(file => file.Name).Count() < files.Length)
            context.Warn("A reference file is given twice, and counts as two translators.");
        return ReferenceSet.FromTexts(context.Map(files.Length, i => read(files[i])));
    }

    /// <summary>Element i is segment i's reference, or an array of its references. A single element may serve all candidates.</summary>
    public static ReferenceSet FromValues(object?[] values, bool oneServesAll)
    {
        Segment[] segments = [.. values.Select((value, index) => Segment.From(index + 1, Values.Texts(value)))];
        return segments is [var only] && oneServesAll
            ? ReferenceSet.ForAll(ParameterName, only)
            : ReferenceSet.FromSegments(ParameterName, segments);
    }

    /// <summary>Each file of trees is one more translator, after the <paramref name="translators"/> of any plain references.</summary>
    public static ReferenceSet WithTrees(ReferenceSet? plain, int translators, InputFile[] files) =>
        files
            .Index()
            .Aggregate(
                plain,
                (references, file) =>
                {
                    var trees = ReferenceSet.FromTrees(file.Item.Name, [.. TreeReader.Read(file.Item).OrThrow()]);
                    return references?.Beside(trees, translators + file.Index) ?? trees;
                }
            )!;

    public static TextSource Scan(InputFile file) => TextSource.Scan(file).OrThrow();
}
