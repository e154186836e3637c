using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using MtEval.Core.Formats;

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
    ) => Add(path, results, new RunContext { Cancellation = cancellation });

    /// <summary>As <c>Append</c>, and warns where it removes the half line that a killed job left.</summary>
    public static FSharpResult<Unit, EvalError> Add(
        string path,
        IEnumerable<IReadOnlyDictionary<string, object?>> results,
        RunContext context
    )
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(results);
        try
        {
            return Result.Of(() => Write(path, Encoding.UTF8.GetBytes(string.Concat(results.Select(Line))), context));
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
        var properties = result.ToDictionary(
            member => member.Key,
            member => Plain(member.Value is string text ? PropertyTypes.Restore(member.Key, text) : member.Value)
        );
        return JsonSerializer.Serialize(properties, Readable) + "\n";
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

    private static Unit Write(string path, byte[] lines, RunContext context)
    {
        if (lines.Length == 0)
            throw new EvalException(ErrorKind.MissingInput, "There are no results to add.");
        using var file = FileLock.Take(path, Patience, context.Cancellation);
        var head = new byte[5];
        var start = head.AsSpan(0, file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        if (start[(start.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0)..] is not ([] or [(byte)'{'] or [(byte)'{', (byte)'"', ..]))
            throw NoHistory(new Location(path, 1));

        EndLastLine(file, path, context);
        var length = file.Seek(0, SeekOrigin.End);
        try
        {
            file.Write(lines);
            file.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            file.SetLength(length);
            throw;
        }

        return null!;
    }

    /// <summary>An editor may have left the last line without its end, and a killed job with only its first part.</summary>
    private static void EndLastLine(FileStream file, string path, RunContext context)
    {
        var start = file.Length;
        var next = new byte[1];
        while (start > 0 && RandomAccess.Read(file.SafeFileHandle, next, start - 1) == 1 && next[0] != '\n')
            start--;
        var bytes = new byte[file.Length - start];
        file.Position = start;
        file.ReadExactly(bytes);

        // A crash may leave zeros, or half of a character.
        var line = Encoding.UTF8.GetString(bytes).TrimEnd('\0', '\ufffd').TrimStart('\ufeff');
        if (Characters.IsBlank(line))
        {
            file.SetLength(start);
        }
        else if (JsonValues.Begins(line, isWhole: true))
        {
            file.SetLength(file.Length - (bytes.Length - bytes.AsSpan().TrimEnd((byte)0).Length));
            file.WriteByte((byte)'\n');
        }
        else if (line.StartsWith('{') && JsonValues.Begins(line, isWhole: false))
        {
            file.SetLength(start);
            context.Warn($"{path}: Its last line was cut off, probably by a job that was killed, and is removed: {line}");
        }
        else
        {
            throw NoHistory(new Location(path));
        }
    }

    private static EvalException NoHistory(Location at) =>
        at.Fault(ErrorKind.InvalidTable, "It is not a history, which has one JSON object on each line, so nothing is added.");
}
