using System.Runtime.InteropServices;

namespace MtEval.Core.Text.Japanese;

/// <summary>What char.bin says of a character: the scripts that it belongs to, and how an unknown word that begins with it is guessed.</summary>
internal readonly record struct CharacterClass(uint Bits)
{
    private const uint Scripts = (1 << 18) - 1;

    /// <summary>The script whose readings an unknown word takes.</summary>
    public int MainScript => (int)(Bits >> 18) & 0xff;

    /// <summary>Unknown words of one character and up to this many are tried.</summary>
    public int LongestGuess => (int)(Bits >> 26) & 0xf;

    /// <summary>Whether the whole run of its script is tried as one word.</summary>
    public bool GuessesRun => (Bits & (1 << 30)) != 0;

    /// <summary>Whether unknown words are tried even where the dictionary has a word.</summary>
    public bool AlwaysGuesses => Bits >> 31 != 0;

    public bool SharesScriptWith(CharacterClass other) => (Bits & other.Bits & Scripts) != 0;
}

/// <summary>MeCab's compiled IPA dictionary. It never changes, so all threads share it.</summary>
internal sealed class MecabDictionary
{
    // Packagers add or drop a word or two, so the size tells the IPA dictionary from others only roughly.
    private const int IpaEntries = 392_126;
    private const int IpaContextIds = 1_316;
    private const int ClassifiedCharacters = 0xffff;
    private const int ScriptNameBytes = 32;

    private readonly MappedFile _characters;
    private readonly MappedFile _matrix;

    /// <summary>Throws an <see cref="InvalidDataException"/> that says what is wrong with the files.</summary>
    public MecabDictionary(string folder, Func<string, MappedFile> map)
    {
        Folder = folder;
        Known = new WordTable(map("sys.dic"), "sys.dic");
        if (Math.Abs(Known.Entries.Length - IpaEntries) > 10)
            throw new InvalidDataException($"sys.dic has {Known.Entries.Length} words, and the IPA dictionary has {IpaEntries}");

        _matrix = map("matrix.bin");
        if (_matrix.Bytes.Length != sizeof(short) * (2 + (IpaContextIds * IpaContextIds)))
            throw new InvalidDataException("matrix.bin is cut off, or is another dictionary's");

        Unknown = new WordTable(map("unk.dic"), "unk.dic");
        _characters = map("char.bin");
        Guesses = ReadGuesses(_characters.Bytes, Unknown);
    }

    public string Folder { get; }

    public WordTable Known { get; }

    public WordTable Unknown { get; }

    /// <summary>For each script, the readings of an unknown word.</summary>
    public ImmutableArray<Readings> Guesses { get; }

    /// <summary>By code point, below U+FFFF.</summary>
    public ReadOnlySpan<CharacterClass> Classes =>
        MemoryMarshal.Cast<byte, CharacterClass>(_characters.Bytes[^(sizeof(uint) * ClassifiedCharacters)..]);

    /// <summary>The costs of a word's coming after another, by that other's right id.</summary>
    public ReadOnlySpan<short> CostsBefore(int leftId) =>
        MemoryMarshal.Cast<byte, short>(_matrix.Bytes).Slice(2 + (IpaContextIds * leftId), IpaContextIds);

    // char.bin has the number of scripts, their names, and then each character's class.
    private static ImmutableArray<Readings> ReadGuesses(ReadOnlySpan<byte> characters, WordTable unknown)
    {
        var nameBytes = characters.Length - (sizeof(uint) * (1 + ClassifiedCharacters));
        if (nameBytes <= 0 || nameBytes != (long)ScriptNameBytes * MemoryMarshal.Read<uint>(characters))
            throw new InvalidDataException("char.bin is cut off, or is not MeCab's");

        var guesses = new List<Readings>();
        for (var names = characters.Slice(sizeof(uint), nameBytes); !names.IsEmpty; names = names[ScriptNameBytes..])
            guesses.Add(unknown.Find(names[..ScriptNameBytes].TrimEnd((byte)0)));
        return guesses.TrueForAll(readings => readings.Count > 0)
            ? [.. guesses]
            : throw new InvalidDataException("unk.dic lacks a script that char.bin names");
    }
}
