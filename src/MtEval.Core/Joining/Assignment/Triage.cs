using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Diagnostics;
using MtEval.Core.Joining.Discovery;
using MtEval.Core.Joining.Reading;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining.Assignment;

/// <summary>Decides which files take part. Among several, one that is of no use costs only itself.</summary>
internal static class Triage
{
    private const string IsSource = "it is the source";

    private static readonly Rule[] Rules =
    [
        new(IsSource, (file, side) => side.HasLanguages && side.Sources.Contains(file.Place.Path)),
        new("it holds no segments", (file, _) =>
            file.IsEmpty && (IsInTree(file) || FormatList.OfExtension(file.Place.File.Extension)?.Read is not null || !file.IsPlain)
        ),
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

    /// <summary>The files, with those marked that are left out. A fault in a file that all need is the error.</summary>
    public static FSharpResult<List<FileReading>, EvalError> Apply(List<FileReading> files, TestSetInput input, RunContext context)
    {
        var sources = files.Where(file => file.Place.As == GivenAs.Source).Select(file => file.Place.Path).ToHashSet();
        var sorted = files.GroupBy(file => file.Place.Side).SelectMany(side => Sort([.. side], sources)).ToList();
        foreach (var same in sorted.Where(file => file.LeftOut is not (null or IsSource)).GroupBy(file => file.LeftOut))
            context.Warn($"{Wording.Origins(same.Select(file => file.Place.Path))}: Left out, since {same.Key}.");
        Diagnosed.Of(0, InputMistakes.Untranslated(sorted, input)).Report(context);

        var sound = sorted.Where(file => file is { Faults: [], LeftOut: null }).Select(file => file.Place.As).ToHashSet();
        foreach (var file in sorted.Where(file => !file.Faults.IsEmpty))
        {
            if (file.Place.Side != Side.Candidates && !(IsInTree(file) && sound.Contains(file.Place.As)))
                return Result.Fail<List<FileReading>>(file.Faults[0].ToError(true));
            Diagnosed.Of(0, file.Faults).Report(context);
        }
        return Result.Ok(sorted);
    }

    private static List<FileReading> Sort(List<FileReading> files, HashSet<string> sources)
    {
        var filed = files.FindAll(file => file.Place.HasLanguage);
        var side = new SideFacts(filed.Count > 0, [.. filed.Select(file => file.Place.Rest)], [.. sources]);
        var rules = files[0].Place.Side == Side.Sources ? Rules[1..2] : Rules;
        var sorted =
            files.Count == 1
                ? files
                : files.ConvertAll(file => file with { LeftOut = Array.Find(rules, rule => rule.Applies(file, side))?.Reason });
        return (sorted.Exists(file => file.LeftOut is null) ? sorted : files).ConvertAll(file =>
            file is { LeftOut: null, Tracks: [], Faults: [] }
                ? file with
                {
                    Faults = [FileMessages.NoSegments(file.Place.Path)],
                }
                : file
        );
    }



    private static bool IsInTree(FileReading file) => file.Place.HasLanguage || file.Place.Part is not null;

    private static bool LacksLanguage(FileReading file, SideFacts side) =>
        side.HasLanguages && !file.Place.HasLanguage && file.Faults.IsEmpty && !file.Declared.Any();

    private static bool IsUntranslated(FileReading file) =>
        file is { Faults: [], IsPlain: false }
        && file.Tracks.SelectMany(track => track.Entries)
            .All(entry => entry.References == TextKey.None && Characters.IsBlank(entry.Row.Candidate));

    private sealed record Rule(string Reason, Func<FileReading, SideFacts, bool> Applies);

    /// <summary><c>Translated</c> has what is left of each path that holds a language.</summary>
    private sealed record SideFacts(bool HasLanguages, ImmutableHashSet<string> Translated, ImmutableHashSet<string> Sources);
}
