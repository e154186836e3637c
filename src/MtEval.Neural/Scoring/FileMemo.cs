using System.Collections.Concurrent;

namespace MtEval.Neural.Scoring;

/// <summary>Keeps what is slow to work out from a file, for as long as the file stays as it is. A run asks once for each language.</summary>
internal sealed class FileMemo<T>(int most)
{
    private readonly ConcurrentDictionary<(string Path, object? Variant, long Length, DateTime Written), T> _known = new();

    public T Of(string path, Func<T> read, object? variant = null)
    {
        if (!File.Exists(path))
            return read();
        var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
        var key = (file.FullName, variant, file.Exists ? file.Length : 0, file.LastWriteTimeUtc);
        if (_known.Count >= most && !_known.ContainsKey(key))
            _known.Clear();
        return _known.GetOrAdd(key, _ => read());
    }
}
