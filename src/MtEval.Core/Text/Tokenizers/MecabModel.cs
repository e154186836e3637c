using System.Runtime.InteropServices;
using System.Text;

namespace MtEval.Core.Text.Tokenizers;

/// <summary>MeCab's C interface. One tagger serves all threads, each call with a lattice of its own.</summary>
internal sealed class MecabModel
{
    // Packagers add or drop a word or two, so the size tells the IPA dictionary from others only roughly.
    private const int IpaEntries = 392_126;

    private readonly nint _model;
    private readonly nint _tagger;
    private readonly Getter _newLattice;
    private readonly Getter _latticeText;
    private readonly Getter _firstNode;
    private readonly Release _freeLattice;
    private readonly SetSentence _setSentence;
    private readonly Parse _parse;

    private MecabModel(nint library, nint model)
    {
        _model = model;
        _tagger = Function<Getter>(library, "mecab_model_new_tagger")(model);
        _newLattice = Function<Getter>(library, "mecab_model_new_lattice");
        _latticeText = Function<Getter>(library, "mecab_lattice_tostr");
        _firstNode = Function<Getter>(library, "mecab_lattice_get_bos_node");
        _freeLattice = Function<Release>(library, "mecab_lattice_destroy");
        _setSentence = Function<SetSentence>(library, "mecab_lattice_set_sentence");
        _parse = Function<Parse>(library, "mecab_parse_lattice");
        Version = Marshal.PtrToStringUTF8(Function<Constant>(library, "mecab_version")()) ?? "";
    }

    private delegate nint Constant();

    private delegate nint Getter(nint owner);

    private delegate void Release(nint owner);

    private delegate nint NewModel(int count, [MarshalAs(UnmanagedType.LPArray, ArraySubType = UnmanagedType.LPStr)] string[] arguments);

    private delegate void SetSentence(nint lattice, nint sentence);

    private delegate int Parse(nint tagger, nint lattice);

    public string Version { get; }

    /// <summary>None unless the folder holds the IPA dictionary in UTF-8.</summary>
    public static FSharpOption<MecabModel> Open(nint library, string dictionary)
    {
        // The dictionary's own settings stand in for mecabrc, so that no user dictionary changes the tokens.
        string[] arguments = ["mecab", "-r", Path.Combine(dictionary, "dicrc"), "-d", dictionary, "-Owakati"];
        var model = Function<NewModel>(library, "mecab_model_new")(arguments.Length, arguments);
        if (model == 0)
            return FSharpOption<MecabModel>.None;

        // mecab_dictionary_info_t starts with a file name, a character set and the number of entries.
        var info = Function<Getter>(library, "mecab_model_dictionary_info")(model);
        var charset = Marshal.PtrToStringUTF8(Marshal.ReadIntPtr(info, nint.Size))?.ToUpperInvariant();
        if (charset is "UTF-8" or "UTF8" && Math.Abs(Marshal.ReadInt32(info, 2 * nint.Size) - IpaEntries) <= 10)
            return new MecabModel(library, model);
        Function<Release>(library, "mecab_model_destroy")(model);
        return FSharpOption<MecabModel>.None;
    }

    /// <summary>The text with a space after each word.</summary>
    public string Separate(string text) => Analyse(text, lattice => Marshal.PtrToStringUTF8(_latticeText(lattice)));

    /// <summary>Each word, followed by the dictionary's features of it.</summary>
    public List<string[]> Tag(string text) =>
        Analyse(
            text,
            lattice =>
            {
                // mecab_node_t has six links, of which the second is the next node; then the surface, the features, an id and the length.
                var words = new List<string[]>();
                for (var node = Link(_firstNode(lattice), 1); Link(node, 1) != 0; node = Link(node, 1))
                {
                    var surface = Marshal.PtrToStringUTF8(Link(node, 6), (ushort)Marshal.ReadInt16(node, 8 * nint.Size + sizeof(int)));
                    words.Add([surface, .. Marshal.PtrToStringUTF8(Link(node, 7))!.Split(',')]);
                }
                return words;
            }
        );

    private static nint Link(nint node, int index) => Marshal.ReadIntPtr(node, index * nint.Size);

    private T Analyse<T>(string text, Func<nint, T?> read)
        where T : class
    {
        var sentence = GCHandle.Alloc(Encoding.UTF8.GetBytes(text.Replace('\0', ' ') + '\0'), GCHandleType.Pinned);
        var lattice = _newLattice(_model);
        try
        {
            _setSentence(lattice, sentence.AddrOfPinnedObject());
            return (_parse(_tagger, lattice) == 0 ? null : read(lattice))
                ?? throw new EvalException(ErrorKind.LimitExceeded, $"MeCab cannot analyse this segment of {text.Length} characters.");
        }
        finally
        {
            _freeLattice(lattice);
            sentence.Free();
        }
    }

    private static T Function<T>(nint library, string name)
        where T : Delegate => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(library, name));
}
