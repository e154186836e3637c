using MtEval.Core.Metrics;
using MtEval.Core.Scoring;

namespace MtEval.PowerShell.Input;

/// <summary>Scores a long pipeline as it flows, so that memory does not follow its length. Without <c>references</c>, each segment brings its own.</summary>
internal sealed class PipedScoring(ScoringPlan plan, ReferenceSet? references, bool toleratesSurplusLines, RunContext context) : IDisposable
{
    private readonly OrderedDictionary<string, Feed> _feeds = [];
    private Feed? _current;
    private int _segments;

    public void Add(PipedSegment segment)
    {
        if (_current?.System != segment.System)
        {
            // Segment results keep the order of the input.
            if (plan.OnSegment is not null)
                _current?.Session.Flush();
            if (!_feeds.TryGetValue(segment.System, out _current))
                _feeds.Add(segment.System, _current = new Feed(segment.System, plan, references, context));
        }
        _current!.Add(segment, isSurplus: toleratesSurplusLines && Core.Text.Characters.IsBlank(segment.Candidate));
        context.Progress(++_segments, 0);
    }

    public IEnumerable<FSharpResult<SystemScores, EvalError>> Finish() => _feeds.Values.Select(feed => Results.Of(feed.Finish));

    public void Dispose()
    {
        foreach (var feed in _feeds.Values)
            feed.Dispose();
    }

    private sealed class Feed(string system, ScoringPlan plan, ReferenceSet? references, RunContext context) : IDisposable
    {
        private readonly IEnumerator<Segment>? _references = references?.Segments().GetEnumerator();

        // Candidates past the last reference text; whether they count is known only at the end.
        private readonly List<PipedSegment> _held = [];
        private int _count;
        private int _required;

        public string System => system;

        public ScoringSession Session { get; } =
            new(
                plan,
                [new NamedSource(system, PipedSegment.SourceOf(system))],
                references?.Name ?? "the piped references",
                references?.Corpus ?? [],
                context
            );

        public void Add(PipedSegment segment, bool isSurplus)
        {
            _count++;
            _required = isSurplus ? _required : _count;
            if (references is null || references.ServesAll || _count <= references.Required)
                Score(segment);
            else if (_count <= references.Count)
                _held.Add(segment);
        }

        public SystemScores Finish()
        {
            if (references is not null)
            {
                var count = references
                    .Pair(system, new TextSource(PipedSegment.SourceOf(system), _count, _required, () => []), context)
                    .Count;
                foreach (var segment in _held.Take(count - references.Required))
                    Score(segment);
            }
            return Session.Finish()[0].OrThrow();
        }

        public void Dispose()
        {
            Session.Dispose();
            _references?.Dispose();
        }

        private void Score(PipedSegment piped)
        {
            var segment = _references?.MoveNext() == true ? _references.Current : piped.ToSegment(_count);
            Session.Add(segment.Document == piped.Document ? segment : segment with { Document = piped.Document }, [piped.Candidate]);
        }
    }
}
