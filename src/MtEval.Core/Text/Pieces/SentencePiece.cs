using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MtEval.Core.Formats;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Text.Pieces;

/// <summary>sentencepiece's encoder, as a tokenizer.</summary>
internal sealed class SentencePiece
{
    public const string Prefix = "spm-";

    private static readonly string[] BytePieces = [.. Enumerable.Range(0, 256).Select(value => $" <0x{value:X2}>")];

    // A run names its model once for each metric and language, and a script once for each command.
    private static Tokenizer? _latest;

    [ThreadStatic]
    private static (List<char> Text, List<int> Ends, List<char> Spaced)? _buffers;

    private readonly PieceTrie _trie;
    private readonly PieceNormalizer _normalizer;
    private readonly Action<ReadOnlySpan<char>, List<int>> _cut;
    private readonly bool _fallsBackToBytes;

    private SentencePiece(PieceModel model)
    {
        var userDefined = new PieceTrie(model.Pieces.Where(piece => piece.Kind == PieceKind.UserDefined));
        _trie = new PieceTrie(model.Pieces.Where(piece => piece.Kind is PieceKind.Normal or PieceKind.UserDefined or PieceKind.Unused));
        _normalizer = new PieceNormalizer(model, userDefined);
        _fallsBackToBytes = model.FallsBackToBytes;
        _cut = model.IsBpe ? new BpeCuts(model, _trie, userDefined).Cut : new UnigramCuts(model, _trie).Cut;
    }

    public static FSharpResult<Tokenizer, EvalError> Load(InputFile file) =>
        Result
            .Of(file.ReadBytes)
            .Bind(bytes =>
                Prefix + Fingerprint.Of(bytes) is var name && _latest is { } latest && latest.Name == name
                    ? Result.Ok(latest)
                    : PieceModelReader
                        .Read(bytes, file.At(0))
                        .Map(model => _latest = new Tokenizer(name, new SentencePiece(model).Split, SplitsUnspacedText: true))
            );

    /// <summary>Whether a signature's tokenizer is a model.</summary>
    public static bool IsNamed(string name) =>
        name.StartsWith(Prefix, StringComparison.Ordinal) || name is "spm" or "flores101" or "flores200";

    /// <summary>The model that a signature names. A fingerprint must be that of the one <paramref name="given"/>; sacreBLEU's names stand for that one, or for those in its cache.</summary>
    public static FSharpResult<Tokenizer, EvalError> Named(string name, Tokenizer? given)
    {
        if (name.StartsWith(Prefix, StringComparison.Ordinal))
        {
            return given is null
                    ? Result.Fail<Tokenizer>(
                        ErrorKind.MissingInput,
                        $"The signature needs the SentencePiece model {name}. Give it with -SentencePiecePath."
                    )
                : given.Name == name ? Result.Ok(given)
                : Result.Fail<Tokenizer>(
                    ErrorKind.InvalidOption,
                    $"The signature needs the SentencePiece model {name}, and -SentencePiecePath is another model, {given.Name}."
                );
        }

        var address =
            name == "flores200"
                ? "https://tinyurl.com/flores200sacrebleuspm"
                : "https://dl.fbaipublicfiles.com/fairseq/models/flores/sacrebleu_tokenizer_spm.model";
        var cache = Environment.GetEnvironmentVariable("SACREBLEU")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".sacrebleu");
        var path = Path.Combine(cache, "models", address[(address.LastIndexOf('/') + 1)..]);
        return given is not null ? Result.Ok(given)
            : File.Exists(path) ? Load(InputFile.At(path)).Map(cached => cached with { Name = name == "spm" ? "flores101" : name })
            : Result.Fail<Tokenizer>(
                ErrorKind.MissingDependency,
                $"The tokenizer {name} needs its SentencePiece model, which MtEval does not download. Get {address} and save it as {path}, or give it with -SentencePiecePath."
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(WordList words)
    {
        var (normalized, ends, spaced) = _buffers ??= ([], [], []);
        ends.Clear();
        spaced.Clear();
        _normalizer.Normalize(words.Text, normalized);
        var text = CollectionsMarshal.AsSpan(normalized);
        _cut(text, ends);

        var start = 0;
        var followsUnknown = false;
        foreach (var end in ends)
        {
            // Only a single character can be unknown. A run of them is one piece.
            var piece = text[start..end];
            var isUnknown = piece.Length <= 2 && _trie.Find(piece) is null or { Kind: PieceKind.Unused };
            if (isUnknown && _fallsBackToBytes)
            {
                foreach (var value in Encoding.UTF8.GetBytes(piece.ToArray()))
                    spaced.AddRange(BytePieces[value].AsSpan());
            }
            else
            {
                if (!(isUnknown && followsUnknown))
                    spaced.Add(' ');
                spaced.AddRange(piece);
            }
            start = end;
            followsUnknown = isUnknown;
        }

        // As in sacreBLEU, white space that the model has kept separates words too.
        words.Reset(CollectionsMarshal.AsSpan(spaced));
        PlainSplitters.AtSpaces(words);
    }
}
