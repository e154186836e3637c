using System.Buffers.Binary;
using System.Text;

namespace MtEval.Core.Formats;

/// <summary>The kinds of piece, numbered as a model file has them.</summary>
internal enum PieceKind
{
    Normal = 1,
    Unknown = 2,
    Control = 3,
    UserDefined = 4,
    Unused = 5,
    Byte = 6,
}

internal sealed record Piece(string Text, float Score, PieceKind Kind, int Id = 0);

/// <summary>What a SentencePiece model says about encoding. <c>CharacterMap</c> is its compiled normalisation table.</summary>
internal sealed record PieceModel(ImmutableArray<Piece> Pieces, ImmutableArray<byte> CharacterMap)
{
    public bool IsBpe { get; init; }

    public bool FallsBackToBytes { get; init; }

    public bool PutsSpaceLast { get; init; }

    public bool AddsSpace { get; init; }

    public bool FoldsSpaces { get; init; }

    public bool EscapesSpaces { get; init; }
}

/// <summary>Reads the few fields of a model's protocol buffer that encoding needs.</summary>
internal static class PieceModelReader
{
    public static FSharpResult<PieceModel, EvalError> Read(byte[] bytes, Location file)
    {
        try
        {
            return Result.Ok(Parse(bytes));
        }
        catch (InvalidDataException flaw)
        {
            return Result.Fail<PieceModel>(
                file.Error(ErrorKind.UnreadableFile, $"This is not a SentencePiece model that MtEval can use: {flaw.Message}")
            );
        }
    }

    private static PieceModel Parse(byte[] bytes)
    {
        var model = Fields(bytes);
        var trainer = Part(2);
        var normalizer = Part(3);
        ImmutableArray<Piece> pieces =
        [
            .. model[1]
                .Select(field => Fields(field.Bytes))
                .Select(piece => new Piece(
                    Encoding.UTF8.GetString(piece[1].LastOrDefault().Bytes.Span),
                    BitConverter.UInt32BitsToSingle((uint)Number(piece, 2, 0)),
                    (PieceKind)Number(piece, 3, 1)
                )),
        ];
        var kind = Number(trainer, 3, 1);
        if (
            pieces.Count(piece => piece.Kind == PieceKind.Unknown) != 1
            || pieces.Any(piece => piece.Text == "" || !float.IsFinite(piece.Score) || !Enum.IsDefined(piece.Kind))
        )
        {
            throw Damaged();
        }

        if (kind is not (1 or 2) || (kind == 2 && pieces.Any(piece => piece.Kind == PieceKind.Unused)))
            throw new InvalidDataException(kind == 2 ? "its vocabulary has been restricted." : "it is neither a BPE nor a unigram model.");

        // The table is a trie's size, the trie, and the replacements, each ended by a zero.
        var map = normalizer[2].LastOrDefault().Bytes.Span;
        if (
            !map.IsEmpty
            && (
                map.Length < 9
                || map[^1] != 0
                || BinaryPrimitives.ReadUInt32LittleEndian(map) is var size && (size < 4 || size % 4 != 0 || size >= map.Length - 4)
            )
        )
        {
            throw Damaged();
        }

        return new PieceModel(pieces, [.. map])
        {
            IsBpe = kind == 2,
            PutsSpaceLast = Number(trainer, 24, 0) != 0,
            FallsBackToBytes = Number(trainer, 35, 0) != 0,
            AddsSpace = Number(normalizer, 3, 1) != 0,
            FoldsSpaces = Number(normalizer, 4, 1) != 0,
            EscapesSpaces = Number(normalizer, 5, 1) != 0,
        };

        // These come after the pieces, so a file that is cut off lacks them.
        ILookup<int, Field> Part(int number) => model.Contains(number) ? Fields(model[number].Last().Bytes) : throw Damaged();
    }

    private static ulong Number(ILookup<int, Field> fields, int number, ulong fallback) =>
        fields.Contains(number) ? fields[number].Last().Value : fallback;

    private static ILookup<int, Field> Fields(ReadOnlyMemory<byte> message)
    {
        var fields = new List<(int Number, Field Field)>();
        while (!message.IsEmpty)
        {
            var key = Varint();
            fields.Add(
                (
                    (int)(key >> 3),
                    (key & 7) switch
                    {
                        0 => new Field(Varint(), default),
                        1 => new Field(0, Take(8)),
                        2 => new Field(0, Take(Varint())),
                        5 => new Field(BinaryPrimitives.ReadUInt32LittleEndian(Take(4).Span), default),
                        _ => throw Damaged(),
                    }
                )
            );
        }
        return fields.ToLookup(field => field.Number, field => field.Field);

        ReadOnlyMemory<byte> Take(ulong count)
        {
            var taken = count <= (ulong)message.Length ? message[..(int)count] : throw Damaged();
            message = message[taken.Length..];
            return taken;
        }

        ulong Varint()
        {
            ulong value = 0;
            for (int shift = 0, next = 0x80; next >= 0x80; shift += 7)
                value |= (ulong)((next = Take(1).Span[0]) & 0x7f) << shift;
            return value;
        }
    }

    private static InvalidDataException Damaged() =>
        new("it is damaged, cut off, or another kind of file. The model's name usually ends in .model.");

    private readonly struct Field(ulong value, ReadOnlyMemory<byte> bytes)
    {
        public ulong Value => value;

        public ReadOnlyMemory<byte> Bytes => bytes;
    }
}
