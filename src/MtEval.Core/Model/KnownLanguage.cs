namespace MtEval.Core.Model;

/// <summary>What MtEval knows of a language.</summary>
/// <param name="Code">Its shortest ISO 639 code.</param>
/// <param name="Scripts">The ISO 15924 codes of the scripts that it is written in, separated by plus signs.</param>
/// <param name="Letters">The lower-case letters beyond ASCII that it uses, where it has a legacy Latin code page.</param>
internal sealed record KnownLanguage(string Code, string Scripts, string Letters)
{
    // The code and the other names, then after a colon the scripts unless Latin, and after another the letters.
    private const string Table =
        "af afr afrikaans::áéèêëíîïóôúû|am amh amharic:Ethi|ar ara arb arabic العربية:Arab|az aze azj azerbaijani:Latn+Cyrl+Arab|be bel belarusian беларуская:Cyrl"
        + "|bg bul bulgarian български:Cyrl|bn ben bengali bangla:Beng|bs bos bosnian:Latn+Cyrl:čćđšž|ca cat catalan català::àçéèíïóòúü|cs ces cze czech čeština::áčďéěíňóřšťúůýž"
        + "|cy cym wel welsh|da dan danish dansk::æøåé|de deu ger german deutsch::äöüßé|el ell gre greek ελληνικά:Grek|en eng english::éï|es spa spanish español::áéíñóúüºª"
        + "|et est estonian eesti::äöõüšž|eu eus baq basque::ñ|fa fas per pes persian farsi:Arab|fi fin finnish suomi::äöåšž|fil filipino|fr fra fre french français::àâæçéèêëîïôœùûüÿ"
        + "|ga gle irish::áéíóú|gl glg galician::áéíñóúü|gu guj gujarati:Gujr|ha hau hausa|he heb iw hebrew עברית:Hebr|hi hin hindi हिन्दी:Deva|hr hrv croatian hrvatski::čćđšž"
        + "|hu hun hungarian magyar::áéíóöőúüű|hy hye arm armenian:Armn|id ind indonesian|is isl ice icelandic íslenska::áæðéíóöúýþ|it ita italian italiano::àèéìòóùºª"
        + "|ja jpn japanese 日本語:Hani+Kana|ka kat geo georgian:Geor|kk kaz kazakh:Cyrl+Latn|km khm khmer:Khmr|kn kan kannada:Knda|ko kor korean 한국어:Hang+Hani|lo lao:Laoo"
        + "|lt lit lithuanian lietuvių::ąčęėįšųūž|lv lav lvs latvian latviešu::āčēģīķļņšūž|mk mkd macedonian:Cyrl|ml mal malayalam:Mlym|mn mon khk mongolian:Cyrl+Mong"
        + "|mr mar marathi:Deva|ms msa zsm malay|mt mlt maltese|my mya burmese:Mymr|nb nob bokmål::æøåé|ne nep npi nepali:Deva|nl nld dut dutch nederlands::áéèëíïóöü|nn nno nynorsk::æøåéò"
        + "|no nor norwegian norsk::æøåé|pa pan punjabi:Guru+Arab|pl pol polish polski::ąćęłńóśźż|ps pus pashto:Arab|pt por portuguese português::áâãàçéêíóôõúºª"
        + "|ro ron rum romanian română::ăâîşţ|ru rus russian русский:Cyrl|si sin sinhala:Sinh|sk slk slo slovak slovenčina::áäčďéíĺľňóôŕšťúýž|sl slv slovenian slovene slovenščina::čšž"
        + "|sq sqi albanian::çë|sr srp serbian српски:Cyrl+Latn:čćđšž|sv swe swedish svenska::åäöé|sw swa swh swahili|ta tam tamil:Taml|te tel telugu:Telu|th tha thai ไทย:Thai"
        + "|tl tgl tagalog|tr tur turkish türkçe::âçğıİîöşûü|uk ukr ukrainian українська:Cyrl|ur urd urdu:Arab|uz uzb uzn uzbek:Latn+Cyrl|vi vie vietnamese|xh xho xhosa"
        + "|zh zho chi cmn chinese 中文 简体中文 繁體中文:Hani|zu zul zulu";

    // The rest of ISO 639-1, and the longer codes that software is often translated into. Nothing else is known of them.
    private const string OtherCodes =
        " aa ab ae ak an as av ay ba bi bm bo br ce ch co cr cu cv dv dz ee eo ff fj fo fy gd gn gv ho ht hz ia ie ig ii ik in io iu jv kg ki kj kl"
        + " kr ks ku kv kw ky la lb lg li ln lu mg mh mi na nd ng nr nv ny oc oj om or os pi qu rm rn rw sa sc sd se sg sm sn so ss st su tg ti tk"
        + " tn to ts tt tw ty ug ve vo wa wo yi yo za arz ast bho ceb chr ckb crh csb dsb fur haw hsb kab kmr kok lij mai nds qps quz sah sat scn"
        + " sco szl tzm vec yue zgh ";

    private static readonly Dictionary<string, KnownLanguage> ByName = Parse();

    public static IEnumerable<KnownLanguage> All => ByName.Values.Distinct();

    /// <summary>By a code of two or three letters, or by its name in English or in itself.</summary>
    public static KnownLanguage? Named(string name) => ByName.GetValueOrDefault(name);

    public static bool IsCode(string code) =>
        Named(code) is not null || OtherCodes.Contains($" {code} ", StringComparison.OrdinalIgnoreCase);

    public static bool IsScript(string code) =>
        code is "Jpan" or "Tibt" or "Tfng"
        || (code.Length == 4 && All.Any(language => language.Scripts.Contains(code, StringComparison.Ordinal)));

    private static Dictionary<string, KnownLanguage> Parse()
    {
        var byName = new Dictionary<string, KnownLanguage>(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in Table.Split('|'))
        {
            var fields = (entry + "::").Split(':');
            var names = fields[0].Split(' ');
            var language = new KnownLanguage(names[0], fields[1] == "" ? "Latn" : fields[1], fields[2]);
            foreach (var name in names)
                byName[name] = language;
        }
        return byName;
    }
}
