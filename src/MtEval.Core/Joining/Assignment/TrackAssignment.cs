namespace MtEval.Core.Joining;

/// <summary>One language pair's tracks, in the parts that are each joined by themselves. <c>Systems</c> has one track of each system.</summary>
internal sealed record PairTracks(LanguagePair Pair, ImmutableList<Track> Systems, ImmutableList<InputTracks> Parts);

/// <summary>The files with all that was decided of them, and their tracks by language pair.</summary>
internal sealed record Assignments(ImmutableList<FileReading> Files, ImmutableList<PairTracks> Pairs, bool HasSeveralPairs);

/// <summary>The third stage: gives each track its language, its document, its author and its role.</summary>
internal static class TrackAssignment
{
    public static Diagnosed<Assignments> Assign(
        ImmutableList<FileReading> read,
        ImmutableList<Track> piped,
        TestSetInput input,
        RowStore store
    ) =>
        from withLanguages in DeclaredLanguages.Settle(read, input.HasReferences)
        from withDocuments in Mirror.Apply(withLanguages)
        from files in Triage.Apply(Authors.Name(withDocuments), input)
        from byRole in ByRole(files, piped, input, store).With(InputMistakes.InSettings(files, input))
        from languages in LanguageChoice.Of(FileGroups.Merge(byRole, store), files, input)
        from pairs in ByPart(languages)
        select new Assignments(files, pairs, languages.Count > 1);

    private static Diagnosed<InputTracks> ByRole(
        ImmutableList<FileReading> files,
        ImmutableList<Track> piped,
        TestSetInput input,
        RowStore store
    )
    {
        var tracks = InputTracks.Of(files, piped, input);
        if (!input.WholeFiles)
            return tracks;

        var whole = new InputTracks([.. tracks.Systems.Select(Whole)], [.. tracks.References.Select(Whole)], [], [], []);
        return Diagnosed.Of(whole, (tracks.Documents ?? tracks.Source) is null ? null : AssignmentMessages.WholeFiles);

        Track Whole(Track track) => PlainTracks.Whole(track, store);
    }

    private static Diagnosed<ImmutableList<PairTracks>> ByPart(ImmutableList<InputTracks> languages)
    {
        return languages.Select(Split).Gather(languages.Count > 1);

        Diagnosed<PairTracks> Split(InputTracks language, int index)
        {
            var systemsBefore = languages.Take(index).Sum(earlier => earlier.Systems.Length);
            return Parts.Split(language, systemsBefore).In(languages.Count > 1 ? language.Pair.Label : null);
        }
    }
}
