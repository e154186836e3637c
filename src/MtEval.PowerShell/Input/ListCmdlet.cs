using MtEval.Core.Metrics.Naming;
using MtEval.Core.NBest;
using MtEval.Core.Scoring;
using MtEval.PowerShell.Commands;
using MtEval.PowerShell.Hosting;
using CoreList = MtEval.Core.NBest.NBestList;

namespace MtEval.PowerShell.Input;

/// <summary>A command that applies metrics to n-best lists, one list at a time.</summary>
public abstract class ListCmdlet : MetricCmdlet
{
    private readonly List<string> _pipedFiles = [];
    private int _pipedLists;

    private protected ListCmdlet() { }

    /// <summary>Piped input: lists from Import-NBestList, objects with Candidates and an optional Id, or systems' files as for -Path.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>N-best lists in any format that Import-NBestList reads. List 0 belongs to line 1 of the references.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? NBestPath { get; set; }

    /// <summary>One file for each system. Their translations of a segment form its list, in the order given.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Path { get; set; }

    /// <inheritdoc cref="ImportNBestListCommand.RemoveSubwords"/>
    [Parameter]
    public SwitchParameter RemoveSubwords { get; set; }

    /// <inheritdoc cref="MeasureMeteorCommand.WordNetPath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? WordNetPath { get; set; }

    /// <inheritdoc cref="MeasureWeightedNgramCommand.CorpusStatisticsPath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CorpusStatisticsPath { get; set; }

    private protected MetricDefaults SegmentDefaults() => Defaults(WordNetPath, CorpusStatisticsPath) with { SegmentLevel = true };

    private protected abstract void Add(CoreList list);

    private protected abstract void Finish();

    /// <summary>How many lines of the systems' files make lists.</summary>
    private protected virtual int SegmentsIn(TextSource[] systems) => TextSource.CommonLength(systems).Required;

    private protected CoreList Clean(CoreList list) => RemoveSubwords ? list.WithoutSubwords() : list;

    private protected sealed override void Process()
    {
        if (InputObject?.BaseObject is FileSystemInfo file)
            _pipedFiles.Add(file.FullName);
        var isList = InputObject is { BaseObject: not FileSystemInfo };
        if ((NBestPath is null ? 0 : 1) + (Path is null && _pipedFiles.Count == 0 ? 0 : 1) + (isList || _pipedLists > 0 ? 1 : 0) > 1)
            throw Errors.Invalid("Lists come from more than one place. Give only one of: -NBestPath, systems' files, or piped lists.");
        if (isList)
            Add(Clean(PipedLists.Read(InputObject!, _pipedLists++)));
    }

    private protected sealed override void End()
    {
        if (NBestPath is null && Path is null && _pipedFiles.Count + _pipedLists == 0)
            throw Errors.Missing("There are no lists. Give -NBestPath or -Path, or pipe them from Import-NBestList.");
        foreach (
            var list in NBestPath is not null ? this.ReadLists(NBestPath)
            : _pipedLists == 0 ? ReadSystems()
            : []
        )
        {
            Add(Clean(list));
        }

        Finish();
    }

    private IEnumerable<CoreList> ReadSystems()
    {
        TextSource[] systems =
        [
            .. new SystemFiles(this, ReferenceInput.Scan).Read(null, Path ?? [], [], _pipedFiles).OrThrow().Select(system => system.Text),
        ];
        return SystemLists.From(systems, SegmentsIn(systems));
    }
}
