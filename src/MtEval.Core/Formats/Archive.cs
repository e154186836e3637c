using System.IO.Compression;

namespace MtEval.Core.Formats;

/// <summary>Zip archives, which may be workbooks or the packages of translation tools.</summary>
internal static class Archive
{
    public static bool IsOne(ReadOnlySpan<byte> head) => head is [0x50, 0x4b, 3, 4, ..] or [0x50, 0x4b, 5, 6, ..];

    /// <summary>The names of the files in it, once it is known to unpack to a modest size.</summary>
    public static string[] Names(InputFile file) => Guard(file, () =>
        {
            using var archive = new ZipArchive(file.Open(), ZipArchiveMode.Read);
            return archive.Entries.Sum(entry => (double)entry.Length) <= Limits.WholeFileSize
                ? archive.Entries.Where(entry => entry.Name != "").Select(entry => entry.FullName).ToArray()
                : throw file.At(0).Fault(ErrorKind.LimitExceeded, $"It unpacks to more than the limit of {Limits.WholeFileSize >> 20} MB.");
        });

    /// <summary>One file of the archive. It is unpacked into a temporary file, which checks it before any of it is read.</summary>
    public static InputFile Entry(InputFile file, string name) =>
        new InputFile($"{file.Name}/{name}", () => Guard(file, () => Unpack(file, name)), file.Encoding).In(file.Context);

    private static FileStream Unpack(InputFile file, string name)
    {
        using var archive = new ZipArchive(file.Open(), ZipArchiveMode.Read);
        using var packed = (archive.GetEntry(name) ?? throw new InvalidDataException()).Open();
        var unpacked = TemporaryFile.Create();
        try
        {
            packed.CopyTo(unpacked);
            unpacked.Position = 0;
            return unpacked;
        }
        catch
        {
            unpacked.Dispose();
            throw;
        }
    }

    private static T Guard<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw file.At(0).Fault(ErrorKind.UnreadableFile, "The zip archive is damaged, cut off or encrypted.");
        }
    }
}
