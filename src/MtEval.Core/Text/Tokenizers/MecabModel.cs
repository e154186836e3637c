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
    private readonly Release _freeLattice;
    private readonly SetSentence _setSentence;
    private readonly Parse _parse;

    private MecabModel(nint library, nint model)
    {
        _model = model;
        _tagger = Function<Getter>(library, "mecab_model_new_tagger")(model);
        _newLattice = Function<Getter>(library, "mecab_model_new_lattice");
        _latticeText = Function<Getter>(library, "mecab_lattice_tostr");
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
    public string Separate(string text)
    {
        var sentence = GCHandle.Alloc(Encoding.UTF8.GetBytes(text.Replace('\0', ' ') + '\0'), GCHandleType.Pinned);
        var lattice = _newLattice(_model);
        try
        {
            _setSentence(lattice, sentence.AddrOfPinnedObject());
            return (_parse(_tagger, lattice) == 0 ? null : Marshal.PtrToStringUTF8(_latticeText(lattice)))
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
