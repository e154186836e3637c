namespace MtEval.Core.Metrics;

/// <summary>Writes the counts of the workspace's current candidate against some of the segment's references.</summary>
internal delegate void Counter(ReadOnlySpan<int> references, Span<double> counts);

/// <summary>
/// What makes a metric: prepare a segment's references once, turn a candidate into counts, and turn counts into a score.
/// Counts add element by element, so the sum of its segments' counts scores a corpus.
/// </summary>
internal interface IScorer
{
    string Name { get; }

    /// <summary>The number of counts.</summary>
    int Width { get; }

    bool HigherIsBetter => true;

    /// <summary>The longest n-gram that a candidate must have for the score to mean anything.</summary>
    int Order => 1;

    /// <summary>False where the method is defined for one reference only.</summary>
    bool TakesSeveralReferences => true;

    /// <summary>True where each file counts as one text, whatever its lines.</summary>
    bool ReadsWholeFiles => false;

    /// <summary>True where counting must stay on the calling thread.</summary>
    bool IsThreadBound => false;

    bool NeedsReferences => true;

    Counter Prepare(Workspace workspace);

    /// <summary>A short cut, where there is one, to the very scores that counting gives with each reference held out.</summary>
    TurnScorer? PrepareTurns(Workspace workspace) => null;

    double Score(ReadOnlySpan<double> counts);

    Figures Describe(ReadOnlySpan<double> counts);
}

/// <summary>A scorer that must see the references of the whole corpus before it can count.</summary>
internal interface ICorpusScorer : IScorer
{
    /// <summary>True where one segment's counts depend on other segments, so that shards cannot be merged.</summary>
    bool WeighsByCorpus { get; }

    FSharpResult<IScorer, EvalError> Fit(IEnumerable<Segment> corpus, RunContext context);
}

/// <summary>A scorer that can show which words it counted as wrong.</summary>
internal interface IAligningScorer : IScorer
{
    string Align(Segment segment, string candidate);
}
