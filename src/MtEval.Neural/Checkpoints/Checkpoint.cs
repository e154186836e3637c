using System.Buffers.Binary;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using MtEval.Core.Runtime;

namespace MtEval.Neural.Checkpoints;

/// <summary>A file of named weights: safetensors, or PyTorch's zip. What is not asked for is never looked at.</summary>
internal sealed class Checkpoint : IDisposable
{
    private const int LongestIndex = 100 << 20;
    private const int HashedAtOnce = 4 << 20;

    private static readonly Dictionary<string, string> TorchTypes = new()
    {
        ["torch.FloatStorage"] = "F32",
        ["torch.HalfStorage"] = "F16",
        ["torch.BFloat16Storage"] = "BF16",
        ["torch.DoubleStorage"] = "F64",
    };

    private readonly List<FileStream> _files = [];
    private readonly Dictionary<string, Func<Tensor>> _weights = [];

    private Checkpoint(string path) => Path = path;

    public string Path { get; }

    /// <summary>What Lightning saved of the model's settings.</summary>
    public IReadOnlyDictionary<string, object?> Settings { get; private set; } = ImmutableDictionary<string, object?>.Empty;

    public IEnumerable<string> Names => _weights.Keys;

    public static Checkpoint Open(string path)
    {
        var checkpoint = new Checkpoint(path);
        try
        {
            return ModelFile.Guard(path, checkpoint.Index);
        }
        catch
        {
            checkpoint.Dispose();
            throw;
        }
    }

    /// <summary>A zip has a checksum for each entry, unless PyTorch was told to write zeros. Safetensors have none.</summary>
    public static void VerifyChecksums(string path, CancellationToken cancellation) => ModelFile.Guard(path, () =>
        {
            using var file = ModelFile.Open(path);
            using var archive = file.ReadByte() == 'P' && file.ReadByte() == 'K' && file.ReadByte() == 3 ? new ZipArchive(file) : null;
            var buffer = new byte[1 << 20];
            foreach (var entry in archive?.Entries.Where(entry => entry.Crc32 != 0) ?? [])
            {
                var sum = new System.IO.Hashing.Crc32();
                using var bytes = entry.Open();
                for (int read; (read = bytes.Read(buffer)) > 0; cancellation.ThrowIfCancellationRequested())
                    sum.Append(buffer.AsSpan(0, read));
                if (sum.GetCurrentHashAsUInt32() != entry.Crc32)
                    throw new InvalidDataException($"The checksum of {entry.FullName} is wrong.");
            }

            return path;
        });

    public bool Has(string name) => _weights.ContainsKey(name);

    /// <summary>A size of -1 in <paramref name="shape"/> stands for any.</summary>
    public Tensor Weight(string name, params long[] shape)
    {
        var tensor = ModelFile.Guard(Path, _weights.GetValueOrDefault(name) ?? throw ModelFile.Fault(Path, $"It lacks the weight {name}."));
        return
            tensor.Shape.Length == shape.Length
            && tensor.Shape.Zip(shape).All(size => size.First == size.Second || (size.Second < 0 && size.First is > 0 and < 1 << 24))
            ? tensor
            : throw ModelFile.Fault(
                Path,
                $"The weight {name} has the shape {Spell(tensor.Shape)}, where the model's settings ask for {Spell(shape)}."
            );

        static string Spell(long[] sizes) => $"[{string.Join(", ", sizes.Select(size => size < 0 ? "any" : $"{size}"))}]";
    }

