using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using MtEval.Core;

namespace MtEval.Cache;

/// <summary>
/// Answers that were slow to get, by a hash of all that decides them. Jobs may share its file.
/// Whatever goes wrong with it costs time and one warning, and never a result.
/// </summary>
internal sealed class AnswerCache : IDisposable
{
    /// <summary>At this size the oldest quarter of the answers goes.</summary>
    public const long MostBytes = 256 << 20;

    private const int StoresBetweenTrims = 10_000;

    // A release may correct a metric, so it does not take another's answers.
    private static readonly string Release = $"{typeof(AnswerCache).Assembly.GetName().Version}";

    private readonly string? _path;
    private readonly RunContext _context;
    private readonly long _mostBytes;
    private SqliteConnection? _database;
    private bool _canStore = true;
    private int _stored;

    /// <summary>With no path, it holds nothing.</summary>
    public AnswerCache(string? path, RunContext context, long mostBytes = MostBytes)
    {
        _path = path;
        _context = context;
        _mostBytes = mostBytes;
        if (path is not null)
            Guard(() => Connect(path));
    }

    public static AnswerCache Open(RunContext context) => new(MetricCache.File, context);

    public static byte[] KeyOf(params IEnumerable<string?> parts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var part in parts.Prepend(Release))
        {
            hash.AppendData(BitConverter.GetBytes(part?.Length ?? -1));
            hash.AppendData(MemoryMarshal.AsBytes(part.AsSpan()));
        }

        return hash.GetHashAndReset();
    }

    public T? Find<T>(byte[] key)
        where T : class
    {
        T? found = null;
        if (_database is not null)
            Guard(() => found = Read<T>(key));
        return found;
    }

    public void Store<T>(byte[] key, T answer)
    {
        if (_database is null || !_canStore)
            return;

        var text = JsonSerializer.Serialize(answer);
        Guard(() =>
        {
            if (_stored++ % Math.Min(StoresBetweenTrims, _mostBytes >> 14) == 0)
                Trim();
            Run("INSERT OR REPLACE INTO answers VALUES ($0, $1, $2)", key, text, Checksum(key, text));
        });
    }

    public void Dispose() => _database?.Dispose();

    // SQLite notices damage to its own structure, but not a changed digit.
    private static long Checksum(byte[] key, string text) => BitConverter.ToInt64(KeyOf(Convert.ToHexString(key), text));

    private void Connect(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        _database = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Pooling = false,
                DefaultTimeout = 10,
            }.ToString()
        );
        _database.Open();
        Run("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
        Run("CREATE TABLE IF NOT EXISTS answers (key BLOB UNIQUE, answer TEXT, checksum INTEGER)");
    }

    private T? Read<T>(byte[] key)
        where T : class
    {
        using var query = Command("SELECT answer, checksum FROM answers WHERE key = $0", key);
        using var row = query.ExecuteReader();
        if (!row.Read())
            return null;
        if (row.GetValue(0) is string text && row.GetValue(1) is long checksum && checksum == Checksum(key, text))
            return JsonSerializer.Deserialize<T>(text);

        Warn();
        return null;
    }

    private void Trim()
    {
        const string UsedBytes =
            "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size";
        if (Run(UsedBytes) is long used && used > 0.9 * _mostBytes)
            Run("DELETE FROM answers WHERE rowid IN (SELECT rowid FROM answers ORDER BY rowid LIMIT (SELECT count(*) / 4 FROM answers))");
    }

    private object? Run(string statement, params object[] values)
    {
        using var command = Command(statement, values);
        return command.ExecuteScalar();
    }

    private SqliteCommand Command(string statement, params object[] values)
    {
        var command = _database!.CreateCommand();
        command.CommandText = statement;
        command.Parameters.AddRange(values.Select((value, index) => new SqliteParameter($"${index}", value)));
        return command;
    }

    /// <summary>Any failure is a warning, also that SQLite does not load. A cache that is full or read-only can still be read.</summary>
    private void Guard(Action work)
    {
        const int ReadOnly = 8;
        const int Full = 13;
        try
        {
            work();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            _canStore = false;
            if (failure is not SqliteException { SqliteErrorCode: ReadOnly or Full })
            {
                _database?.Dispose();
                _database = null;
            }

            Warn();
        }
    }

    private void Warn() =>
        _context.Warn(
            $"{_path}: The cache is damaged, full or read-only, so answers are worked out anew. Clear-MetricCache empties it, and MTEVAL_CACHE names another folder."
        );
}
