using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats;

/// <summary>Reads JSON one value at a time: JSON Lines, values one after another, or the items of a file that is one array.</summary>
internal sealed class JsonValues : IDisposable
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    private readonly InputFile _file;
    private readonly ErrorKind _kind;
    private readonly bool _opensArray;
    private readonly TextDecoder _text;
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] _characters = new char[1 << 14];
    private byte[] _bytes = new byte[(1 << 16) + 1];
    private int _start;
    private int _end;
    private int _line = 1;
    private bool _hasEnded;
    private JsonReaderState _state = new(Lenient);

    private JsonValues(InputFile file, ErrorKind kind, bool opensArray) =>
        (_file, _kind, _opensArray, _text) = (file, kind, opensArray, new TextDecoder(file));

    /// <summary>A value is valid only while <paramref name="read"/> runs. With <paramref name="opensArray"/>, an outermost array gives its items.</summary>
    public static IEnumerable<T> Read<T>(InputFile file, ErrorKind kind, Func<JsonElement, Location, T> read, bool opensArray = false)
    {
        using var values = new JsonValues(file, kind, opensArray);
        while (values.NextMended(out var at) is { } document)
        {
            using (document)
                yield return Apply(read, document.RootElement, at, kind);
        }
    }

    /// <summary>Whether the text is JSON as far as it goes.</summary>
    public static bool Begins(string text, bool isWhole)
    {
        try
        {
            for (var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text), isWhole, new JsonReaderState(Lenient)); reader.Read();) { }
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    public void Dispose() => _text.Dispose();

    private static T Apply<T>(Func<JsonElement, Location, T> read, JsonElement value, Location at, ErrorKind kind)
    {
        try
        {
            return read(value, at);
        }
        catch (InvalidOperationException)
        {
            throw at.Fault(kind, "A JSON string holds half of a surrogate pair.");
        }
    }

    // Python writes NaN and Infinity, which JSON does not have. One of them may stand across the end of the buffer.
    private JsonDocument? NextMended(out Location at)
    {
        for (var isRefilled = false; ;)
        {
            try
            {
                return Next(out at);
            }
            catch (EvalException failure) when (failure.Error.Kind == _kind)
            {
                if (BlankNonNumbers(_bytes.AsSpan(_start.._end)))
                    continue;
                if (isRefilled || _hasEnded)
                    throw;
                Fill();
                isRefilled = true;
            }
        }
    }

    /// <summary>Makes an empty string of each. False if there is none.</summary>
    private static bool BlankNonNumbers(Span<byte> json)
    {
        var found = false;
        foreach (var token in Regex.EnumerateMatches(Encoding.Latin1.GetString(json), """(?s)"(?>[^"\\]+|\\.)*"?|NaN|-?Infinity"""))
        {
            if (json[token.Index] == '"')
                continue;
            json.Slice(token.Index, token.Length).Fill((byte)' ');
            "\"\""u8.CopyTo(json[token.Index..]);
            found = true;
        }
        return found;
    }

    private JsonDocument? Next(out Location at)
    {
        try
        {
            for (; ; Fill())
            {
                var reader = new Utf8JsonReader(_bytes.AsSpan(_start.._end), _hasEnded, _state);
                var hasToken = reader.Read();
                while (
                    hasToken && _opensArray && reader is { CurrentDepth: 0, TokenType: JsonTokenType.StartArray or JsonTokenType.EndArray }
                )
                {
                    hasToken = reader.Read();
                }

                at = _file.At(_line + (hasToken ? _bytes.AsSpan(_start, (int)reader.TokenStartIndex).Count((byte)'\n') : 0));
                if (hasToken && JsonDocument.TryParseValue(ref reader, out var document))
                {
                    _line += _bytes.AsSpan(_start, (int)reader.BytesConsumed).Count((byte)'\n');
                    _start = _start + (int)reader.BytesConsumed;
                    _state = reader.CurrentState;
                    return document;
                }
                if (_hasEnded)
                    return null;
            }
        }
        catch (JsonException failure)
        {
            var line = _file.At((int)(failure.LineNumber ?? 0) + 1);
            if (failure.Message.Contains("maximum configured depth", StringComparison.Ordinal))
                throw line.Fault(ErrorKind.LimitExceeded, $"The JSON is nested deeper than the limit of {Limits.Nesting}.");

            // Only the parser's sentences that quote a character mean something to a user.
            var cause = failure.Message.StartsWith('\'') ? $" {failure.Message.Split(" LineNumber:")[0]}" : "";
            throw line.Fault(_kind, $"The JSON is broken or cut off near byte {failure.BytePositionInLine + 1} of the line.{cause}");
        }
    }

    private byte[] Allocate(int size)
    {
        try
        {
            return GC.AllocateUninitializedArray<byte>(size);
        }
        catch (OutOfMemoryException)
        {
            throw _file
                .At(_line)
                .Fault(
                    ErrorKind.LimitExceeded,
                    "The JSON value must be read whole, and does not fit in memory. JSON Lines has no such limit."
                );
        }
    }

    // The buffer doubles while one value fills it, so a long value is not parsed again and again.
    private void Fill()
    {
        var pending = _bytes.AsSpan(_start.._end);
        if (pending.Length > Limits.WholeFileSize)
            throw InputFile.TooLarge(_file.Name);
        var size = Math.Min(2 * pending.Length, Limits.WholeFileSize) + 4 * _characters.Length + 1;
        _bytes = size > _bytes.Length ? Allocate(size) : _bytes;
        pending.CopyTo(_bytes);
        for ((_start, _end) = (0, pending.Length); !_hasEnded && _bytes.Length - _end >= 4 * _characters.Length;)
        {
            var read = _text.Read(_characters);
            _hasEnded = read == 0;

            // Files that were joined keep their byte-order marks at the starts of lines.
            var text = _characters.AsSpan(0, read);
            for (int mark; (mark = text.IndexOf("\n\ufeff")) >= 0;)
                text[mark + 1] = ' ';
            _end += _encoder.GetBytes(text, _bytes.AsSpan(_end), _hasEnded);
        }
    }
}

internal static class JsonMembers
{
    /// <summary>The first of the named properties that an object has, in any letter case.</summary>
    public static JsonProperty? Find(this JsonElement value, params string[] names)
    {
        foreach (var name in value.ValueKind == JsonValueKind.Object ? names : [])
        {
            foreach (var property in value.EnumerateObject())
            {
                if (property.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && property.Value.ValueKind != JsonValueKind.Null)
                    return property;
            }
        }
        return null;
    }
}
