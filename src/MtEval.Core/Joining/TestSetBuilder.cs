using MtEval.Core.Formats.TestSets;

namespace MtEval.Core.Joining;

/// <summary>Builds a test set from files and piped rows. Piped rows that carry their own references may skip this, and be scored as they arrive.</summary>
internal sealed class TestSetBuilder
{
    private readonly TestSetInput _input;
    private readonly Journal _journal;
    private readonly RowStore _store;
    private readonly RowSorter _piped;
    private readonly PairSpellings _spellings = new(Languages.TagOrPair);

    public TestSetBuilder(TestSetInput input, RunContext? context, RowStore? store = null)
    {
        _input = input;
        _journal = new Journal(context);
        _store = store ?? new RowStore();
        _piped = new RowSorter(_store, null, TestRow.UnnamedSystem);
    }

    public void Add(TestRow row)
    {
        var isUnlocated = row.Line == 0 || row.Tree is not null;
        _piped.Add((isUnlocated ? row : row with { Line = 0 }).In(_spellings.Of(row.Pair)));
    }

    public FSharpResult<TestSet, EvalError> Build()
    {
        var context = _journal.Context;
        var set = Result
            .Try(() => Stages(context.Workers).Report(context))
            .Map(built => new TestSet(built.Panels, _journal.Faults, _journal.Warnings, () => PlanRows.Of(built.Plan), built.Plan.Folders));
        if (set.IsOk)
            context.OnTestSet(set.ResultValue);
        return set;
    }

    private Diagnosed<Built> Stages(Workers workers) =>
        from found in FileDiscovery.Find(_input)
        from piped in PipedTracks()
        from files in new InputReader(_input, found, piped, _store, workers).Read()
        from plan in CataloguePlan.Applies(_input, files, piped)
            ? CataloguePlan.Of(files, _input)
            : TrackAssignment.Assign(files, piped, _input, _store).Bind(assigned => SegmentAlignment.Align(assigned, _input, _store))
        from panels in PanelMaker.Build(plan, workers)
        select new Built(plan, panels);

    private Diagnosed<ImmutableList<Track>> PipedTracks()
    {
        var piped = _piped
            .Finish(toleratesSurplus: _input.References.Length + _input.ReferenceTrees.Length > 0)
            .Where(track => track.Role != Side.References || !_input.HasReferences)
            .Select(track => _input.JoinBy == JoinKey.Position ? track : RowOrder.SettlePiped(track));
        return (_input.ReferenceTexts.IsEmpty ? piped : piped.Append(PlainTracks.OfTexts("-Reference", _input.ReferenceTexts))).Successes();
    }

    private sealed record Built(Plan Plan, ImmutableArray<Panel> Panels);
}
