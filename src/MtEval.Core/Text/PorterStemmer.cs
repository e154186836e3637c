namespace MtEval.Core.Text;

/// <summary>Porter's 1980 stemmer for English, with the departures that NLTK makes by default.</summary>
internal static class PorterStemmer
{
    private static readonly Dictionary<string, string> Irregular = Rules(
            "sky>sky skies>sky dying>die lying>lie tying>tie news>news innings>inning inning>inning outings>outing "
                + "outing>outing cannings>canning canning>canning howe>howe proceed>proceed exceed>exceed succeed>succeed"
        )
        .ToDictionary();

    // In each list only the first suffix that fits is tried.
    private static readonly (string, string)[] CompoundSuffixes = Rules(
        "ational>ate tional>tion enci>ence anci>ance izer>ize bli>ble entli>ent eli>e ousli>ous ization>ize ation>ate "
            + "ator>ate alism>al iveness>ive fulness>ful ousness>ous aliti>al iviti>ive biliti>ble fulli>ful"
    );

    private static readonly (string, string)[] DerivingSuffixes = Rules("icate>ic ative> alize>al iciti>ic ical>ic ful> ness>");

    private static readonly (string, string)[] LastSuffixes = Rules(
        "al> ance> ence> er> ic> able> ible> ant> ement> ment> ent> ou> ism> ate> iti> ous> ive> ize>"
    );

    public static string Stem(string word)
    {
        if (Irregular.TryGetValue(word, out var stem))
            return stem;
        if (word.Length <= 2)
            return word;

        word = WithoutParticiple(WithoutPlural(word));
        if (word is [_, _, .., 'y'] && Shape(word)[^2] == 'c')
            word = word[..^1] + "i";
        if (word is [.., 'a', 'l', 'l', 'i'] && Measure(word[..^4]) > 0)
            word = word[..^2];
        word = word is [.., 'l', 'o', 'g', 'i'] && Measure(word[..^3]) > 0 ? word[..^1] : Replace(word, CompoundSuffixes, 1);
        word = Replace(word, DerivingSuffixes, 1);
        word = word is [.., 's' or 't', 'i', 'o', 'n'] && Measure(word[..^3]) > 1 ? word[..^3] : Replace(word, LastSuffixes, 2);
        if (word is [.. var body, 'e'] && Measure(body) > (EndsInShortSyllable(body) ? 1 : 0))
            word = body;
        return word is [.., 'l', 'l'] && Measure(word[..^1]) > 1 ? word[..^1] : word;
    }

    private static string WithoutPlural(string word) =>
        word switch
        {
            [_, 'i', 'e', 's'] => word[..^1],
            [.., 's', 's', 'e', 's'] or [.., 'i', 'e', 's'] => word[..^2],
            [.., not 's', 's'] => word[..^1],
            _ => word,
        };

    private static string WithoutParticiple(string word) =>
        word switch
        {
            [_, 'i', 'e', 'd'] => word[..^1],
            [.., 'i', 'e', 'd'] => word[..^2],
            [.. var stem, 'e', 'e', 'd'] => Measure(stem) > 0 ? word[..^1] : word,
            [.. var stem, 'e', 'd'] when Shape(stem).Contains('v') => Respell(stem),
            [.. var stem, 'i', 'n', 'g'] when Shape(stem).Contains('v') => Respell(stem),
            _ => word,
        };

    private static string Respell(string stem) =>
        stem switch
        {
            [.., 'a', 't'] or [.., 'b', 'l'] or [.., 'i', 'z'] => stem + "e",
            [.., var a, var b] when a == b && Shape(stem)[^1] == 'c' => b is 'l' or 's' or 'z' ? stem : stem[..^1],
            _ => Measure(stem) == 1 && EndsInShortSyllable(stem) ? stem + "e" : stem,
        };

    private static string Replace(string word, (string, string)[] rules, int leastMeasure)
    {
        foreach (var (suffix, replacement) in rules)
        {
            if (word.EndsWith(suffix, StringComparison.Ordinal))
                return Measure(word[..^suffix.Length]) >= leastMeasure ? word[..^suffix.Length] + replacement : word;
        }
        return word;
    }

    private static bool EndsInShortSyllable(string stem) =>
        Shape(stem) is var shape && (shape is "vc" || (shape is [.., 'c', 'v', 'c'] && stem[^1] is not ('w' or 'x' or 'y')));

    private static int Measure(string stem) => Shape(stem).AsSpan().Count("vc");

    /// <summary>A 'v' for each vowel and a 'c' for each consonant; y is a vowel after a consonant.</summary>
    private static string Shape(string word) => string.Create(word.Length, word, (shape, letters) =>
        {
            for (var i = 0; i < shape.Length; i++)
            {
                shape[i] = letters[i] is 'a' or 'e' or 'i' or 'o' or 'u' || (letters[i] == 'y' && i > 0 && shape[i - 1] == 'c') ? 'v' : 'c';
            }
        });

    private static (string, string)[] Rules(string rules) =>
        [.. rules.Split(' ').Select(rule => rule.Split('>')).Select(sides => (sides[0], sides[1]))];
}
