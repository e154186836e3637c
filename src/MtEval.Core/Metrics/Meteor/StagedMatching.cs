namespace MtEval.Core.Metrics.Meteor;

/// <summary>
/// Settles how many words match in each stage: exact, stem, synonym. Which positions pair up is left open,
/// as quotas that a search for the fewest chunks may spend without losing a match.
/// </summary>
internal sealed class StagedMatching
{
    private readonly WordForms _forms;

    // Per word, the occurrences that the exact and synonym stages leave on each side.
    private readonly int[] _spareInCandidate;
    private readonly int[] _spareInReference;
    private readonly Dictionary<(int, int), int> _synonymQuotas = [];

    public StagedMatching(WordForms forms, int[] candidate, int[] reference)
    {
        (_forms, Candidate, Reference) = (forms, candidate, reference) = forms.For(candidate, reference);
        var (inCandidate, inReference) = Unmatched(candidate, reference, word => word);
        _spareInCandidate = Histogram(inCandidate, word => word);
        _spareInReference = Histogram(inReference, word => word);
        (inCandidate, inReference) = Unmatched(inCandidate, inReference, forms.Stem);
        Matches = candidate.Length - inCandidate.Length;
        if (!forms.HasSynonyms)
            return;

        foreach (
            var (j, i) in BipartiteMatching.Largest(inCandidate.Length, inReference.Length, (j, i) =>
                forms.AreSynonyms(inCandidate[j], inReference[i])
            )
        )
        {
            var a = inCandidate[j];
            var b = inReference[i];
            _synonymQuotas[(a, b)] = _synonymQuotas.GetValueOrDefault((a, b)) + 1;
            _spareInCandidate[a]--;
            _spareInReference[b]--;
            Matches++;
        }
    }

    public int[] Candidate { get; }

    public int[] Reference { get; }

    public int Matches { get; }

    /// <summary>Whether the quotas still allow these two positions to pair.</summary>
    public bool Allows(int j, int i)
    {
        var a = Candidate[j];
        var b = Reference[i];
        return a == b
            || (
                _forms.Stem(a) == _forms.Stem(b)
                    ? _spareInCandidate[a] > 0 && _spareInReference[b] > 0
                    : _synonymQuotas.Count > 0 && _synonymQuotas.GetValueOrDefault((a, b)) > 0
            );
    }

    /// <summary>Spends the quota for a pair, or with -1 gives it back.</summary>
    public void Spend(int j, int i, int amount)
    {
        var a = Candidate[j];
        var b = Reference[i];
        if (_forms.Stem(a) != _forms.Stem(b))
        {
            _synonymQuotas[(a, b)] -= amount;
        }
        else if (a != b)
        {
            _spareInCandidate[a] -= amount;
            _spareInReference[b] -= amount;
        }
    }

    private (int[], int[]) Unmatched(int[] candidate, int[] reference, Func<int, int> classOf)
    {
        var inCandidate = Histogram(candidate, classOf);
        var inReference = Histogram(reference, classOf);
        return (
            Array.FindAll(candidate, word => inReference[classOf(word)]-- <= 0),
            Array.FindAll(reference, word => inCandidate[classOf(word)]-- <= 0)
        );
    }

    private int[] Histogram(int[] words, Func<int, int> classOf)
    {
        var counts = new int[_forms.Count];
        foreach (var word in words)
            counts[classOf(word)]++;
        return counts;
    }
}
