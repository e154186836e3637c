namespace MtEval.Core.Model;

/// <summary>What a text was translated from and into. Either is null where it is unknown, and counts are never added across pairs.</summary>
internal readonly record struct LanguagePair(string? Source, string? Target)
{
    /// <summary>True throughout a run that has several source languages.</summary>
    public bool ShowsSource { get; init; }

    /// <summary>What views and messages call it.</summary>
    public string? Label => ShowsSource && Source is not null ? $"{Source}-{Target}" : Target;

    /// <summary>With what it lacks taken from another.</summary>
    public LanguagePair Or(LanguagePair other) => new(Source ?? other.Source, Target ?? other.Target);

    /// <summary>Whether the source languages agree, as far as they are known.</summary>
    public bool MayShareSource(LanguagePair other) => Source is null || other.Source is null || Languages.Agree(Source, other.Source);

    /// <summary>Whether <c>-Language</c> picks it: a bare language picks its regions, and a region its bare language.</summary>
    public bool IsPickedBy(LanguagePair wanted) =>
        MayShareSource(wanted) && (Target is null || wanted.Target is null || Languages.Meet(Target, wanted.Target));

    public static bool HaveSeveralSources(IEnumerable<LanguagePair> pairs) =>
        pairs.Select(pair => pair.Source).OfType<string>().Distinct().Skip(1).Any();

    public override string ToString() => Source is null ? Target ?? "" : $"{Source}-{Target}";
}

/// <summary>A result, which knows its pair.</summary>
internal interface IInLanguage
{
    LanguagePair Pair { get; }
}
