using System.Globalization;
using System.Text;
using System.Text.Json;
using MtEval.Core.Text;
using MtEval.Neural.Checkpoints;

namespace MtEval.Neural.Tokens;

/// <summary>BERT's pieces, as the slow tokenizer that bert_score uses cuts them.</summary>
internal sealed class WordPieces : IPieces
{
    private readonly Dictionary<string, int> _vocabulary;
    private readonly string _continuing;
    private readonly int _unknown;
    private readonly int _longestWord;
    private readonly bool _lowerCase;
    private readonly bool _stripsAccents;
    private readonly bool _spacesChinese;

    public WordPieces(JsonElement json, bool? lowerCase)
    {
        var model = json.Needed("model");
        var steps = ModelTokenizer.Steps(json.Member("normalizer")).ToList();
        var normalizer = steps is [("BertNormalizer", var only)]
            ? only
            : throw ModelTokenizer.Unknown("normaliser", steps.FirstOrDefault().Type);
        _vocabulary = model.Needed("vocab").EnumerateObject().ToDictionary(entry => entry.Name, entry => entry.Value.GetInt32());
        _continuing = model.Needed("continuing_subword_prefix").ToString();
        _unknown = _vocabulary[model.Needed("unk_token").ToString()];
        _longestWord = model.Needed("max_input_chars_per_word").GetInt32();
        _lowerCase = lowerCase ?? normalizer.Needed("lowercase").GetBoolean();
        _stripsAccents = normalizer.Member("strip_accents")?.GetBoolean() ?? _lowerCase;
        _spacesChinese = normalizer.Member("handle_chinese_chars")?.GetBoolean() ?? true;
    }

    public int? UnknownId => _unknown;

    public void Cut(string text, List<int> ids)
    {
        var clean = Characters.Compose(Rewritten(text, Cleaned));
        var plain = _stripsAccents
            ? Rewritten(clean.Normalize(NormalizationForm.FormD), rune =>
                Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark ? "" : null
            )
            : clean;
        foreach (
            var word in Rewritten(plain, rune => IsPunctuation(rune) ? $" {rune} " : null)
                .Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)
        )
        {
            ids.AddRange((word.EnumerateRunes().Count() <= _longestWord ? PiecesOf(word) : null) ?? [_unknown]);
        }
    }

    /// <summary>A rule gives null for a character that stays.</summary>
    private static string Rewritten(string text, Func<Rune, string?> rule) =>
        string.Concat(text.EnumerateRunes().Select(rune => rule(rune) ?? rune.ToString()));

    private static bool IsPunctuation(Rune rune) =>
        rune.IsAscii ? rune.Value is > ' ' and < 0x7f && !Rune.IsLetterOrDigit(rune) : Rune.IsPunctuation(rune);

    private static bool IsChinese(int c) =>
        c
            is (>= 0x4e00 and <= 0x9fff)
                or (>= 0x3400 and <= 0x4dbf)
                or (>= 0xf900 and <= 0xfaff)
                or (>= 0x20000 and <= 0x2a6df)
                or (>= 0x2a700 and <= 0x2ceaf)
                or (>= 0x2f800 and <= 0x2fa1f);

    private string? Cleaned(Rune rune) =>
        (rune.Value, Rune.GetUnicodeCategory(rune)) switch
        {
            ('\t' or '\n' or '\r', _) or (_, UnicodeCategory.SpaceSeparator) => " ",
            (0xfffd, _)
            or (_, UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.PrivateUse or UnicodeCategory.OtherNotAssigned) =>
                "",
            _ when _spacesChinese && IsChinese(rune.Value) => $" {rune} ",
            ('İ', _) when _lowerCase => "i\u0307",
            _ => _lowerCase ? char.ConvertFromUtf32(SmallLetters.Of(rune.Value)) : null,
        };

    /// <summary>The longest piece first; null where some part has none.</summary>
    private List<int>? PiecesOf(string word)
    {
        var pieces = new List<int>();
        for (int start = 0, end, id = 0; start < word.Length; start = end)
        {
            end = word.Length;
            while (end > start && !_vocabulary.TryGetValue((start > 0 ? _continuing : "") + word[start..end], out id))
                end--;
            if (end == start)
                return null;
            pieces.Add(id);
        }
        return pieces;
    }
}
