using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Settles each file's language between what its path says and what the file declares.</summary>
internal static class DeclaredLanguages
{
    public static Diagnosed<ImmutableList<FileReading>> Settle(ImmutableList<FileReading> files, bool hasReferences)
    {
        if (!files.Exists(file => file.Place.HasLanguage))
            return files;
        if (IsGuessWrong(files, hasReferences))
            files = files.ConvertAll(file => file with { Place = file.Place.BeforeGuess ?? file.Place });
        var spellings = DeclaredSpellings(files.FindAll(file => file.Place.HasLanguage && file.Place.Side != Side.Sources));
        return files.Select(file => file.Place.HasLanguage ? InPathsLanguage(file, spellings) : file).Successes();
    }

    private static bool IsGuessed(FileReading file) => file.Place.BeforeGuess is not null;

    // A stray file such as old.csv takes its name for a language, and says nothing of the others.
    private static bool HasCode(FileReading file) => KnownLanguage.IsCode(Languages.Primary(file.Place.Pair.Target!));

    private static bool Agrees(FileReading file) => file.Declared.Any(tag => Languages.Agree(tag, file.Place.Pair.Target!));

    // Systems may be called de and fr after the languages that they translate from, or mt and ms by chance.
    private static bool IsGuessWrong(ImmutableList<FileReading> files, bool hasReferences)
    {
        var declaring = files.FindAll(file => IsGuessed(file) && file.Place.Side != Side.Sources && HasCode(file) && file.Declared.Any());
        var references = files.FindAll(file => file.Place.Side == Side.References);
        return 2 * declaring.Count(Agrees) < declaring.Count
            || (hasReferences && references.TrueForAll(file => !file.Place.HasLanguage && !file.Declared.Any()));
    }

    /// <summary>A path's de is the de-DE that its files declare, where no other path's files declare that too.</summary>
    private static Dictionary<string, string> DeclaredSpellings(ImmutableList<FileReading> files)
    {
        var stated = files
            .Where(file => IsGuessed(file) && Agrees(file) && file.Declared.Count() == 1)
            .Select(file => (Path: file.Place.Pair.Target!, Own: file.Declared.First()))
            .Distinct()
            .ToList();
        var byPath = stated.ToLookup(one => one.Path);
        var byOwn = stated.ToLookup(one => one.Own);
        var paths = files.Select(file => file.Place.Pair.Target).ToHashSet();
        return stated
            .Where(one =>
                byPath[one.Path].Count() == 1 && byOwn[one.Own].Count() == 1 && !paths.Contains(one.Own) && !one.Path.Contains('-')
            )
            .ToDictionary(one => one.Path, one => one.Own);
    }

    private static Diagnosed<FileReading> InPathsLanguage(FileReading file, Dictionary<string, string> spellings)
    {
        var stated = file.Place.Pair;
        var pair = stated with { Target = spellings.GetValueOrDefault(stated.Target!, stated.Target!) };
        var isSource = file.Place.Side == Side.Sources;
        string[] declared = isSource ? [] : [.. file.Declared];
        var meant = declared.Length > 1 ? Languages.Matching(declared, pair.Target!) : declared;
        if (declared.Length > 1 && meant.Length != 1)
            return file;

        var tracks = file
            .Tracks.Where(track => isSource || track.Pair.Target is null || meant.Contains(track.Pair.Target))
            .Select(track => track with { Pair = isSource ? pair : pair.Or(track.Pair), IsFiledByLanguage = true });
        var disagrees = declared.Length == 1 && !Agrees(file) && Languages.Of(pair.Target) is not null;
        return Diagnosed.Of(
            file with
            {
                Tracks = [.. tracks],
            },
            disagrees ? AssignmentMessages.PathDisagrees(file.Place.Path, declared[0], pair.Target) : null
        );
    }
}
