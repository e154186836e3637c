using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Decides which files take part. Among several, one that is of no use costs only itself.</summary>
internal static class Triage
{
    private static readonly Rule IsSource = new("it is the source", (file, side) =>
        side.HasLanguages && side.Sources.Contains(file.Place.Path)
    );

    private static readonly Rule IsEmpty = new("it holds no segments", (file, _) => file.IsEmpty && !CouldBeBlankLines(file));

    private static readonly Rule[] Rules =
    [
        IsSource,
        IsEmpty,
        new("it has no language, and stands beside its translations", (file, side) =>
            LacksLanguage(file, side) && side.Translated.Contains(file.Place.Rest)
        ),
        new("it has no language, unlike the folder's other files", (file, side) =>
            LacksLanguage(file, side) && file.Place.Folder is not null
        ),
        new("nothing in it is translated", (file, side) =>
            (file.Place.Side == Side.References || LacksLanguage(file, side)) && IsUntranslated(file)
        ),
    ];

    /// <summary>The files, with those marked that are left out. A fault in a file that all need is the failure.</summary>
    public static Diagnosed<ImmutableList<FileReading>> Apply(ImmutableList<FileReading> files, TestSetInput input)
    {
        ImmutableHashSet<string> sources = [.. files.Where(file => file.Place.As == GivenAs.Source).Select(file => file.Place.Path)];
        var sorted = files.GroupBy(file => file.Place.Side).SelectMany(side => Sort([.. side], sources)).ToImmutableList();
        var leftOut = sorted
            .Where(file => file.LeftOut is not null && file.LeftOut != IsSource.Reason)
            .GroupBy(file => file.LeftOut!, file => file.Place.Path, (reason, paths) => AssignmentMessages.LeftOut(paths, reason));

        var isFaulty = sorted.Where(file => file.LeftOut is null).ToLookup(file => !file.Faults.IsEmpty);
        var needed = isFaulty[true]
            .FirstOrDefault(file =>
                file.Place.Side != Side.Candidates && !(IsInProject(file) && isFaulty[false].Any(other => other.Place.As == file.Place.As))
            );
        var outcome = needed is null ? Diagnosed.Of(sorted, isFaulty[true].SelectMany(file => file.Faults)) : needed.Faults[0];
        return outcome.With(leftOut.Concat(InputMistakes.Untranslated(sorted, input)));
    }

    private static List<FileReading> Sort(List<FileReading> files, ImmutableHashSet<string> sources)
    {
        var filed = files.FindAll(file => file.Place.HasLanguage);
        var side = new SideFacts(filed.Count > 0, [.. filed.Select(file => file.Place.Rest)], sources);
        var rules = files[0].Place.Side == Side.Sources ? [IsEmpty] : Rules;
        var sorted = files.ConvertAll(file => file with { LeftOut = Array.Find(rules, rule => rule.Applies(file, side))?.Reason });
        return (sorted.Exists(file => file.LeftOut is null) ? sorted : files).ConvertAll(file =>
            file is { LeftOut: null, Tracks: [], Faults: [] } ? file with { Faults = [FileMessages.NoSegments(file.Place.Path)] } : file
        );
    }

    private static bool IsInProject(FileReading file) => file.Place.HasLanguage || file.Place.Part is not null;

    private static bool CouldBeBlankLines(FileReading file) =>
        file.IsPlain && !IsInProject(file) && FormatList.OfExtension(file.Place.File.Extension)?.Read is null;

    // The faults of a file that the user has named are worth knowing. Those of a folder's other files are not.
    private static bool LacksLanguage(FileReading file, SideFacts side) =>
        side.HasLanguages && !file.Place.HasLanguage && !file.Declared.Any() && (file.Faults.IsEmpty || file.Place.Folder is not null);

    private static bool IsUntranslated(FileReading file) =>
        file is { Faults: [], IsPlain: false } && file.Tracks.All(track => track.IsUntranslated);

    private sealed record Rule(string Reason, Func<FileReading, SideFacts, bool> Applies);

    /// <summary><c>Translated</c> has what is left of each path that holds a language.</summary>
    private sealed record SideFacts(bool HasLanguages, ImmutableHashSet<string> Translated, ImmutableHashSet<string> Sources);
}
