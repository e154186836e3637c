using MtEval.Core.Formats.TestSets;
using MtEval.Core.Joining.Alignment;
using MtEval.Core.Joining.Assignment;
using MtEval.Core.Joining.Building;
using MtEval.Core.Joining.Diagnostics;
using MtEval.Core.Joining.Discovery;
using MtEval.Core.Joining.Fit;
using MtEval.Core.Joining.Reading;
using MtEval.Core.Joining.Storage;
using MtEval.Core.Joining.Tracks;

namespace MtEval.Core.Joining;

/// <summary>Makes a test set of its files and any rows that are added, and checks it on the way. All input reaches scoring through here, unless it flows.</summary>
internal sealed class TestSetBuilder
{
    private readonly TestSetInput _input;
    private readonly Journal _journal;
    private readonly RowStore _store;
    private readonly RowSorter _rows;
    private readonly List<Track> _lentSources = [];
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

    public FSharpResult<TestSet, EvalError> Build()
    {
        var set = Result.Try(Stages);
        if (set.IsOk)
            Context.OnTestSet(set.ResultValue);
        return set;
    }

    private FSharpResult<TestSet, EvalError> Stages()
    {
        return from others in RowsInNoFile().Report(Context)
               from read in new InputReader(_input, [.. Locator.Locate(_input)], others, _store, Context.Workers).Read().Report(Context)
               from assigned in TrackAssignment.Assign(read, others, _input, _store).Report(Context)
               let files = assigned.Files
               from joins in Join(assigned)
               let panels = joins.SelectMany(one => one.Panels).Select(panel => panel with { IsWhole = _input.WholeFiles })
               select new TestSet([.. panels], _journal.Faults, _journal.Warnings, () => Plan.Of(files, joins, _lentSources));
    }

    private Diagnosed<ImmutableList<Track>> RowsInNoFile()
    {
        var piped = _rows
            .Finish(toleratesSurplus: _input.References.Length + _input.ReferenceTrees.Length > 0)
            .Where(track => track.Role != Side.References || !_input.HasReferences)
            .Select(track => RowOrder.Settle(track, _input.JoinBy));
        return (_input.ReferenceTexts.IsEmpty ? piped : piped.Append(PlainTracks.OfTexts("-Reference", _input.ReferenceTexts))).Successes();
    }

    /// <summary>Where there are several languages, an error in one costs only that one.</summary>
    private FSharpResult<List<PairJoin>, EvalError> Join(Assignments assigned)
    {
        var looksAtParagraphs = _input.Recutting == Recutting.None && !_input.ExpectsBlanks;
        var tracks = assigned.Pairs.SelectMany(pair => pair.Parts).SelectMany(part => part.References.Concat(part.Systems));
        if (looksAtParagraphs && tracks.FirstOrDefault(Paragraphs.AreIn) is { } whole)
        {
            Context.Warn(
                $"{whole.Origin} has whole documents of several paragraphs, and each document is one segment. "
                    + "-SplitParagraph makes a segment of each paragraph, as WMT25 does; -WholeDocument says that whole documents are meant.");
        }

        var joins = assigned.Pairs.Select(own =>
            new PairJoin(own.Pair, _input.Missing, _input.Recutting, Context.In(assigned.HasSeveralPairs ? own.Pair : default))
                .Join([.. own.Parts.Select(Prepared)])).ToList();
        return !assigned.HasSeveralPairs && joins is [{ IsError: true } only]
            ? Result.Fail<List<PairJoin>>(only.ErrorValue)
            : Result.Ok(joins.Successes(Context.Fault));
    }

    private InputTracks Prepared(InputTracks part)
    {
        var input = WithSources(DocumentOrder.Apply(Resegmenting.Apply(part, _input.Recutting, _store, Context), Context));
        var reconciled = SplitUnits.Reconcile([.. input.Systems, .. input.References], _store);
        var references = TreeSegments.Merge([.. input.References.Select(reconciled)]).OrThrow();
        _lentSources.AddRange(input.References.Where(track => track.HasTrees && !references.Contains(track)));
        return input with { Systems = [.. input.Systems.Select(reconciled)], References = references };
    }

    /// <summary>Plain sources are the sources of the plain lines beside them, which can then be joined by source with files that have their own.</summary>
    private InputTracks WithSources(InputTracks input)
    {
        var all = input.Systems.Concat(input.References).ToList();
        if (input.Source is not { Rows: PlainRows } source || !all.Exists(track => track.HasSources) || !all.Exists(IsBeside))
            return input;
        _lentSources.Add(source);
        return input with
        {
            Systems = [.. input.Systems.Select(Sourced)],
            References = [.. input.References.Select(Sourced)],
            GivenSources = [],
        };

        bool IsBeside(Track track) =>
            !track.IsKeyed && !track.HasTrees && !track.ServesAll && track.Count >= source.Required && track.Required <= source.Required;

        Track Sourced(Track track) =>
            IsBeside(track)
                ? TrackBuilder.Of(
                    _store,
                    track,
                    track
                        .Read(source.Required)
                        .Zip(source.Read(source.Required), (row, line) => row with { Source = line.Candidate })
                )
                : track;
    }
}
