using System.Text.Json;
using System.Text.RegularExpressions;
using MtEval.Neural.Checkpoints;

namespace MtEval.Neural.Tokens;

/// <summary>Cuts a stretch of text that holds no added token.</summary>
internal interface IPieces
{
    /// <summary>The id of what it has no piece for; null where it has one for every byte.</summary>
    int? UnknownId => null;

    void Cut(string text, List<int> ids);
}

/// <summary>A text's ids between its start and end tokens, and whether some had to go.</summary>
internal sealed record Tokenized(int[] Ids, bool IsCut);

/// <summary>Follows a model's tokenizer.json, but not its truncation.</summary>
internal sealed class ModelTokenizer
{
    private readonly IPieces _pieces;
    private readonly Dictionary<string, int> _added = [];
    private readonly Regex _addedToken;

    private ModelTokenizer(JsonElement json, bool? lowerCase)
    {
        var model = json.Needed("model");
        _pieces = KindOf(model) switch
        {
            "Unigram" => new UnigramPieces(json),
            "WordPiece" => new WordPieces(json, lowerCase),
            "BPE" => new BytePieces(json),
            var other => throw Unknown("model", other),
        };

        var patterns = new List<string>();
        foreach (
            var token in json.Needed("added_tokens").EnumerateArray().OrderByDescending(token => token.Needed("content").ToString().Length)
        )
        {
            var content = token.Needed("content").ToString();
            if (content != "" && _added.TryAdd(content, token.Needed("id").GetInt32()))
                patterns.Add($"{Space("lstrip")}(?<token>{Regex.Escape(content)}){Space("rstrip")}");

            string Space(string side) => token.Member(side)?.GetBoolean() == true ? @"\s*" : "";
        }
        _addedToken = new Regex(patterns.Count == 0 ? "(?!)" : string.Join('|', patterns), RegexOptions.CultureInvariant);
        (Start, End) = Frame(json.Needed("post_processor"));
    }

    public int Start { get; }

    public int End { get; }

    /// <summary><paramref name="lowerCase"/> is what tokenizer_config.json says, if it does.</summary>
    public static ModelTokenizer Read(string path, bool? lowerCase = null) =>
        ModelFile.Json(path, json => new ModelTokenizer(json, lowerCase));

    public static InvalidDataException Unknown(string part, string? type) =>
        new($"Its {part} is of the type {type ?? "null"}, which MtEval does not know.");

    /// <summary>The steps of a normaliser or a pre-tokenizer, which may be a sequence of them.</summary>
    public static IEnumerable<(string Type, JsonElement Step)> Steps(JsonElement? step) =>
        (step?.Member("normalizers") ?? step?.Member("pretokenizers"), step) switch
        {
            ({ } list, _) => list.EnumerateArray().SelectMany(inner => Steps(inner)),
            (_, { } only) => [(only.Needed("type").ToString(), only)],
            _ => [],
        };

    /// <summary>A piece for the space may stand between two unknown words, so half is enough.</summary>
    public bool IsMostlyUnknown(Tokenized text) =>
        text.Ids.Length > 2 && 2 * text.Ids.Count(id => id == _pieces.UnknownId) >= text.Ids.Length - 2;

    /// <summary>At most <paramref name="longest"/> ids, the start and the end among them.</summary>
    public Tokenized Encode(string text, int longest)
    {
        // RoBERTa knows a word by the space before it.
        text = _pieces is BytePieces && text is [not ' ', ..] ? ' ' + text : text;
        var ids = new List<int> { Start };
        var at = 0;
        foreach (var match in _addedToken.Matches(text).AsEnumerable())
        {
            _pieces.Cut(text[at..match.Index], ids);
            ids.Add(_added[match.Groups["token"].Value]);
            at = match.Index + match.Length;
        }
        _pieces.Cut(text[at..], ids);
        return new Tokenized([.. ids.Take(longest - 1), End], ids.Count > longest - 1);
    }

    // Old files give their model no type.
    private static string KindOf(JsonElement model)
    {
        if (model.Member("type") is { } type)
            return type.ToString();
        if (model.Member("merges") is not null)
            return "BPE";
        return model.Needed("vocab").ValueKind == JsonValueKind.Array ? "Unigram" : "WordPiece";
    }

    private static (int Start, int End) Frame(JsonElement processor)
    {
        if (processor.Member("cls") is { } start)
            return (start[1].GetInt32(), processor.Needed("sep")[1].GetInt32());
        return processor.Member("single") is { } single && single.GetArrayLength() == 3
            ? (IdOf(single[0]), IdOf(single[2]))
            : throw Unknown("post-processor", processor.Member("type")?.ToString());

        int IdOf(JsonElement place) =>
            processor.Needed("special_tokens").Needed(place.Needed("SpecialToken").Needed("id").ToString()).Needed("ids")[0].GetInt32();
    }
}
