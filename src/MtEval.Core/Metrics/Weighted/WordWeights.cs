using MtEval.Core.Text;

namespace MtEval.Core.Metrics.Weighted;

internal enum Weighting
{
    None,
    TfIdf,
    SScore,
}

internal sealed record Salience(string Document, string Word, double Weight, int Frequency, long DocumentFrequency);

/// <summary>How salient each word is in each document of one translator's references.</summary>
internal sealed class WordWeights(Weighting weighting, CorpusStatistics background)
{
    private readonly OrderedDictionary<string, Document> _documents = [];
    private readonly Dictionary<string, WordFrequency> _corpus = [];
    private long _tokens;

    /// <summary>Weights for each translator, by its index. Where no documents are given, each segment is one.</summary>
    public static FSharpResult<ImmutableDictionary<int, WordWeights>, EvalError> Learn(
        IEnumerable<Segment> corpus,
        TextOptions text,
        Weighting weighting,
        CorpusStatistics background,
        RunContext context
    )
    {
        var translators = new Dictionary<int, WordWeights>();
        var (documents, hasIds) = (new HashSet<string>(), true);
        foreach (var segment in corpus)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            hasIds &= segment.Document is not null;
            documents.Add(DocumentOf(segment));
            foreach (var reference in segment.References)
            {
                translators.TryAdd(reference.Translator, new WordWeights(weighting, background));
                translators[reference.Translator].Add(DocumentOf(segment), text.Words(reference.Text));
            }
        }

        if (weighting != Weighting.None && documents.Count + (long)background.Texts < 2)
        {
            return Result.Fail<ImmutableDictionary<int, WordWeights>>(
                ErrorKind.TooLittleData,
                "The reference is a single document, so every word's weight would be zero. Divide it into several documents with -DocumentPath, "
                    + "give a background corpus with -CorpusStatisticsPath, or use -Weighting None."
            );
        }
        if (weighting != Weighting.None && !hasIds)
        {
            context.Warn(
                "No documents are given, so word weights treat each segment as a document. Give their ids with -DocumentPath or a Document property."
            );
        }

        return Result.Ok(translators.ToImmutableDictionary());
    }

    public static string DocumentOf(Segment segment) => segment.Document ?? Numbers.Format(segment.Number);

    public void Add(string document, IEnumerable<string> words)
    {
        if (!_documents.TryGetValue(document, out var entry))
            _documents.Add(document, entry = new Document());
        foreach (var word in words)
        {
            var frequency = entry.Frequencies[word] = entry.Frequencies.GetValueOrDefault(word) + 1;
            var known = _corpus.GetValueOrDefault(word);
            _corpus[word] = new WordFrequency(known.Count + 1, known.Texts + (frequency == 1 ? 1 : 0));
            entry.Tokens++;
            _tokens++;
        }
    }

    /// <summary>The weight, which may be negative. A word that the document lacks weighs 0.</summary>
    public double Signed(string document, ReadOnlySpan<char> word)
    {
        if (weighting == Weighting.None)
            return 1;
        if (
            !_documents.TryGetValue(document, out var entry)
            || !entry.Frequencies.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var known, out var frequency)
        )
        {
            return 0;
        }

        double texts = (double)_documents.Count + background.Texts,
            tokens = _tokens + background.Tokens;
        var (everywhere, textsWithWord) = InCorpus(known);
        if (weighting == Weighting.TfIdf)
            return (1 + Math.Log(frequency)) * Math.Log(texts / textsWithWord);
        var surplus = (double)frequency / entry.Tokens - Numbers.Ratio(everywhere - frequency, tokens - entry.Tokens);
        var salience = surplus * (texts - textsWithWord) / texts / (everywhere / tokens);
        return salience > 0 ? Math.Log(salience) : 0;
    }

    /// <summary>Document by document, the heaviest words first.</summary>
    public IEnumerable<Salience> All() =>
        _documents.SelectMany(document =>
            document
                .Value.Frequencies.Select(word => new Salience(
                    document.Key,
                    word.Key,
                    Math.Max(0, Signed(document.Key, word.Key)),
                    word.Value,
                    InCorpus(word.Key).Texts
                ))
                .OrderByDescending(word => word.Weight)
        );

    private (long Count, long Texts) InCorpus(string word)
    {
        var (own, other) = (_corpus[word], background.Words.GetValueOrDefault(word));
        return (own.Count + other.Count, (long)own.Texts + other.Texts);
    }

    private sealed class Document
    {
        public Dictionary<string, int> Frequencies { get; } = [];

        public int Tokens { get; set; }
    }
}
