using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.Trees;
using MtEval.Core.Scrambling;

namespace MtEval.Core;

/// <summary>Dependency trees and their word orders. To score against them, give <see cref="TestSetInput.ReferenceTrees"/>.</summary>
public static class DependencyTrees
{
    /// <summary>A tree for each sentence that is not empty, lazily, ending with the error that stopped them, if one did.</summary>
    public static IEnumerable<FSharpResult<DependencyTree, EvalError>> Read(InputFile file, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        return CodePages
            .Stream(file.In(context ?? RunContext.Quiet), TreeReader.Read)
            .Where(tree => tree.IsError || !tree.ResultValue.IsEmpty)
            .Select(tree => tree.Map(read => new DependencyTree(read)));
    }

    /// <summary>The number of orders that a method allows, found without listing them.</summary>
    public static OrderCount CountOrders(DependencyTree tree, ScrambleMethod method = ScrambleMethod.Constrained)
    {
        ArgumentNullException.ThrowIfNull(tree);
        return new OrderCount(new OrderSpace(tree.Tree, method), method);
    }

    /// <summary>The sentence in each of those orders, lazily, the written one first.</summary>
    public static IEnumerable<string> Scramble(DependencyTree tree, ScrambleMethod method = ScrambleMethod.Constrained)
    {
        ArgumentNullException.ThrowIfNull(tree);
        return new OrderSpace(tree.Tree, method).Sentences();
    }
}