    /// <summary>Of every byte of the file. Its pieces are hashed side by side.</summary>
    public string Fingerprint()
    {
        var file = _files[0].SafeFileHandle;
        var hashes = new byte[(_files[0].Length / HashedAtOnce + 1) * SHA256.HashSizeInBytes];
        Parallel.For(0, hashes.Length / SHA256.HashSizeInBytes, () => new byte[HashedAtOnce], Hash, _ => { });
        return Core.Runtime.Fingerprint.Of(hashes);

        byte[] Hash(int piece, ParallelLoopState _, byte[] buffer)
        {
            var length = 0;
            for (int read; (read = RandomAccess.Read(file, buffer.AsSpan(length), (long)piece * HashedAtOnce + length)) > 0;)
                length += read;
            SHA256.HashData(buffer.AsSpan(0, length), hashes.AsSpan(piece * SHA256.HashSizeInBytes));
            return buffer;
        }
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    private Checkpoint Index()
    {
        _files.Add(ModelFile.Open(Path));
        var head = new byte[9];
        _files[0].ReadExactly(head);
        if (head is [(byte)'P', (byte)'K', 3, 4, ..])
            IndexTorch(_files[0]);
        else if (head[8] == '{' && BinaryPrimitives.ReadInt64LittleEndian(head) is > 0 and < LongestIndex and var length)
            IndexSafetensors(_files[0], (int)length);
        else
            throw ModelFile.Fault(Path, "It is neither safetensors nor a zip that PyTorch 1.6 or later saved.");
        return this;
    }

    private void IndexSafetensors(FileStream file, int length)
    {
        var index = new byte[Math.Min(length, file.Length)];
        file.Position = sizeof(long);
        file.ReadExactly(index);
        foreach (var entry in JsonElement.Parse(index).EnumerateObject().Where(entry => entry.Name != "__metadata__"))
        {
            var offsets = Sizes(entry.Value.Needed("data_offsets"));
            var shape = Sizes(entry.Value.Needed("shape"));
            if (offsets[0] < 0 || sizeof(long) + length + offsets[1] > file.Length)
                throw new InvalidDataException("It ends before its weights do.");
            _weights[entry.Name] = () =>
                new Tensor(
                    file,
                    sizeof(long) + length + offsets[0],
                    offsets[1] - offsets[0],
                    entry.Value.Needed("dtype").ToString(),
                    shape
                );
        }

        static long[] Sizes(JsonElement list) => [.. list.EnumerateArray().Select(size => size.GetInt64())];
    }

    private void IndexTorch(FileStream file)
    {
        var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        var index = archive.Entries.FirstOrDefault(entry => entry.Name == "data.pkl" && entry.Length < LongestIndex)
            ?? throw new InvalidDataException("The zip has no data.pkl.");
        var pickle = new byte[index.Length];
        using (var stream = index.Open())
            stream.ReadExactly(pickle);

        var root = new Pickle(pickle).Read() as PythonObject ?? throw new InvalidDataException("Its pickle holds no weights.");
        Settings = (root.Members.GetValueOrDefault("hyper_parameters") as PythonObject)?.Members ?? Settings;
        foreach (var (name, value) in (root.Members.GetValueOrDefault("state_dict") as PythonObject ?? root).Members)
        {
            if (Unwrapped(value) is { Name: "torch._utils._rebuild_tensor_v2" } call)
            {
                _weights[name] = () =>
                    TensorOf(call.Arguments, key => archive.GetEntry($"{index.FullName[..^index.Name.Length]}data/{key}"));
            }
        }

        static PythonObject? Unwrapped(object? value) =>
            (value is PythonObject { Name: "torch._utils._rebuild_parameter", Arguments: [var inner, ..] } ? inner : value) as PythonObject;
    }

    private Tensor TensorOf(object?[] arguments, Func<string, ZipArchiveEntry?> entryOf)
    {
        if (
            arguments
            is not [
                PythonObject { Name: PythonObject.Stored, Arguments: [_, PythonObject kind, string key, ..] },
                long offset
                and >= 0,
                object?[] shape,
                object?[] strides,
                ..,
            ]
        )
        {
            throw new InvalidDataException("A weight is not stored as PyTorch stores one.");
        }
        var entry = entryOf(key) ?? throw new InvalidDataException($"The zip lacks data/{key}.");
        var (type, (file, start)) = (TorchTypes.GetValueOrDefault(kind.Name, kind.Name), BytesOf(entry));
        var skipped = checked(offset * Tensor.WidthOf(type));
        return new Tensor(file, start + skipped, entry.Length - skipped, type, [.. shape.Cast<long>()], [.. strides.Cast<long>()]);
    }

    // PyTorch stores its entries as they are. The library does not say where one starts, but reading a byte shows it.
    private (FileStream File, long Start) BytesOf(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        if (entry.CompressedLength == entry.Length)
            return (_files[0], stream.ReadByte() < 0 ? 0 : _files[0].Position - 1);
        _files.Add(TemporaryFile.Create());
        stream.CopyTo(_files[^1]);
        _files[^1].Flush();
        return (_files[^1], 0);
    }
}
