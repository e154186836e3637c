using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using MtEval.Neural.Checkpoints;

namespace MtEval.Neural.Tokens;

/// <summary>RoBERTa's byte-level pair encoding.</summary>
internal sealed class BytePieces : IPieces
{
    // Merging takes time with the square of a word's length, and no model reads as far as this.
    private const int LongestWord = 20_000;

    private static readonly Regex Word = new(
        @"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+",
        RegexOptions.CultureInvariant
    );

    private readonly int[] _ofByte = new int[256];
    private readonly Dictionary<(int, int), (int Rank, int Id)> _merges = [];

    public BytePieces(JsonElement json)
    {
        var splitters = ModelTokenizer
            .Steps(json.Member("normalizer"))
            .Concat(ModelTokenizer.Steps(json.Member("pre_tokenizer")))
            .Select(step => step.Type)
            .ToList();
        if (splitters is not ["ByteLevel"])
            throw ModelTokenizer.Unknown("pre-tokenizer", string.Join(" and ", splitters));
        var vocabulary = json.Needed("model")
            .Needed("vocab")
            .EnumerateObject()
            .ToDictionary(entry => entry.Name, entry => entry.Value.GetInt32());

        // Bytes that print stand for themselves, and the others for the characters from 256 on.
        for (int value = 0, spare = 256; value < 256; value++)
            _ofByte[value] = vocabulary[$"{(char)(value is (> ' ' and < 0x7f) or (> 0xa0 and not 0xad) ? value : spare++)}"];
        foreach (var merge in json.Needed("model").Needed("merges").EnumerateArray())
        {
            string[] pair =
                merge.ValueKind == JsonValueKind.Array ? [merge[0].ToString(), merge[1].ToString()] : merge.ToString().Split(' ');
            _merges.TryAdd((vocabulary[pair[0]], vocabulary[pair[1]]), (_merges.Count, vocabulary[pair[0] + pair[1]]));
        }
    }

    public void Cut(string text, List<int> ids)
    {
        foreach (var word in Word.EnumerateMatches(WithoutAstralLetters(text)))
        {
            ids.AddRange(
                Merged([
                    .. Encoding
                        .UTF8.GetBytes(text.Substring(word.Index, Math.Min(word.Length, LongestWord)))
                        .Select(value => _ofByte[value]),
                ])
            );
        }
    }

    // A pattern sees the two halves of such a character, and not its class.
    private static string WithoutAstralLetters(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    rune switch
                    {
                        { IsBmp: false } when Rune.IsLetter(rune) => "ªª",
                        { IsBmp: false } when Rune.IsNumber(rune) => "²²",
                        _ => rune.ToString(),
                    }
                )
        );

    private List<int> Merged(List<int> parts)
    {
        while (parts.Zip(parts.Skip(1)).Where(_merges.ContainsKey).ToList() is [_, ..] pairs)
        {
            var best = pairs.MinBy(pair => _merges[pair].Rank);
            var merged = new List<int>();
            for (var i = 0; i < parts.Count; i++)
                merged.Add(i + 1 < parts.Count && (parts[i], parts[i + 1]) == best ? _merges[(parts[i], parts[++i])].Id : parts[i]);
            parts = merged;
        }
        return parts;
    }
}
