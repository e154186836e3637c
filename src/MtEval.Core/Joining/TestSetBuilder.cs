namespace MtEval.Core.Joining;

/// <summary>Makes a test set of its files and any rows that are added, and checks it on the way. All input reaches scoring through here, unless it flows.</summary>
internal sealed class TestSetBuilder
{
    private readonly TestSetInput _input;
    private readonly Journal _journal;
    private readonly RowStore _store;
    private readonly RowSorter _rows;
    private readonly PairSpellings _spellings = new(Languages.TagOrPair);

    public TestSetBuilder(TestSetInput input, RunContext? context, RowStore? store = null)
    {
        (_input, _journal, _store) = (input, new Journal(context), store ?? new RowStore());
        _rows = new RowSorter(_store, null, TestRow.UnnamedSystem);
    }

    private RunContext Context => _journal.Context;

    public void Add(TestRow row)
    {
        var isUnlocated = row.Line == 0 || row.Tree is not null;
        _rows.Add((isUnlocated ? row : row with { Line = 0 }).In(_spellings.Of(row.Pair)));
    }

    public FSharpResult<TestSet, EvalError> Build() =>
        Result.Try(() =>
            new InputReader(_input, _store, Context)
                .Read(
                    _rows
                        .Finish(toleratesSurplus: _input.References.Length + _input.ReferenceTrees.Length > 0)
                        .Select(RowOrder.InNumberedOrder)
                        .ToList()
                )
                .Bind(Join)
                .Map(panels => new TestSet(panels, _journal.Faults, _journal.Warnings))
        );

    private FSharpResult<ImmutableArray<Panel>, EvalError> Join(InputTracks read)
    {
        var hasSystems = read.Systems.Length > 0 || _journal.Faults.Length > 0;
        var input = FileGroups.Merge(_input.WholeFiles ? AsWholeFiles(read) : read, _store, Context);
        var (panels, order) = (new List<Panel>(), 0);
        var languages = LanguageChoice.Of(input, _input.Wanted, hasSystems, Context);
        foreach (var (language, own) in languages)
        {
            var prepared = WithSplitsReconciled(
                WithSources(own with { Systems = [.. own.Systems.Select(system => system with { Order = order++ })] })
            );
            var joined = new PairJoin(language, _input.Missing, Context.In(languages.Count > 1 ? language : default)).Join([prepared]);

            if (joined.IsOk)
                panels.AddRange(joined.ResultValue.Select(panel => panel with { IsWhole = _input.WholeFiles }));
            else if (languages.Count == 1)
                return Result.Fail<ImmutableArray<Panel>>(joined.ErrorValue);
            else
                Context.Fault(joined.ErrorValue);
        }
        return Result.Ok<ImmutableArray<Panel>>([.. panels]);
    }

    private InputTracks AsWholeFiles(InputTracks input)
    {
        if (input.Documents is not null || input.Source is not null)
            Context.Warn("Each file is taken as one text, so documents and sources have no effect.");
        return new(
            [.. input.Systems.Select(track => PlainTracks.Whole(track, _store))],
            [.. input.References.Select(track => PlainTracks.Whole(track, _store))],
            [],
            null,
            null
        );
    }

    /// <summary>Plain sources are the sources of the plain lines beside them, which can then be joined by source with files that have their own.</summary>
    private InputTracks WithSources(InputTracks input)
    {
        var all = input.Systems.Concat(input.References).ToList();
        if (input.Source is not { Lines: not null } source || !all.Exists(track => track.HasSources) || !all.Exists(IsBeside))
            return input;
        return input with
        {
            Systems = [.. input.Systems.Select(Sourced)],
            References = [.. input.References.Select(Sourced)],
            Source = null,
        };

        bool IsBeside(Track track) =>
            !track.IsKeyed && !track.HasTrees && !track.ServesAll && track.Count >= source.Required && track.Required <= source.Required;

        Track Sourced(Track track) =>
            IsBeside(track)
                ? TrackBuilder.Of(
                    _store,
                    track,
                    track
                        .Read(null, source.Required)
                        .Zip(source.Read(null, source.Required), (row, line) => row! with { Source = line!.Candidate })
                )
                : track;
    }

    private InputTracks WithSplitsReconciled(InputTracks input)
    {
        var reconciled = SplitUnits.Reconcile([.. input.Systems, .. input.References], _store);
        return input with { Systems = [.. input.Systems.Select(reconciled)], References = [.. input.References.Select(reconciled)] };
    }
}
