using System.Text;
using System.Text.Unicode;

namespace MtEval.Core.Formats.Decoding;

/// <summary>What is known of a file's text from outside it.</summary>
/// <param name="Language">The target language, if anything declares it.</param>
/// <param name="Letters">The letters beyond ASCII of the texts that it is scored beside.</param>
internal sealed record TextEvidence(string? Language, ImmutableHashSet<char> Letters);

/// <summary>Finds the legacy code page of a file where the evidence settles it. A wrong guess is worse than a refusal.</summary>
internal static class CodePages
{
    private const int SampledBytes = 1 << 18;

    private static readonly int[] Readable = [1252, 1250, 1251, 932, 936];

    // Never chosen. But where one of them reads as well and differently, nothing is settled.
    private static readonly int[] Rivals = [1254, 1257, 28592, 850, 852, 10000, 20866, 866, 51932];

    /// <summary>Reads a file, and if its bytes do not decode, reads it again in the code page that the evidence shows.</summary>
    public static FSharpResult<T, EvalError> Read<T>(InputFile file, Func<InputFile, FSharpResult<T, EvalError>> read) =>
        Retry(file, read(file), read, null);

    public static FSharpResult<T, EvalError> Retry<T>(
        InputFile file,
        FSharpResult<T, EvalError> first,
        Func<InputFile, FSharpResult<T, EvalError>> read,
        TextEvidence? evidence
    )
    {
        if (
            !IsUndecoded(first)
            || file.Encoding is not null
            || Result.Of(() => Settle(Sample(file), evidence)) is not { IsOk: true, ResultValue: { } encoding }
        )
        {
            return first;
        }

        var second = read(file with { Encoding = encoding });
        if (IsUndecoded(second))
            return first;
        var name = encoding.CodePage == 936 ? "gbk" : encoding.WebName;
        file.Context.Warn(
            $"{file.Name} is not UTF-8. It is read as {name} (code page {encoding.CodePage}), which its letters show. -Encoding {name} confirms that, and UTF-8 avoids it."
        );
        return second;
    }

    /// <summary>The items of a lazy reader. If its bytes stop decoding, it goes on from there in the code page that the evidence shows.</summary>
    public static IEnumerable<FSharpResult<T, EvalError>> Stream<T>(
        InputFile file,
        Func<InputFile, IEnumerable<FSharpResult<T, EvalError>>> read
    )
    {
        var given = 0;
        foreach (var item in read(file))
        {
            if (
                IsUndecoded(item)
                && Retry(file, item.Map(_ => file), readable => Result.Of(() => readable.Lines().Count()).Map(_ => readable), null)
                    is { IsOk: true } decoded
            )
            {
                foreach (var later in read(decoded.ResultValue).Skip(given))
                    yield return later;
                yield break;
            }
            given++;
            yield return item;
        }
    }

    public static bool IsUndecoded<T>(FSharpResult<T, EvalError> result) =>
        result is { IsError: true, ErrorValue.Kind: ErrorKind.InvalidEncoding };

    public static Encoding? Settle(IReadOnlyList<byte[]> lines, TextEvidence? evidence)
    {
        // Sound UTF-8 beside other lines is a damaged or a joined file, and no code page reads both.
        if (lines.Count == 0 || lines.Any(line => line.Contains((byte)0)) || 10 * lines.Count(line => HasUtf8Letters(line)) > lines.Count)
            return null;

        var readings = Readable
            .Concat(Rivals)
            .Select(page => Reading.Of(page, lines))
            .OfType<Reading>()
            .DistinctBy(reading => reading.Text)
            .ToList();
        var language = Languages.Of(evidence?.Language);
        var fitting = readings.FindAll(reading => reading.Fits.Length > 0);
        if (fitting.Count == 0)
            fitting = readings.FindAll(reading => reading.FitsTwoLanguages);
        if (
            language is not null
            && (fitting.Count > 0 ? fitting : readings).FindAll(reading => reading.Suits(language)) is { Count: > 0 } suiting
        )
        {
            fitting = suiting;
        }

        if (fitting.Count != 1 && evidence is { Letters.Count: > 0 })
        {
            var ranked = (fitting.Count > 0 ? fitting : readings)
                .OrderByDescending(reading => reading.ShareIn(evidence.Letters))
                .Take(2)
                .ToList();
            var shares = ranked.ConvertAll(reading => reading.ShareIn(evidence.Letters));
            fitting = shares is [>= 0.5, ..] && shares[0] - shares.ElementAtOrDefault(1) >= 0.2 ? ranked[..1] : [];
        }
        return fitting is [var only] && Readable.Contains(only.Encoding.CodePage) ? only.Encoding : null;
    }

    // Legacy bytes form a valid pair by chance, but seldom most of a line's.
    private static bool HasUtf8Letters(ReadOnlySpan<byte> line)
    {
        var text = new char[line.Length];
        Utf8.ToUtf16(line, text, out _, out var length);
        var decoded = text.AsSpan(0, length);
        var broken = decoded.Count('\ufffd');
        return length - broken - (line.Length - line.ToArray().Count(value => value >= 0x80)) > 2 * broken;
    }

    /// <summary>The lines that are not ASCII, from the start of the file.</summary>
    private static List<byte[]> Sample(InputFile file)
    {
        using var source = new ByteSource(file);
        var lines = new List<byte[]>();
        var line = new List<byte>();
        var block = new byte[1 << 14];
        var sampled = 0;
        for (var read = 1; read > 0 && sampled < SampledBytes && line.Count < Limits.LineCharacters;)
        {
            file.Context.Cancellation.ThrowIfCancellationRequested();
            foreach (var value in (read = source.Read(block)) > 0 ? block.AsSpan(0, read) : "\n"u8)
            {
                line.Add(value);
                if (value is not ((byte)'\n' or (byte)'\r'))
                    continue;
                if (line.Exists(other => other is 0 or >= 0x80))
                {
                    lines.Add([.. line]);
                    sampled += line.Count;
                }
                line.Clear();
            }
        }
        return lines;
    }
}
