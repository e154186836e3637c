using System.Text.Json;

namespace MtEval.Neural.Checkpoints;

/// <summary>One of a model's files, and what can be wrong with it.</summary>
internal static class ModelFile
{
    public static EvalException Fault(string path, string cause) => new Location(path).Fault(ErrorKind.InvalidModel, cause);

    public static FileStream Open(string path)
    {
        if (!File.Exists(path))
            throw Fault(path, "The model lacks this file.");
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0);
        Span<byte> head = stackalloc byte[64];
        if (!head[..RandomAccess.Read(stream.SafeFileHandle, head, 0)].StartsWith("version https://git-lfs"u8))
            return stream;
        stream.Dispose();
        throw Fault(path, "This is a Git LFS pointer, not the file itself. Run git lfs pull, or use Install-MetricModel.");
    }

    /// <summary>Reads a file's content. Whatever a reader trips over in it is damage.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (EvalException or OperationCanceledException or OutOfMemoryException))
        {
            throw Fault(path, $"It is damaged, cut off, or another kind of file. {(failure as InvalidDataException)?.Message}".TrimEnd());
        }
    }

    public static T Json<T>(string path, Func<JsonElement, T> read) => Guard(path, () =>
        {
            using var stream = Open(path);
            using var document = JsonDocument.Parse(stream);
            return read(document.RootElement);
        });

    /// <summary>A member that is there and not null.</summary>
    public static JsonElement? Member(this JsonElement value, string name) =>
        value.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null ? member : null;

    public static JsonElement Needed(this JsonElement value, string name) =>
        value.Member(name) ?? throw new InvalidDataException($"It lacks '{name}'.");
}
