using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using MtEval.Core.Formats;
using MtEval.Core.Text.Pieces;
using MtEval.Neural.Checkpoints;

namespace MtEval.Neural.Tokens;

/// <summary>XLM-R's pieces, as Hugging Face's fast tokenizer cuts them. It parts from SentencePiece in how it normalises and sums.</summary>
internal sealed class UnigramPieces : IPieces
{
    private const char Space = '\u2581';

    private readonly List<Func<string, string>> _normalizers;
    private readonly bool _splitsAtWhiteSpace;
    private readonly PieceTrie _trie;
    private readonly double[] _scores;
    private readonly double _unknownScore;
    private readonly int _unknown;

    public UnigramPieces(JsonElement json)
    {
        var vocabulary = json.Needed("model").Needed("vocab").EnumerateArray().ToList();
        _trie = new PieceTrie(vocabulary.Select((entry, id) => new Piece(entry[0].GetString()!, 0, PieceKind.Normal, id)));
        _scores = [.. vocabulary.Select(entry => entry[1].GetDouble())];
        _unknown = json.Needed("model").Needed("unk_id").GetInt32();
        _unknownScore = _scores.Min() - 10;
        _normalizers = [.. ModelTokenizer.Steps(json.Member("normalizer")).Select(step => Normalizer(step.Type, step.Step))];

        var splitters = ModelTokenizer.Steps(json.Member("pre_tokenizer")).Select(step => step.Type).ToList();
        _splitsAtWhiteSpace = splitters is ["WhitespaceSplit", "Metaspace"];
        if (!_splitsAtWhiteSpace && splitters is not ["Metaspace"])
            throw ModelTokenizer.Unknown("pre-tokenizer", string.Join(" and ", splitters));
    }

    public int? UnknownId => _unknown;

    public void Cut(string text, List<int> ids)
    {
        text = _normalizers.Aggregate(text, (normal, step) => step(normal));
        foreach (var stretch in text.Split(_splitsAtWhiteSpace ? null : ['\0'], StringSplitOptions.RemoveEmptyEntries))
        {
            var spaced = stretch.Replace(' ', Space);
            foreach (var word in spaced[(spaced[0] == Space ? 1 : 0)..].Split(Space))
                CutWord(Space + word, ids);
        }
    }

    private static Func<string, string> Normalizer(string type, JsonElement step)
    {
        switch (type)
        {
            case "Precompiled":
                var map = new CharacterMap(step.Needed("precompiled_charsmap").GetBytesFromBase64());
                return text => Mapped(text, map);
            case "Replace":
                var pattern = new Regex(
                    step.Needed("pattern").Member("Regex")?.ToString() ?? Regex.Escape(step.Needed("pattern").Needed("String").ToString()),
                    RegexOptions.NonBacktracking
                );
                var content = step.Needed("content").ToString();
                return text => pattern.Replace(text, _ => content);
            case "Strip":
                var (left, right) = (step.Needed("strip_left").GetBoolean(), step.Needed("strip_right").GetBoolean());
                return text =>
                    (left, right) switch
                    {
                        (true, true) => text.Trim(),
                        (true, _) => text.TrimStart(),
                        (_, true) => text.TrimEnd(),
                        _ => text,
                    };
            default:
                throw ModelTokenizer.Unknown("normaliser", type);
        }
    }

    // The shortest rule for the start of a short cluster stands for all of it. Otherwise each code point goes by itself.
    private static string Mapped(ReadOnlySpan<char> text, CharacterMap map)
    {
        var mapped = new StringBuilder(text.Length);
        for (int length; !text.IsEmpty; text = text[length..])
        {
            var cluster = text[..(length = StringInfo.GetNextTextElementLength(text))];
            if (Encoding.UTF8.GetByteCount(cluster) < 6 && map.Replace(cluster, wantsLongest: false, out _) is { } whole)
            {
                mapped.Append(whole);
                continue;
            }
            foreach (var rune in cluster.EnumerateRunes())
                mapped.Append(map.Replace(rune.ToString(), wantsLongest: false, out _) ?? rune.ToString());
        }
        return mapped.ToString();
    }

    private void CutWord(string word, List<int> ids)
    {
        // At each position, the best path's score and its last piece. Only a strictly better path replaces one.
        var best = new (double Score, int Length, int Id)[word.Length + 1];
        for (int start = 0, width; start < word.Length; start += width)
        {
            Characters.At(word, start, out width);
            var isKnown = false;
            for (int end = start, node = 0; end < word.Length && _trie.Step(ref node, word[end++]);)
            {
                if (_trie[node] is not { } piece)
                    continue;
                Offer(start, end, piece.Id, _scores[piece.Id]);
                isKnown |= end - start == width;
            }
            if (!isKnown)
                Offer(start, start + width, _unknown, _unknownScore);
        }

        var first = ids.Count;
        for (var end = word.Length; end > 0; end -= best[end].Length)
        {
            if (best[end].Id != _unknown || ids.Count == first || ids[^1] != _unknown)
                ids.Add(best[end].Id);
        }
        ids.Reverse(first, ids.Count - first);

        void Offer(int start, int end, int id, double score)
        {
            if (best[end].Length == 0 || best[start].Score + score > best[end].Score)
                best[end] = (best[start].Score + score, end - start, id);
        }
    }
}
