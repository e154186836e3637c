using System.Text.RegularExpressions;

namespace MtEval.Core.Joining;

/// <summary>A path with wildcards and holes, such as out/{pair}/{system}.txt. A hole stands for some text within one name.</summary>
internal sealed class PathTemplate
{
    public const string HoleNames = "{language}, {pair}, {system}, {translator} and {document}";

    private static readonly Regex Special = new(
        @"(\{(?:language|pair|system|translator|document)\}|[*?])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );
    private static readonly StringComparison LetterCase = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    private readonly string _start;
    private readonly string _pattern;
    private readonly string[] _tokens;

    public PathTemplate(string template)
    {
        var path = PathText.Slashed(template);
        _start = PathText.FolderOf(path[..Special.Match(path).Index]);
        _pattern = path[_start.Length..];
        _tokens = Tokens(_pattern);
    }

    public static bool IsOne(string path) => Special.IsMatch(path);

    /// <summary>The files on disk that it matches.</summary>
    public IEnumerable<string> Paths()
    {
        var names = _pattern.Split('/');
        IEnumerable<string> found = Directory.Exists(_start + ".") ? [_start] : [];
        foreach (var (depth, name) in names.Index())
            found = [.. found.SelectMany(folder => Entries(folder, name, isFile: depth == names.Length - 1))];
        return found.Where(path => Read(path) is not null).Select(path => path.Replace('/', Path.DirectorySeparatorChar));
    }

    /// <summary>The file with what the holes say of it.</summary>
    public Located Apply(Located file)
    {
        var path = file.Rest;
        var holes = Read(file.Rest)!;
        foreach (var hole in holes.Reverse())
        {
            var value = path.Substring(hole.Start, hole.Length);
            var reason = $"{hole.Name} says so";
            if (hole.Name != "{document}")
            {
                file = file with
                {
                    Rest = PathText.Without(file.Rest, hole.Start, hole.Length),
                    Folder =
                        hole.Start < file.Folder?.Length && file.Folder != _start
                            ? PathText.Without(file.Folder, hole.Start, hole.Length)
                            : file.Folder,
                };
            }

            file = hole.Name switch
            {
                "{language}" => file.In(new LanguagePair(null, Languages.Tag(value) ?? value), reason, isGiven: true),
                "{pair}" => file.In(Languages.Pair(value), reason, isGiven: true),
                "{document}" => file.For(value, reason, isGiven: true) with
                {
                    Folder = _pattern.AsSpan().ContainsAny('*', '?') ? PathText.FolderOf(path[..hole.Start]) : _start,
                },
                _ => file.By(value, reason, isGiven: true),
            };
        }
        return file;
    }

    private static string[] Tokens(string pattern) =>
        [.. Special.Split(pattern).Select((token, i) => i % 2 == 1 ? token.ToLowerInvariant() : token)];

    private static IEnumerable<string> Entries(string folder, string name, bool isFile)
    {
        var ending = isFile ? "" : "/";
        if (!IsOne(name))
            return (isFile ? File.Exists(folder + name) : Directory.Exists(folder + name)) ? [folder + name + ending] : [];
        var tokens = Tokens(name);
        var options = new EnumerationOptions { IgnoreInaccessible = false };
        var entries = isFile
            ? Directory.EnumerateFiles(folder + ".", "*", options)
            : Directory.EnumerateDirectories(folder + ".", "*", options);
        return entries
            .Select(entry => Path.GetFileName(entry))
            .Where(entry => Fillings(tokens, 0, entry, 0, []).Any())
            .Select(entry => folder + entry + ending);
    }

    // As in my_engine_pt_BR, the holes may part in several places. The longest known language decides.
    private ImmutableList<Hole>? Read(string path)
    {
        return Fillings(_tokens, 0, path, _start.Length, [])
            .MaxBy(holes => Merit(holes.Find(hole => hole.Name is "{language}" or "{pair}")));

        (bool IsCode, int Length) Merit(Hole? language)
        {
            var likeness = language is null ? Likeness.None : LanguageSpot.LikenessOf(path.Substring(language.Start, language.Length));
            return (likeness >= Likeness.Code, likeness == Likeness.None ? 0 : language!.Length);
        }
    }

    /// <summary>Every way to match the tokens from one on. Those at even places are literal text.</summary>
    private static IEnumerable<ImmutableList<Hole>> Fillings(string[] tokens, int next, string path, int at, ImmutableList<Hole> holes)
    {
        if (next == tokens.Length)
            return at == path.Length ? [holes] : [];
        var token = tokens[next];
        if (next % 2 == 0)
            return path.AsSpan(at).StartsWith(token, LetterCase) ? Fillings(tokens, next + 1, path, at + token.Length, holes) : [];

        var room = (path + '/').IndexOf('/', at) - at;
        var earlier = holes.Find(hole => hole.Name == token);
        return Enumerable
            .Range(0, room + 1)
            .Where(Fits)
            .SelectMany(length =>
                Fillings(tokens, next + 1, path, at + length, token[0] == '{' ? holes.Add(new Hole(token, at, length)) : holes)
            );

        bool Fits(int length) =>
            token switch
            {
                "*" => true,
                "?" => length == 1,
                _ => length > 0 && (earlier is null || path.AsSpan(at, length).SequenceEqual(path.AsSpan(earlier.Start, earlier.Length))),
            };
    }

    private sealed record Hole(string Name, int Start, int Length);
}
