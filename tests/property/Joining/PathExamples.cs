using MtEval.Core.Joining;

namespace MtEval.PropertyTests;

public class PathExamples
{
    [Theory]
    [InlineData("a/de/x.txt", "de", "a/x.txt")]
    [InlineData("a/de.txt", "de", "a/.txt")]
    [InlineData("a/de_x.txt", "de", "a/x.txt")]
    [InlineData("a/x_de.txt", "de", "a/x.txt")]
    [InlineData("a/xde.txt", "de", "a/x.txt")]
    [InlineData("a/dex.txt", "de", "a/x.txt")]
    [InlineData("a/x.de", "de", "a/x.txt")]
    [InlineData("a/de", "de", "a/")]
    [InlineData("de/x", "de", "x")]
    public void A_piece_goes_with_one_separator(string path, string piece, string rest) =>
        Assert.Equal(rest, PathText.Without(path, path.IndexOf(piece, StringComparison.Ordinal), piece.Length));

    [Theory]
    [InlineData("a.b/x.txt.GZ", "a.b/x")]
    [InlineData("a.b/x", "a.b/x")]
    [InlineData("x", "x")]
    public void An_extension_is_the_files_own(string path, string stem) => Assert.Equal(stem, PathText.WithoutExtension(path));

    [Theory]
    [InlineData("/p/mt/po/in/", "/p/ref/po/in/", "/p/mt/")]
    [InlineData("/p/mt/xpo/", "/p/ref/po/", "/p/mt/xpo/")]
    [InlineData("/p/mt/", "/p/mt/", "/p/mt/")]
    public void A_folder_loses_the_end_that_both_have(string folder, string other, string own) =>
        Assert.Equal(own, PathText.WithoutSharedEnd(folder, other));

    [Theory]
    [InlineData("de", "Known")]
    [InlineData("pt_BR", "Known")]
    [InlineData("deu", "Code")]
    [InlineData("kab", "Code")]
    [InlineData("qq", "Shaped")]
    [InlineData("kab-notaregion", "Shaped")]
    [InlineData("messages", "None")]
    public void A_name_is_more_or_less_like_a_language(string name, string likeness) =>
        Assert.Equal(likeness, $"{LanguageSpot.LikenessOf(name)}");

    [Theory]
    [InlineData("de/x/de.txt", "de", "x/.txt", true, false)]
    [InlineData("de/order.de-x/sde/dex", "de", "order-x/sde/dex", true, false)]
    [InlineData("de_common.json", "de", "common.json", false, false)]
    [InlineData("ca-valencia.po", "ca-valencia", ".po", false, false)]
    [InlineData("pt_BR", "pt_BR", "", false, true)]
    public void A_language_at_a_paths_start_leaves_its_rest(string path, string language, string rest, bool isFolder, bool isLast)
    {
        var spot = LanguageSpot.In(path, 0).First();
        Assert.Equal((language, rest, ("", isFolder, isLast)), (spot.Value, spot.Rest(), spot.Slot));
    }

    // Candidates stand before the bar and references after it. A dash is a file without a language.
    [Theory]
    [InlineData("mt/de.txt mt/fr.txt mt/notes.txt", "de fr -")]
    [InlineData("mt/de.txt mt/fr.txt mt/notes.txt mt/readme.txt", "- - - -")]
    [InlineData("mt/de.txt mt/fr.txt mt/qq.txt", "de fr qq")]
    [InlineData("mt/de.txt mt/DE.txt", "- -")]
    [InlineData("mt/de.txt mt/kab.txt", "- -")]
    [InlineData("mt/deu.txt mt/fra.txt", "- -")]
    [InlineData("mt/deu.txt mt/fra.txt | ref/deu.txt ref/fra.txt", "de fr de fr")]
    [InlineData("mt/deu.txt mt/fra.txt | ref/deu.txt ref/spa.txt", "- - - -")]
    [InlineData("mt/deu.txt mt/fra.txt mt/qq.txt mt/zz.txt | ref/deu.txt ref/fra.txt", "de fr qq zz de fr")]
    [InlineData("mt/deu.txt mt/fra.txt mt/qq.txt mt/notes.txt | ref/deu.txt ref/fra.txt", "- - - - - -")]
    [InlineData("mt/deu.txt mt/fra.txt mt/qq.txt mt/zz.txt mt/qz.txt | ref/deu.txt ref/fra.txt", "- - - - - - -")]
    [InlineData("mt/de.txt | ref/de.txt", "- -")]
    [InlineData("mt/de.txt | ref/de.txt ref/fr.txt", "de de fr")]
    [InlineData("mt/es.txt | ref/de.txt ref/fr.txt", "- de fr")]
    [InlineData("de/mt/de.txt de/mt/fr.txt de/mt/notes.txt | ref/de.txt ref/fr.txt", "de fr - de fr")]
    [InlineData("mt/en-de.txt mt/en-fr.txt mt/ja-en.txt", "en>de en>fr ja>en")]
    [InlineData("mt/he.txt mt/iw.txt mt/de.txt", "he he-IW de")]
    [InlineData("mt/x.de mt/x.fr mt/x.log.txt mt/x.old.txt", "de fr - -")]
    [InlineData("mt/de/it.txt mt/de/es.txt mt/fr/it.txt mt/fr/es.txt", "de de fr fr")]
    [InlineData("mt/de/it.txt mt/de/es.txt mt/de/ja.txt mt/fr/it.txt", "it es ja fr")]
    public void The_part_that_varies_is_read_as_a_whole(string paths, string languages)
    {
        var files = paths
            .Split('|')
            .SelectMany(
                (side, s) =>
                    side.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        .Select(path => new Located(FileOf("", $"/p/{path}"), s == 0 ? GivenAs.System : GivenAs.Reference))
            );
        Assert.Equal(
            languages,
            string.Join(' ', PathLanguages.Read([.. files]).Select(file => $"{file.Pair.Source}>{file.Pair.Target ?? "-"}".TrimStart('>')))
        );
    }
}
