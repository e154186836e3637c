namespace MtEval.Core.Formats.TestSets;

/// <summary>One way to keep translations in a file.</summary>
/// <param name="Name">What the plan and <c>-Format</c> call it.</param>
/// <param name="Extensions">The endings of its files' names, set apart by spaces. A folder stands for such files.</param>
/// <param name="Evidence">What <paramref name="Fits"/> looks for, as a reason.</param>
/// <param name="Fits">Whether a file is in it, given that it is in none before it in the list.</param>
/// <param name="Read">Gives its rows, lazily; null for plain lines, which stay on disk.</param>
internal sealed record Format(
    string Name,
    string Extensions,
    string Evidence,
    Func<FileHead, ReadOptions, bool> Fits,
    Func<InputFile, ReadOptions, IEnumerable<TestRow>>? Read
)
{
    public bool HasExtension(string extension) => extension != "" && Extensions.Split(' ').Contains(extension[1..]);
}
