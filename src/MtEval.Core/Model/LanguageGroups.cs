namespace MtEval.Core.Model;

/// <summary>Decides which tags are one language. One vendor's de goes with another's de-DE, but an author who has both means two.</summary>
internal static class LanguageGroups
{
    /// <summary>The pair that each stated one is scored under. Targets that the references have side by side stay apart too.</summary>
    public static Dictionary<LanguagePair, LanguagePair> Of(
        IReadOnlyCollection<(string Author, LanguagePair Pair)> stated,
        IReadOnlyCollection<string> referenceTargets
    )
    {
        var settled = new Dictionary<LanguagePair, LanguagePair>();
        foreach (var family in stated.Distinct().GroupBy(one => FamilyOf(one.Pair.Target)))
        {
            var isOne = AreOneTarget([.. family], referenceTargets);
            foreach (var target in family.GroupBy(one => isOne ? family.Key : one.Pair.Target))
            {
                foreach (var (_, pair) in target)
                    settled[pair] = new LanguagePair(SourceOf(pair, [.. target]), target.Key);
            }
        }
        return settled;
    }

    private static string? FamilyOf(string? tag) => tag is null ? null : Languages.Family(tag);

    private static bool AreOneTarget(List<(string Author, LanguagePair Pair)> family, IReadOnlyCollection<string> referenceTargets) =>
        family.Select(one => one.Pair.Target).Distinct().ToList() is [{ } a, { } b]
        && Languages.AreNested(a, b)
        && !(referenceTargets.Contains(a) && referenceTargets.Contains(b))
        && family.GroupBy(one => one.Author).All(own => own.DistinctBy(one => one.Pair.Target).Count() == 1);

    // Tools spell the source language carelessly, so its variants stay apart only where one author has two of them.
    private static string? SourceOf(LanguagePair pair, List<(string Author, LanguagePair Pair)> sameTarget)
    {
        var known = sameTarget.FindAll(one => one.Pair.Source is not null && one.Pair.MayShareSource(pair));
        string[] tags = [.. known.Select(one => one.Pair.Source!).Distinct()];
        if (tags is [var only])
            return only;
        var staysApart = known.Exists(a => known.Exists(b => a.Author == b.Author && !Languages.AreNested(a.Pair.Source!, b.Pair.Source!)));
        return staysApart || tags.DistinctBy(Languages.Family).Count() != 1 ? pair.Source : Languages.Family(tags[0]);
    }
}
