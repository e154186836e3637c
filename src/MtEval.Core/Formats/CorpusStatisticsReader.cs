using System.Collections.Frozen;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats;

/// <summary>The weighted n-gram authors' format: <c>&lt;CorpStat&gt;;tokens;texts</c>, then lines of <c>word;frequency;texts</c>.</summary>
internal static class CorpusStatisticsReader
{
    private const string Header = "<CorpStat>";

    public static FSharpResult<CorpusStatistics, EvalError> Read(InputFile file) =>
        CodePages
            .Read(file, readable => Result.Of(() => readable.Lines().ToArray()))
            .Bind(lines =>
                lines
                    .Index()
                    .Where(line => !Characters.IsBlank(line.Item))
                    .Traverse(line => Parse(line.Item.Trim(), file.At(line.Index + 1)))
            )
            .Bind(entries =>
            {
                var words = new Dictionary<string, WordFrequency>();
                foreach (var (_, word, frequency) in entries)
                    words[word] = frequency;
                return words.Remove(Header, out var size)
                    ? Result.Ok(
                        new CorpusStatistics(
                            size.Count,
                            size.Texts,
                            words.ToFrozenDictionary(),
                            Fingerprint.Of(string.Join('\n', entries.Select(entry => entry.Line)))
                        )
                    )
                    : Result.Fail<CorpusStatistics>(
                        file.At(1).Error(ErrorKind.InvalidTable, $"The line {Header};tokens;texts is missing.")
                    );
            });

    private static FSharpResult<(string Line, string Word, WordFrequency Frequency), EvalError> Parse(string line, Location at) =>
        line.Split(';') is [_, .., var frequency, var texts] fields
        && Numbers.TryParse(frequency, out var count)
        && count is >= 0 and <= 1e15
        && Numbers.TryParseCount(texts, out var textCount)
            ? Result.Ok((line, string.Join(';', fields[..^2]), new WordFrequency((long)count, textCount)))
            : Result.Fail<(string, string, WordFrequency)>(
                at.Error(ErrorKind.InvalidTable, $"Expected word;frequency;texts, but found {Location.Quote(line)}.")
            );
}
