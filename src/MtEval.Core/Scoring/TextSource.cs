using MtEval.Core.Formats;
using MtEval.Core.Formats.Decoding;
using MtEval.Core.Runtime;
using MtEval.Core.Text;

namespace MtEval.Core.Scoring;

/// <summary>Segments of text whose number is known before any is scored.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Count">All the lines.</param>
/// <param name="Required">The lines up to the last that must be matched. Those after it are blank, and may be surplus.</param>
/// <param name="Lines">Reads the lines afresh.</param>
internal sealed record TextSource(string Name, int Count, int Required, Func<IEnumerable<string>> Lines)
{
    /// <summary>Reads the file through once, keeping nothing, so that any fault in it shows before the first result.</summary>
    public static FSharpResult<TextSource, EvalError> Scan(InputFile file) =>
        Results.Of(() =>
        {
            using var lines = new LineSplitter(file, Limits.LineCharacters);
            var (count, required) = (0, 0);
            while (lines.TryRead(out var line))
                (count, required) = (count + 1, Characters.IsBlank(line) ? required : count + 1);
            return new TextSource(file.Name, count, required, file.Lines);
        });

    public static TextSource Scan(string name, Func<IEnumerable<string>> read)
    {
        var (count, required) = (0, 0);
        foreach (var line in read())
            (count, required) = (count + 1, Characters.IsBlank(line) ? required : count + 1);
        return new TextSource(name, count, required, read);
    }

    /// <summary>Texts that the user listed, where every blank one counts.</summary>
    public static TextSource Exactly(string name, IReadOnlyList<string> lines) => new(name, lines.Count, lines.Count, () => lines);

    /// <summary>Several sources as one, each line combined from theirs. They must agree in length, surplus blank lines aside.</summary>
    public static TextSource Merge(IReadOnlyList<TextSource> sources, Func<string[], string> combine)
    {
        var (count, required) = CommonLength(sources);
        return new TextSource(Names(sources), count, required, () => Zip(sources, count).Select(combine));
    }

    public static string Names(IReadOnlyList<TextSource> sources) => string.Join(", ", sources.Select(source => source.Name));

    public static (int Count, int Required) CommonLength(IReadOnlyList<TextSource> sources)
    {
        TextSource longest = sources[0],
            shortest = sources[0];
        foreach (var source in sources)
        {
            longest = source.Required > longest.Required ? source : longest;
            shortest = source.Count < shortest.Count ? source : shortest;
        }
        return shortest.Count >= longest.Required
            ? (shortest.Count, longest.Required)
            : throw Mismatch(shortest.Name, shortest.Count, longest.Name, longest.Required);
    }

    public static EvalException Mismatch(string name, int count, string otherName, int otherCount) =>
        new(
            new EvalError(
                ErrorKind.CountMismatch,
                $"The numbers of segments differ: {count} in {name}, but {otherCount} in {otherName}.",
                name
            )
        );

    /// <summary>The first <paramref name="count"/> lines of all the sources, side by side.</summary>
    public static IEnumerable<string[]> Zip(IReadOnlyList<TextSource> sources, int count)
    {
        var readers = sources.Select(source => source.Lines().GetEnumerator()).ToArray();
        try
        {
            for (var line = 1; line <= count; line++)
            {
                var row = new string[readers.Length];
                for (var i = 0; i < row.Length; i++)
                {
                    row[i] = readers[i].MoveNext()
                        ? readers[i].Current
                        : throw new Location(sources[i].Name, line).Fault(
                            ErrorKind.UnreadableFile,
                            "The file changed while it was being read."
                        );
                }

                yield return row;
            }
        }
        finally
        {
            foreach (var reader in readers)
                reader.Dispose();
        }
    }

    /// <summary>The whole source as a single segment.</summary>
    public TextSource Joined() => Exactly(Name, [string.Join('\n', Lines())]);
}
