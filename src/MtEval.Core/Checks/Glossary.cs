using System.Text;
using System.Text.RegularExpressions;
using MtEval.Core.Formats;
using MtEval.Core.Formats.Tables;

namespace MtEval.Core.Checks;

/// <summary>The terms of one language. A source term may have several targets, of which any will do.</summary>
internal sealed partial class Glossary
{
    private const string Accented = "äáàâãåöóòôõüúùûéèêëíìîïёς";
    private const string Unaccented = "aaaaaaooooouuuueeeeiiiiеσ";

    // By the first letters of the source term, the longest term first.
    private readonly ILookup<string, (string[] Words, Term[] Terms)> _terms;

    private Glossary(IEnumerable<Term> terms) =>
        _terms = terms
            .GroupBy(term => string.Join(' ', Words(term.Source)))
            .Where(alike => alike.Key != "")
            .Select(alike => (Words: alike.Key.Split(' '), Terms: alike.ToArray()))
            .OrderByDescending(entry => (entry.Words.Length, entry.Words[^1].Length))
            .ToLookup(entry => Key(entry.Words[0]));

    /// <summary>Null where there are no terms.</summary>
    public static FSharpResult<Glossary?, EvalError> For(ImmutableArray<Term> terms, string? language, string file, RunContext context)
    {
        string[] stated = [.. terms.Select(term => term.Language).OfType<string>().Distinct()];
        if (language is null && stated.Length > 1)
        {
            return Result.Fail<Glossary?>(
                new Location(file).Error(
                    ErrorKind.InvalidTable,
                    $"It has terms for {string.Join(", ", stated)}. Say which applies with -Language."
                )
            );
        }

        var matching = language is null ? stated : Languages.Matching(stated, language);
        var own = terms.RemoveAll(term => term.Language is not null && !matching.Contains(term.Language));
        if (own.IsEmpty && !terms.IsEmpty)
            context.Warn($"{file} has no terms for this language, only for {string.Join(", ", stated)}.");
        return Result.Ok(own.IsEmpty ? null : new Glossary(own));
    }

    public List<string> Faults(string source, string text)
    {
        var words = Words(source);
        var faults = new List<string>();
        var folded = default(string);
        for (var i = 0; i < words.Length; i++)
        {
            var (found, terms) = _terms[Key(words[i])]
                .FirstOrDefault(entry =>
                    i + entry.Words.Length <= words.Length && entry.Words.Index().All(word => IsFormOf(words[i + word.Index], word.Item))
                );
            if (found is null)
                continue;
            i += found.Length - 1;
            folded ??= Fold(text);
            if (!terms.Any(term => HasTarget(folded, term.Target)))
            {
                faults.Add(
                    $"'{terms[0].Source}' is not translated as {string.Join(" or ", terms.Select(term => $"'{term.Target}'").Distinct())}."
                );
            }
        }
        return [.. faults.Distinct()];
    }

    private static string Key(string word) => word[..Math.Min(2, word.Length)];

    // An ending may follow, but not so much that pump would be found in pumpkin.
    private static bool IsFormOf(string word, string term) =>
        word == term
        || (
            term.Length >= 3
            && (term[^1] is 'e' or 'y' or 'а' or 'я' or 'ь' or 'о' ? term[..^1] : term) is var stem
            && word.StartsWith(stem, StringComparison.Ordinal)
            && Ending().IsMatch(word.AsSpan(stem.Length))
        );

    // Each word's stem may stand anywhere, as it does in a compound.
    private static bool HasTarget(string folded, string target) =>
        Fold(target)
            .Split([' ', '-'], StringSplitOptions.RemoveEmptyEntries)
            .All(word => folded.Contains(Stem(word), StringComparison.Ordinal));

    private static string Stem(string word) =>
        word switch
        {
            [_, .., >= 'ぁ' and <= 'ゖ'] => word[..^1],
            _ when Scripts.IsUnspaced(word[^1]) => word,
            { Length: > 6 } => word[..^2],
            { Length: > 3 } => word[..^1],
            _ => word,
        };

    private static string[] Words(string text) => [.. Word().Matches(Fold(text)).Select(match => match.Value)];

    private static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var c in text.ToLowerInvariant().Where(c => c is < '\u0300' or > '\u036f'))
            folded.Append(c > '\u007f' && Accented.IndexOf(c) is >= 0 and var index ? Unaccented[index] : c);
        return folded.ToString();
    }

    [GeneratedRegex(@"[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff]|[\p{L}\p{M}\p{N}-[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff]]+")]
    private static partial Regex Word();

    [GeneratedRegex("^(?:[aeiosxn]|e[snmrd]|ern|[ao]s|ie[sd]|.?ing|.ed|[а-я]{1,3})$")]
    private static partial Regex Ending();
}
