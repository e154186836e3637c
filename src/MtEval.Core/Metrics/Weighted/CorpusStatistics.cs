using MtEval.Core.Formats;
using MtEval.Core.Runtime;
using MtEval.Core.Text;

namespace MtEval.Core.Metrics.Weighted;

/// <summary>A background corpus: its size, and for each word its frequency and the number of texts that have it.</summary>
internal sealed record CorpusStatistics(long Tokens, int Texts, IReadOnlyDictionary<string, WordFrequency> Words, string Fingerprint)
{
    private const string Header = "<CorpStat>";

    public static CorpusStatistics Empty { get; } = new(0, 0, new Dictionary<string, WordFrequency>(), "none");

    /// <summary>Reads the authors' format: <c>&lt;CorpStat&gt;;tokens;texts</c>, then lines of <c>word;frequency;texts</c>.</summary>
    public static FSharpResult<CorpusStatistics, EvalError> Read(InputFile file) =>
        Results.Of(() =>
        {
            var words = new Dictionary<string, WordFrequency>();
            var entries = new List<string>();
            foreach (var (index, line) in file.Lines().Index().Where(line => !Characters.IsBlank(line.Item)))
            {
                if (
                    line.Trim().Split(';') is not [_, .., var frequency, var texts] fields
                    || !Numbers.TryParse(frequency, out var count)
                    || count is < 0 or > 1e15
                    || !Numbers.TryParseCount(texts, out var textCount)
                )
                {
                    throw file.At(index + 1)
                        .Fault(ErrorKind.InvalidTable, $"Expected word;frequency;texts, but found {Location.Quote(line)}.");
                }
                words[string.Join(';', fields[..^2])] = new WordFrequency((long)count, textCount);
                entries.Add(line.Trim());
            }
            return words.Remove(Header, out var size)
                ? new CorpusStatistics(size.Count, size.Texts, words, Runtime.Fingerprint.Of(string.Join('\n', entries)))
                : throw file.At(1).Fault(ErrorKind.InvalidTable, $"The line {Header};tokens;texts is missing.");
        });
}

internal readonly record struct WordFrequency(long Count, int Texts);
