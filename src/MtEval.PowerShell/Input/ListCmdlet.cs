using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>A command that applies metrics to n-best lists, one list at a time.</summary>
public abstract class ListCmdlet : InputCmdlet
{
    private readonly List<string> _pipedTexts = [];
    private (Action<NBestList> Add, Action Finish)? _job;
    private int _pipedLists;

    private protected ListCmdlet() { }

    /// <summary>
    /// Piped input: lists from Import-NBestList, or objects with Candidates and an optional Id; strings, which are one source's candidates;
    /// or files and rows as for the Measure commands, where the systems' translations of a segment form its list.
    /// </summary>
    [Parameter(ValueFromPipeline = true)]
    public override PSObject? InputObject { get; set; }

    /// <summary>One source's candidates, best first.</summary>
    [Parameter]
    [Alias("Hypothesis")]
    public override string?[]? Candidate { get; set; }

    /// <summary>N-best lists in any format that Import-NBestList reads. List 0 belongs to line 1 of the references.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? NBestPath { get; set; }

    /// <inheritdoc cref="Commands.ImportNBestListCommand.RemoveSubwords"/>
    [Parameter]
    public SwitchParameter RemoveSubwords { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? WordNetPath { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public override string? CorpusStatisticsPath { get; set; }

    /// <inheritdoc/>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    public override string[]? Path { get; set; }

    /// <inheritdoc/>
    [Parameter, Alias("PSPath", "LP"), ValidateNotNullOrEmpty]
    public override string[]? LiteralPath { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateNotNullOrEmpty]
    public override string[]? SourcePath { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateSet("13a", "Intl", "Zh", "Char", "None", "JaMecab", "Words", "Ascii")]
    public override string? Tokenizer { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateNotNullOrEmpty]
    public override string? SentencePiecePath { get; set; }

    /// <inheritdoc/>
    [Parameter, ValidateSet("Sensitive", "Insensitive")]
    public override string? Case { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public override SwitchParameter Normalize { get; set; }

    /// <summary>Starts the command's own job on the test set, through <see cref="Writing"/>.</summary>
    private protected abstract (Action<NBestList> Add, Action Finish) Start(TestSet set);

    private protected (Action<NBestList> Add, Action Finish) Writing<T>(Feed<NBestList, Outcome<T>> feed, TestSet set)
    {
        Own(feed);
        return (
            list =>
            {
                if (feed.Add(Clean(list)).IsError)
                    Conclude(feed.Finish(), set);
            },
            () => WriteAll(Conclude(feed.Finish(), set))
        );
    }

    private protected NBestList Clean(NBestList list) => RemoveSubwords ? list.WithoutSubwords() : list;

    private protected sealed override void Take(PSObject? value)
    {
        if (PipedRows.IsText(value))
            _pipedTexts.Add(Values.Text(value));
        else if (!PipedLists.IsOne(value))
            base.Take(value);
        else
            _pipedLists++;
        RequireOnePlace();
        if (PipedLists.IsOne(value))
            (_job ??= Start(ReadTestSet(takesCandidates: false))).Add(PipedLists.Read(value!, _pipedLists - 1).OrStop());
    }

    private protected sealed override void End()
    {
        if (RequireOnePlace() == 0)
            throw Errors.Missing("There are no lists. Give -NBestPath or -Path, or pipe lists, strings or rows.");
        if (_job is null)
        {
            var set = ReadTestSet(takesCandidates: false);
            var lists =
                NBestPath is not null ? OpenAll(NBestPath).SelectMany(file => NBestLists.Read(file, context: Context))
                : HasFiles || HasPipedRows ? NBestLists.Of(set)
                :
                [
                    NBestLists.Create(
                        0,
                        (Candidate ?? [.. _pipedTexts]).Select(text => FSharpChoice<string, NBestCandidate>.NewChoice1Of2(text ?? ""))
                    ),
                ];
            _job = Start(set);
            foreach (var list in lists)
                _job.Value.Add(list.OrStop());
        }
        _job.Value.Finish();
    }

    private int RequireOnePlace() =>
        new[] { NBestPath is not null, HasFiles, HasPipedRows, Candidate is not null, _pipedTexts.Count > 0, _pipedLists > 0 }.Count(
            isGiven => isGiven
        )
            is <= 1
                and var places
            ? places
            : throw Errors.Invalid(
                "Lists come from more than one place. Give only one of: -NBestPath, systems' files, -Candidate, or piped lists, strings or rows."
            );
}
