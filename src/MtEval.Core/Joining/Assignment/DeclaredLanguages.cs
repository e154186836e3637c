using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Reading;

namespace MtEval.Core.Joining.Assignment;

/// <summary>Settles each file's language between what its path says and what the file declares.</summary>
internal static class DeclaredLanguages
{
    public static List<FileReading> Settle(List<FileReading> files, bool hasReferences, RunContext context)
    {
        if (!files.Exists(file => file.Place.HasLanguage))
            return files;
        if (IsGuessWrong(files, hasReferences))
            files = files.ConvertAll(file => file with { Place = file.Place.BeforeGuess ?? file.Place });
        var spellings = DeclaredSpellings(files.FindAll(file => file.Place.HasLanguage && file.Place.Side != Side.Sources));
        return files.ConvertAll(file => file.Place.HasLanguage ? InPathsLanguage(file, spellings, context) : file);
    }

    private static bool IsGuessed(FileReading file) => file.Place.BeforeGuess is not null;

    // A stray file such as old.csv takes its name for a language, and says nothing of the others.
    private static bool HasCode(FileReading file) => KnownLanguage.IsCode(Languages.Primary(file.Place.Pair.Target!));

    private static bool Agrees(FileReading file) => file.Declared.Any(tag => Languages.Agree(tag, file.Place.Pair.Target!));

    // Systems may be called de and fr after the languages that they translate from, or mt and ms by chance.
    private static bool IsGuessWrong(List<FileReading> files, bool hasReferences)
    {
        var declaring = files.FindAll(file => IsGuessed(file) && file.Place.Side != Side.Sources && HasCode(file) && file.Declared.Any());
        var references = files.FindAll(file => file.Place.Side == Side.References);
        return 2 * declaring.Count(Agrees) < declaring.Count
            || (hasReferences && references.TrueForAll(file => !file.Place.HasLanguage && !file.Declared.Any()));
    }

    /// <summary>A path's de is the de-DE that its files declare, where no other path's files declare that too.</summary>
    private static Dictionary<string, string> DeclaredSpellings(List<FileReading> files)
    {
        var stated = files
            .Where(file => IsGuessed(file) && Agrees(file) && file.Declared.Count() == 1)
            .Select(file => (Path: file.Place.Pair.Target!, Own: file.Declared.First()))
            .Distinct()
            .ToList();
        var (byPath, byOwn, paths) = (
            stated.ToLookup(one => one.Path),
            stated.ToLookup(one => one.Own),
            files.Select(file => file.Place.Pair.Target).ToHashSet()
        );
        return stated
            .Where(one =>
                byPath[one.Path].Count() == 1 && byOwn[one.Own].Count() == 1 && !paths.Contains(one.Own) && !one.Path.Contains('-')
            )
            .ToDictionary(one => one.Path, one => one.Own);
    }

    private static FileReading InPathsLanguage(FileReading file, Dictionary<string, string> spellings, RunContext context)
    {
        var stated = file.Place.Pair;
        var pair = stated with { Target = spellings.GetValueOrDefault(stated.Target!, stated.Target!) };
        var tracks = file.Tracks;
        if (file.Place.Side != Side.Sources && file.Declared.Skip(1).Any())
        {
            var wanted = Languages.Matching(file.Declared, pair.Target!);
            if (wanted.Length != 1)
                return file;
            tracks = tracks.RemoveAll(track => track.Pair.Target is { } own && own != wanted[0]);
        }
        else if (file.Place.Side != Side.Sources && file.Declared.Any() && !Agrees(file) && Languages.Of(pair.Target) is not null)
        {
            context.Warn($"{file.Place.Path} says that it is in {file.Declared.First()}, but its path says {pair.Target}, which is taken.");
        }
        return file with
        {
            Tracks =
            [
                .. tracks.Select(track =>
                    track with
                    {
                        Pair = file.Place.Side == Side.Sources ? pair : pair.Or(track.Pair),
                        IsFiledByLanguage = true,
                    }
                ),
            ],
        };
    }
}
