namespace MtEval.Core.Metrics.Meteor;

/// <summary>The stem and the senses of each word of a segment. Unlike other metrics, METEOR must tell candidate-only words apart.</summary>
internal sealed class WordForms
{
    private readonly Text.Lexicon _lexicon = new();
    private readonly Dictionary<string, int> _stemIds = [];
    private readonly List<int> _stems = [];
    private readonly List<int[]> _senses = [];
    private readonly WordNet? _wordNet;

    public WordForms(SegmentWords words, WordNet? wordNet)
    {
        _wordNet = wordNet;

        // Added first and in order, the reference words keep the ids that they have in the segment.
        for (var id = 0; id < words.Lexicon.Count; id++)
            _lexicon.Add(words.Lexicon[id]);
        words.Workspace.OnLoad(_ =>
        {
            Candidate = _lexicon.Add(words.CandidateWords);
            DescribeNewWords();
        });
    }

    private WordForms(WordForms all, IEnumerable<int> words)
    {
        _wordNet = all._wordNet;
        var firstWithStem = new Dictionary<int, int>();
        foreach (var word in words)
        {
            firstWithStem.TryAdd(all._stems[word], _stems.Count);
            _stems.Add(firstWithStem[all._stems[word]]);
            _senses.Add(all._senses[word]);
        }
    }

    public int[] Candidate { get; private set; } = [];

    public int Count => _stems.Count;

    public bool HasSynonyms => _wordNet is not null;

    /// <summary>An id below <see cref="Count"/>.</summary>
    public int Stem(int word) => _stems[word];

    public bool AreSynonyms(int a, int b) => _senses[a].AsSpan().ContainsAny(_senses[b]);

    /// <summary>Where many references make the ids large, two texts get ids of their own, so that tables for them stay small.</summary>
    public (WordForms Forms, int[] Candidate, int[] Reference) For(int[] candidate, int[] reference)
    {
        if (Count < 8 * (candidate.Length + reference.Length) + 64)
            return (this, candidate, reference);
        var ids = new OrderedDictionary<int, int>();
        var own = Array.ConvertAll(candidate, ids.NumberOf);
        var other = Array.ConvertAll(reference, ids.NumberOf);
        return (new WordForms(this, ids.Keys), own, other);
    }

    private void DescribeNewWords()
    {
        while (_stems.Count < _lexicon.Count)
        {
            var word = _lexicon[_stems.Count].ToString();
            var stem = Text.PorterStemmer.Stem(word);
            _stemIds.TryAdd(stem, _stemIds.Count);
            _stems.Add(_stemIds[stem]);
            _senses.Add(_wordNet?.Senses(word) ?? []);
        }
    }
}
