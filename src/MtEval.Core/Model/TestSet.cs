namespace MtEval.Core;

/// <summary>
/// Segments with their references and each system's candidates, language by language. It was checked when it was made, never changes,
/// and can be read any number of times. Plain files are read afresh each time, so they must stay as they are.
/// </summary>
public sealed class TestSet
{
    private readonly Lazy<ImmutableArray<PlannedInput>> _plan;

    internal TestSet(
        ImmutableArray<Panel> panels,
        ImmutableArray<EvalError> faults,
        ImmutableArray<string> warnings,
        Func<ImmutableArray<PlannedInput>>? plan = null,
        ProjectFolders? folders = null
    ) => (Panels, Faults, Warnings, _plan, Folders) = (panels, faults, warnings, new(plan ?? (() => [])), folders ?? new(null, null));

    /// <summary>How each file was read and joined, and why: a row for each file, name and language.</summary>
    public ImmutableArray<PlannedInput> Plan => _plan.Value;

    /// <summary>Why files, systems or languages were left out. Every outcome on this set repeats them.</summary>
    public ImmutableArray<EvalError> Faults { get; }

    /// <summary>What was doubtful in reading and joining. Every outcome on this set repeats them.</summary>
    public ImmutableArray<string> Warnings { get; }

    internal ImmutableArray<Panel> Panels { get; }

    internal ProjectFolders Folders { get; }

    /// <summary>Its language pair, unless it has several.</summary>
    internal LanguagePair OnlyPair => Panels.DistinctBy(panel => panel.Pair).ToList() is [var only] ? only.Pair : default;

    /// <summary>Language by language, and within each in the order given.</summary>
    internal IEnumerable<(Panel Panel, SystemOutput System)> Systems =>
        Panels.SelectMany(panel => panel.Systems.Select(system => (panel, system))).OrderBy(entry => entry.system.Order);
}

/// <summary>The folders that were given for the systems and for the baseline, if they were folders. Each ends in a slash.</summary>
internal sealed record ProjectFolders(string? OfSystems, string? OfBaseline);
