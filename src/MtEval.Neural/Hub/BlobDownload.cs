using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace MtEval.Neural.Hub;

/// <summary>A file of a repository that is whole in the cache, and not yet part of any snapshot.</summary>
internal sealed record Blob(string File, string Commit, string Path)
{
    public string InSnapshotOf(string folder) => System.IO.Path.GetFullPath(System.IO.Path.Join(folder, "snapshots", Commit, File));
}

/// <summary>Brings one file into the cache's blobs. It keeps the ending .incomplete until it has been checked, and resumes from there.</summary>
internal sealed class BlobDownload(Downloader client, string repository, string file, string folder)
{
    private Blob? _blob;
    private long? _size;

    private string Draft => _blob!.Path + ".incomplete";

    private long Done => _blob is not null && File.Exists(Draft) ? new FileInfo(Draft).Length : 0;

    /// <summary>Null where the repository has no such file.</summary>
    public Blob? Run()
    {
        using var turn = client.WaitForTurn(Path.Join(Path.GetDirectoryName(folder), ".locks", Path.GetFileName(folder)));
        return client.Persisting(repository, () => Done, Attempt);
    }

    private bool IsWhole(string path) =>
        new FileInfo(path) is { Exists: true, LinkTarget: null } found && (_size is null || found.Length == _size);

    private Blob? Attempt()
    {
        var from = Done;
        if (client.Get(repository, $"{repository}/resolve/main/{file}", from) is not var (answer, headers))
            return null;
        using (answer)
        {
            var earlier = _blob;
            (_blob, _size) = Describe(answer, headers);
            if (IsWhole(_blob.Path))
                return _blob;
            if (IsWhole(_blob.InSnapshotOf(folder)))
                return _blob with { Path = _blob.InSnapshotOf(folder) };

            // Only the first answer shows which file it is, and so whether a part of it is there.
            if (_blob != earlier && (from > 0 || Done > 0))
            {
                return earlier is null
                    ? Attempt()
                    : throw Downloader.Failure(repository, $"{file} changed during the download. Run the command again.");
            }
            Receive(answer);
        }
        File.Move(Draft, _blob.Path, overwrite: true);
        return _blob;
    }

    private (Blob, long?) Describe(HttpResponseMessage answer, List<HttpResponseHeaders> headers)
    {
        var etag = (Header("X-Linked-Etag") ?? Header("ETag"))?.Replace("W/", "").Trim('"');
        var size = long.TryParse(Header("X-Linked-Size"), out var linked)
            ? linked
            : answer.Content.Headers.ContentRange?.Length ?? answer.Content.Headers.ContentLength;

        // Both become names in the cache.
        if (
            Header("X-Repo-Commit") is not { } commit
            || etag is null
            || !Regex.IsMatch($"{commit} {etag}", @"^[\w-]{1,128} [\w-]{1,128}\z")
        )
        {
            throw Downloader.Failure(repository, $"The answer for {file} has no sound commit and etag. Is HF_ENDPOINT a hub?");
        }
        return (new Blob(file, commit, Path.Join(folder, "blobs", etag)), size);

        string? Header(string name) =>
            headers
                .Select(own => own.NonValidated.TryGetValues(name, out var values) ? values.ToString() : null)
                .FirstOrDefault(value => value is not null);
    }

    private void Receive(HttpResponseMessage answer)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Draft)!);
        using (var draft = new FileStream(Draft, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None))
        {
            client.Receive(answer, draft, file, _size);
            if (IsSound(draft))
                return;
        }
        File.Delete(Draft);
        throw Downloader.Failure(
            repository,
            $"{file} does not have the size and the SHA-256 hash that the hub gives for it, so it was thrown away. Run the command again."
        );
    }

    // A large file's etag is its SHA-256.
    private bool IsSound(FileStream draft)
    {
        var etag = Path.GetFileName(_blob!.Path);
        draft.Position = 0;
        return (_size is null || draft.Length == _size)
            && (etag.Length != 64 || Convert.ToHexString(SHA256.HashData(draft)).Equals(etag, StringComparison.OrdinalIgnoreCase));
    }
}
