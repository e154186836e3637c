using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using UtfUnknown;

namespace MtEval.Core.Formats.Decoding;

/// <summary>Decides a file's encoding from what the file itself shows. <see cref="CodePages"/> weighs other evidence.</summary>
internal static class Encodings
{
    private const int Utf8CodePage = 65001;

    public static Encoding Choose(InputFile file, ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xef, 0xbb, 0xbf, ..] => Encoding.UTF8,
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xff, 0xfe, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
            _ when file.Encoding is UTF32Encoding && head.Contains((byte)0) => file.Encoding,
            _ => UnmarkedUtf16(head) ?? (Declared(head) is { } declared ? UnlessOverruled(file, declared) : Undeclared(file, head)),
        };

    /// <summary>The encoding, failing at a byte that it does not know.</summary>
    public static Encoding Strict(Encoding encoding)
    {
        var copy = (Encoding)encoding.Clone();
        copy.DecoderFallback = DecoderFallback.ExceptionFallback;
        return copy;
    }

    /// <summary>What to tell a user whose bytes do not decode.</summary>
    public static string Advice(ReadOnlySpan<byte> bytes)
    {
        var guess = CharsetDetector.DetectFromBytes(bytes.ToArray()).Detected?.EncodingName;

        // On a few accents the detector names rare code pages.
        if (
            guess is not null
            && Find(guess) is { IsSingleByte: true, CodePage: not 1250 }
            && Reading.Of(1252, [bytes.ToArray()]) is { Fits.Length: > 0 }
        )
        {
            guess = "windows-1252";
        }

        // Windows-1252 has all of Latin-1's letters, and the quotation marks that may stand elsewhere in the file.
        guess = guess == "iso-8859-1" ? "windows-1252" : guess;
        return guess is null or "utf-8" or "ascii"
            ? "Name the file's encoding with -Encoding, such as windows-1252, shift_jis or gbk, or save it as UTF-8."
            : $"It may be {guess}. Name the file's encoding, as in -Encoding {guess}, or save it as UTF-8.";
    }

    public static Encoding? Find(string name)
    {
        name = name.ToLowerInvariant() switch
        {
            "utf8" or "utf8bom" or "utf8nobom" => "utf-8",
            "utf16" or "utf16le" => "utf-16",
            "bigendianunicode" or "utf16be" => "utf-16be",
            "utf32" => "utf-32",
            "bigendianutf32" => "utf-32be",
            "latin-1" => "latin1",
            "shiftjis" => "shift_jis",
            ['c', 'p', .. var number] when Numbers.TryParseCount(number, out _) => number,
            var other => other,
        };
        try
        {
            return Numbers.TryParseCount(name, out var page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    // Only UTF-16 text has zero bytes, and its line ends and spaces show the byte order even where the script does not.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        if (!head.Contains((byte)0))
            return null;
        int little = 0,
            big = 0;
        for (var i = 0; i + 1 < head.Length; i += 2)
        {
            little += head[i + 1] == 0 ? Evidence(head[i]) : 0;
            big += head[i] == 0 ? Evidence(head[i + 1]) : 0;
        }
        var isStrayZero =
            Utf8.IsValid(head[..Math.Max(0, head.Length - 3)])
            && head.Count((byte)0) * 16 < head.Length
            && head.Count((byte)'\n') + head.Count((byte)' ') > head.Count((byte)0);
        return isStrayZero || little == big ? null
            : little > big ? Encoding.Unicode
            : Encoding.BigEndianUnicode;

        static int Evidence(byte other) =>
            other switch
            {
                (byte)'\n' or (byte)'\r' or (byte)' ' => 1000,
                0 => 0,
                _ => 1,
            };
    }

    // XML declares its encoding in its first line, and a gettext catalogue in its header.
    private static Encoding? Declared(ReadOnlySpan<byte> head)
    {
        var isXml = head.StartsWith("<?xml"u8);
        if (!isXml && head.IndexOf("\"Content-Type: text/plain;"u8) < 0)
            return null;

        // A file that declares Unicode but was saved otherwise is left to the other rules.
        var declared = isXml
            ? Regex.Match(Encoding.Latin1.GetString(head[..Math.Min(200, head.Length)]), """^[^>]*encoding\s*=\s*["']([\w-]+)""")
            : Regex.Match(Encoding.Latin1.GetString(head), """(?m)^"Content-Type: text/plain;\s*charset=([\w-]+)""");
        return
            declared.Success
            && Find(declared.Groups[1].Value) is { CodePage: not Utf8CodePage } and not (UnicodeEncoding or UTF32Encoding) and var found
            ? found
            : null;
    }

    // Editors save a file as UTF-8 and leave its declaration as it was.
    private static Encoding UnlessOverruled(InputFile file, Encoding declared)
    {
        var isUtf8 = IsUtf8(file, out var isAscii);
        var meant = isUtf8 ? Encoding.UTF8 : file.Encoding ?? declared;
        if (
            (isUtf8 && isAscii)
            || meant.CodePage == declared.CodePage
            || (!isUtf8 && meant is UTF8Encoding or UnicodeEncoding or UTF32Encoding)
        )
        {
            return declared;
        }
        file.Context.Warn(
            $"{file.Name} declares {declared.WebName}, but it is {(isUtf8 ? "valid UTF-8, and is read so" : $"read as {meant.WebName}")}."
        );
        return meant;
    }

    private static Encoding Undeclared(InputFile file, ReadOnlySpan<byte> head)
    {
        if (file.Encoding is not null)
            return GivenUnlessUtf8(file, file.Encoding, head);
        if (file.Extension == ".properties" && !IsUtf8(file, out _))
            return Encoding.Latin1;

        // Its bytes are all ASCII, so only its escapes tell it from UTF-8.
        if (!Ascii.IsValid(head) || (head.IndexOf("\e$B"u8) < 0 && head.IndexOf("\e$@"u8) < 0))
            return Encoding.UTF8;
        file.Context.Warn(
            $"{file.Name} is not UTF-8. It is read as iso-2022-jp, which its escapes show. -Encoding iso-2022-jp confirms that."
        );
        return Find("iso-2022-jp")!;
    }

    // One -Encoding serves all of a command's files, and would garble any UTF-8 among them without an error.
    private static Encoding GivenUnlessUtf8(InputFile file, Encoding given, ReadOnlySpan<byte> head)
    {
        if (given.CodePage == Utf8CodePage || !IsUtf8(file, out var isAscii))
            return given;
        if (isAscii)
            return given is UnicodeEncoding or UTF32Encoding && head.Contains((byte)'\n') ? Encoding.UTF8 : given;
        file.Context.Warn($"{file.Name} is valid UTF-8, so it is read as UTF-8 and not as {given.WebName}.");
        return Encoding.UTF8;
    }

    private static bool IsUtf8(InputFile file, out bool isAscii)
    {
        using var source = new ByteSource(file);
        var decoder = new UTF8Encoding(false, throwOnInvalidBytes: true).GetDecoder();
        var bytes = new byte[1 << 14];
        var characters = new char[(1 << 14) + 2];
        isAscii = true;
        try
        {
            for (var read = 1; read > 0;)
            {
                file.Context.Cancellation.ThrowIfCancellationRequested();
                read = source.Read(bytes);
                decoder.GetChars(bytes.AsSpan(0, read), characters, flush: read == 0);
                isAscii &= Ascii.IsValid(bytes.AsSpan(0, read));
            }
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
