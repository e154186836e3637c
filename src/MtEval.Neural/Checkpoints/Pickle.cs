using System.Buffers.Binary;
using System.Text;

namespace MtEval.Neural.Checkpoints;

/// <summary>Something that a pickle names, or would have Python make. It is only ever noted.</summary>
internal sealed class PythonObject(string name, object?[] arguments)
{
    /// <summary>The name that a persistent id goes by.</summary>
    public const string Stored = "stored";

    public string Name => name;

    public object?[] Arguments => arguments;

    /// <summary>Its entries and attributes that have names.</summary>
    public Dictionary<string, object?> Members { get; } = [];

    public List<object?> Items { get; } = [];
}

/// <summary>
/// Reads a pickle as inert data. A library would call constructors, which it keeps in a table for the whole process,
/// and would stop at any class that it does not know.
/// </summary>
internal sealed class Pickle(byte[] bytes)
{
    private readonly List<object?> _stack = [];
    private readonly Stack<int> _marks = new();
    private readonly Dictionary<long, object?> _memo = [];
    private int _at;

    public object? Read()
    {
        for (var code = (char)Take(1)[0]; code != '.'; code = (char)Take(1)[0])
        {
            if (!Changes(code))
                _stack.Add(Value(code));
        }
        return Pop();
    }

    /// <summary>The operations that push nothing new.</summary>
    private bool Changes(char code)
    {
        switch (code)
        {
            case '\x80' or '\x95':
                Take(code == '\x80' ? 1 : 8);
                break;
            case '(':
                _marks.Push(_stack.Count);
                break;
            case '0':
                Pop();
                break;
            case '1':
                ToMark();
                break;
            case 'q' or 'r':
                _memo[Number(code == 'q' ? 1 : 4)] = _stack[^1];
                break;
            case '\x94':
                _memo[_memo.Count] = _stack[^1];
                break;
            case 'a' or 'e' or '\x90':
                Append(code == 'a' ? Last(1) : ToMark());
                break;
            case 's' or 'u':
                Set(code == 's' ? Last(2) : ToMark());
                break;
            case 'b':
                Set([.. (Pop() as PythonObject)?.Members.SelectMany(member => new[] { member.Key, member.Value }) ?? []]);
                break;
            default:
                return false;
        }
        return true;
    }

    private object? Value(char code) =>
        code switch
        {
            'N' => null,
            '\x88' or '\x89' => code == '\x88',
            'K' => Number(1),
            'M' => Number(2),
            'J' => (long)(int)Number(4),
            '\x8a' or '\x8b' => Whole(Take(Number(code == '\x8a' ? 1 : 4))),
            'G' => BinaryPrimitives.ReadDoubleBigEndian(Take(8)),
            '\x8c' or 'U' or 'C' => Text(1),
            'X' or 'T' or 'B' => Text(4),
            '\x8d' or '\x8e' or '\x96' => Text(8),
            ')' => Array.Empty<object?>(),
            >= '\x85' and <= '\x87' => Last(code - '\x84'),
            't' or '\x91' => ToMark(),
            '}' or ']' or '\x8f' => new PythonObject("", []),
            'h' or 'j' => _memo[Number(code == 'h' ? 1 : 4)],
            '2' => _stack[^1],
            'c' => new PythonObject($"{Line()}.{Line()}", []),
            '\x93' => new PythonObject(string.Join('.', Last(2).Cast<string>()), []),
            'R' or '\x81' or '\x92' => Call(Last(code == '\x92' ? 3 : 2)),
            'Q' => new PythonObject(PythonObject.Stored, Pop() as object?[] ?? []),
            _ => throw new InvalidDataException($"Its pickle has the unknown operation 0x{(int)code:x2} at byte {_at - 1}."),
        };

    private static PythonObject Call(object?[] parts) => new((parts[0] as PythonObject)?.Name ?? "", parts[1] as object?[] ?? []);

    private static long? Whole(ReadOnlySpan<byte> digits) => digits.Length <= 8 ? (long)new System.Numerics.BigInteger(digits) : null;

    private void Append(object?[] items) => (_stack[^1] as PythonObject)?.Items.AddRange(items);

    private void Set(object?[] pairs)
    {
        for (var i = 0; i + 1 < pairs.Length; i += 2)
        {
            if (pairs[i] is string key && _stack[^1] is PythonObject owner)
                owner.Members[key] = pairs[i + 1];
        }
    }

    private object? Pop() => Last(1)[0];

    private object?[] ToMark() => Last(_stack.Count - _marks.Pop());

    private object?[] Last(int count)
    {
        object?[] items = [.. _stack[^count..]];
        _stack.RemoveRange(_stack.Count - count, count);
        return items;
    }

    private string Text(int lengthBytes) => Encoding.UTF8.GetString(Take(Number(lengthBytes)));

    private string Line() => Encoding.UTF8.GetString(Take(bytes.AsSpan(_at).IndexOf((byte)'\n') + 1)[..^1]);

    private long Number(int length) => (long)new System.Numerics.BigInteger(Take(length), isUnsigned: true);

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count > bytes.Length - _at)
            throw new InvalidDataException("Its pickle ends too soon.");
        _at += (int)count;
        return bytes.AsSpan(_at - (int)count, (int)count);
    }
}
