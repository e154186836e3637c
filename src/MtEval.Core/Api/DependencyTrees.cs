using MtEval.Core.Formats.Decoding;
using MtEval.Core.Formats.Trees;
using MtEval.Core.Scrambling;
using MtEval.Core.Text.Parsing;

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

    /// <summary>Parses one segment of Japanese. Its tree has a root for each sentence, and no nodes if the segment is blank.</summary>
    /// <param name="text">The segment.</param>
    /// <param name="number">Its place among the segments, from 1.</param>
    public static FSharpResult<DependencyTree, EvalError> Parse(string text, int number = 1)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parse(text, new Location("the text", number));
    }

    /// <summary>As <see cref="Parse(string, int)"/>, for each line of a file, lazily, ending with the error that stopped them, if one did.</summary>
    public static IEnumerable<FSharpResult<DependencyTree, EvalError>> ParseLines(InputFile file, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        return CodePages.Stream(file.In(context ?? RunContext.Quiet), decoded => Result.Stream(() => decoded.Lines().Select(ParseLine)));

        DependencyTree ParseLine(string line, int index) => Parse(line, file.At(index + 1)).OrThrow();
    }

    /// <summary>Writes Japanese trees in CaboCha's lattice.</summary>
    public static Feed<DependencyTree, Unit> Write(OutputFile output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var hasTrees = false;
        return new(Add, Finish);

        EvalError? Add(DependencyTree tree)
        {
            if (tree.Tree is { IsEmpty: false, IsJapanese: false })
                return tree.Tree.Start.Error(ErrorKind.InvalidTree, "CaboCha's lattice holds only Japanese, and this tree is not.");

            output.WriteLines(LatticeWriter.Lines(tree.Tree));
            hasTrees = true;
            return null;
        }

        FSharpResult<Unit, EvalError> Finish() =>
            hasTrees
                ? Result.Ok(output.Commit())
                : Result.Fail<Unit>(ErrorKind.MissingInput, "There are no trees to write, so the file is left as it was.");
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

    private static FSharpResult<DependencyTree, EvalError> Parse(string text, Location at) =>
        JapaneseParser.Load().Bind(parser => Result.Of(() => new DependencyTree(parser.Parse(text, at.Line, at))));
}
