using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace MtEval.Core;

/// <summary>A file of dated results, one JSON object on each line.</summary>
public static class ScoreHistory
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Appends all the results or none. Jobs that write at once take turns.</summary>
    /// <param name="path">The history, which need not exist yet.</param>
    /// <param name="results">Each result's properties, with a Date among them.</param>
    /// <param name="cancellation">Stops the wait for another job.</param>
    public static FSharpResult<Unit, EvalError> Append(
        string path,
        IEnumerable<IReadOnlyDictionary<string, object?>> results,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(results);
        try
        {
            return Result.Of(() => Append(path, Encoding.UTF8.GetBytes(string.Concat(results.Select(Line))), cancellation));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Result.Fail<Unit>(new Location(path).Error(ErrorKind.UnwritableFile, failure.Message));
        }
    }

    private static string Line(IReadOnlyDictionary<string, object?> result)
    {
        if (
            StoredResult.Of(result, name => result.GetValueOrDefault(name))
            is not { Kind: not (ResultKind.Other or ResultKind.Issue), Date: not null }
        )
        {
            throw new EvalException(ErrorKind.InvalidInput, "A history takes results that have scores and a Date, and this input is none.");
        }
        return JsonSerializer.Serialize(result.ToDictionary(member => member.Key, member => Plain(member.Value)), Readable) + "\n";
    }

    private static object? Plain(object? value) =>
        value switch
        {
            double number when !double.IsFinite(number) => null,
            DateTime date => new DateTimeOffset(date),
            null or string or bool or int or long or double or decimal or DateTimeOffset => value,
            System.Collections.IEnumerable items => items.Cast<object?>().Select(Plain).ToList(),
            _ => Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture),
        };

    private static Unit Append(string path, byte[] lines, CancellationToken cancellation)
    {
        if (lines.Length == 0)
            throw new EvalException(ErrorKind.MissingInput, "There are no results to add.");
        using var file = Locked(path, cancellation);
        var (head, length) = (new byte[5], file.Length);
        var start = head.AsSpan(0, file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        if (start[(start.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0)..] is not ([] or [(byte)'{', (byte)'"', ..]))
        {
            throw new Location(path, 1).Fault(
                ErrorKind.InvalidTable,
                "It is not a history, which has one JSON object on each line, so nothing is added."
            );
        }

        // An editor may have left the last line without its end.
        file.Position = Math.Max(0, length - 1);
        byte[] whole = file.ReadByte() is -1 or '\n' ? lines : [(byte)'\n', .. lines];
        try
        {
            file.Write(whole);
            file.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            file.SetLength(length);
            throw;
        }
        return null!;
    }

    private static FileStream Locked(string path, CancellationToken cancellation)
    {
        for (var until = DateTime.UtcNow + Patience; ; cancellation.ThrowIfCancellationRequested())
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            }
            catch (IOException) when (File.Exists(path) && DateTime.UtcNow < until)
            {
                Thread.Sleep(20);
            }
        }
    }
}
