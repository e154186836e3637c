using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Stands in for assignment and alignment where a program's files are checked. It starts from the source, and refuses no file for being stale.</summary>
internal static class CataloguePlan
{
    public static bool Applies(TestSetInput input, ImmutableList<FileReading> files, ImmutableList<Track> piped) =>
        input is { StartsFromSource: true, HasReferences: false, Documents: null }
        && piped.IsEmpty
        && files.Exists(IsOfProgram)
        && files.TrueForAll(file => IsOfProgram(file) || file.IsEmpty || !file.Faults.IsEmpty || file.Place.Folder is not null);

    public static Diagnosed<Plan> Of(ImmutableList<FileReading> read, TestSetInput input) =>
        DeclaredLanguages
            .Settle(WithoutSecondCopies(read), hasReferences: false)
            .Bind(files => OfNamed(Authors.Name(Mirror.Apply(files).Value), input));

    private static bool IsOfProgram(FileReading file) => file.Tracks.Any(track => track.Has(RowMarks.Resource));

    // The folder of the translations may be given for the sources too.
    private static ImmutableList<FileReading> WithoutSecondCopies(ImmutableList<FileReading> files)
    {
        var folders = files
            .Where(file => file.Place.As is GivenAs.System or GivenAs.Import)
            .Select(file => file.Place.Folder)
            .OfType<string>()
            .ToHashSet();
        return files.RemoveAll(file => file.Place is { As: GivenAs.Source, Folder: { } folder } && folders.Contains(folder));
    }

    private static Diagnosed<Plan> OfNamed(ImmutableList<FileReading> files, TestSetInput input)
    {
        var usable = files.FindAll(file =>
            file.Faults.IsEmpty
            && (IsOfProgram(file) || (file.IsEmpty && file.Place.HasLanguage) || file.Tracks.Any(track => track.HasSources))
        );
        var given = Catalogue.In(usable.Where(file => file.Place.As == GivenAs.Source));
        var language = input.Wanted.Source
            ?? files.SelectMany(file => file.Tracks).Select(track => track.Pair.Source).FirstOrDefault(tag => tag is not null);
        var broken = files.FindAll(file => !file.Faults.IsEmpty && IsNeeded(file, files));
        var all = usable
            .Where(file => file.Place.Side == Side.Candidates)
            .GroupBy(file => (file.Place.As == GivenAs.Baseline, file.Place.Folder))
            .SelectMany(project =>
                new SourceChoice(Catalogue.In(project), given, language ?? "en").Translations(broken.Select(file => file.Place))
            )
            .ToList();
        if (broken.Find(file => file.Place.As == GivenAs.Source) is { } source)
            return source.Faults[0];

        var picked = all.FindAll(one => one.Translation.Track.Pair.IsPickedBy(input.Wanted with { Source = null }));
        if (picked.Count == 0 && all.Count > 0)
        {
            return Diagnostic.Of(
                Wording.OtherLanguage(
                    Track.Origins(all.Select(one => one.Translation.Track)),
                    input.Wanted,
                    all.Select(one => one.Translation.Track.Pair)
                )
            );
        }

        var languages = picked
            .GroupBy(one => one.Translation.Language ?? input.Wanted.Target)
            .OrderBy(own => own.Key, StringComparer.Ordinal)
            .ToList();
        var systems = picked.Select(one => (one.Translation.Track.Name, one.Translation.Track.IsBaseline)).Distinct().ToList();
        var byLanguage = all.ToLookup(one => (one.Translation.Language, one.Source));
        var plan = new Plan(files, [.. languages.Select(PairOf)], Recutting.None, HasWholeFiles: false);
        return Diagnosed.Of(plan, broken.SelectMany(file => file.Faults).Append(LeftOut(files, all)));

        PairPlan PairOf(IGrouping<string?, Translated> own, int index)
        {
            var pair = new LanguagePair(
                language ?? own.Select(one => one.Source?.Language).FirstOrDefault(tag => tag is not null),
                own.Key
            );
            var parts =
                from one in own
                let track = one.Translation.Track with
                {
                    Order = index * systems.Count + systems.IndexOf((one.Translation.Track.Name, one.Translation.Track.IsBaseline)),
                }
                let placement = one.Source is null
                    ? KeyAlignment.Alone(track)
                    : new KeyAlignment(track, one.Source.Track).Place(FallsBack(one, pair))
                where placement.Count > 0
                select new PartPlan(
                    track.Part?.Trim('/', '.') is [_, ..] name ? name : null,
                    [placement],
                    [new PanelPlan(placement.Frame, [placement])]
                );
            return new PairPlan(pair, languages.Count > 1 ? pair.Label : null, [.. parts]);
        }

        // A region falls back on its language, and the source's own language on the source. Chinese has two written forms.
        Func<string, bool> FallsBack(Translated one, LanguagePair pair)
        {
            var isOfSource = pair.Target is { } target && Languages.Agree(target, pair.Source ?? "en");
            var parent = pair.Target?.Split('-') is [not "zh" and var bare, { Length: < 4 }]
                ? byLanguage[(bare, one.Source)].FirstOrDefault()
                : null;
            return id => isOfSource || parent?.Translation.Ids.Contains(id) == true;
        }
    }

    // A folder's other files may be anything.
    private static bool IsNeeded(FileReading file, ImmutableList<FileReading> all) =>
        file.Place.HasLanguage
        || file.Place.Folder is null
        || !all.Exists(other => other.Place.HasLanguage)
        || all.Exists(other => other.Place.HasLanguage && other.Place.Rest == file.Place.Rest);

    private static Diagnostic? LeftOut(ImmutableList<FileReading> files, List<Translated> used)
    {
        var read = used.SelectMany(one => new[] { one.Translation, one.Source })
            .OfType<Catalogue>()
            .Select(one => one.Track)
            .Distinct()
            .ToList();
        var paths = read.SelectMany(track => track.Entries.Select(entry => entry.Page.Origin).Append(track.Origin)).ToHashSet();
        var idle = files
            .Where(file => file.Faults.IsEmpty && !file.IsEmpty && !paths.Contains(file.Place.Path))
            .Select(file => file.Place.Path)
            .ToList();
        return idle.Count == 0
            ? null
            : AssignmentMessages.LeftOut(idle, "it is neither a translation of a program's texts nor the source of one");
    }
}
