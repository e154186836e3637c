using System.Collections.Frozen;
using System.Collections.ObjectModel;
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
internal sealed class WordWeights
{
    private readonly Weighting _weighting;
    private readonly CorpusStatistics _background;
    private readonly ImmutableArray<Document> _inOrder;
    private readonly FrozenDictionary<string, Document> _documents;
    private readonly ReadOnlyDictionary<string, WordFrequency> _corpus;
    private readonly long _tokens;

    public WordWeights(Weighting weighting, CorpusStatistics background, IEnumerable<(string Document, IEnumerable<string> Words)> texts)
    {
        _weighting = weighting;
        _background = background;
        _inOrder = [.. texts.GroupBy(text => text.Document, (name, own) => new Document(name, own.SelectMany(text => text.Words)))];
        _documents = _inOrder.ToFrozenDictionary(document => document.Name);
        _tokens = _inOrder.Sum(document => (long)document.Tokens);

        var corpus = new Dictionary<string, WordFrequency>();
        foreach (var (word, frequency) in _inOrder.SelectMany(document => document.Frequencies))
        {
            var known = corpus.GetValueOrDefault(word);
            corpus[word] = new WordFrequency(known.Count + frequency, known.Texts + 1);
        }

        _corpus = new(corpus);
    }

    /// <summary>Weights for each translator, by its index. Where no documents are given, each segment is one.</summary>
    public static FSharpResult<ImmutableDictionary<int, WordWeights>, EvalError> Learn(
        IEnumerable<Segment> corpus,
        TextOptions text,
        Weighting weighting,
        CorpusStatistics background,
        RunContext context
    )
    {
        var references = new List<(string Document, Reference Reference)>();
        var hasIds = true;
        foreach (var segment in corpus)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            hasIds &= segment.Document is not null;
            references.AddRange(segment.References.Select(reference => (DocumentOf(segment), reference)));
        }

        var documents = references.Select(one => one.Document).ToHashSet();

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

        var translators = references.GroupBy(one => one.Reference.Translator, one => (one.Document, Words(one.Reference)));
        return Result.Ok(translators.ToImmutableDictionary(own => own.Key, own => new WordWeights(weighting, background, own)));

        IEnumerable<string> Words(Reference reference)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return text.Words(reference.Text);
        }
    }

    public static string DocumentOf(Segment segment) => segment.Document ?? Numbers.Format(segment.Number);

    /// <summary>The weight, which may be negative. A word that the document lacks weighs 0.</summary>
    public double Signed(string document, ReadOnlySpan<char> word)
    {
        if (_weighting == Weighting.None)
            return 1;

        var known = word.ToString();
        if (!_documents.TryGetValue(document, out var entry) || !entry.Frequencies.TryGetValue(known, out var frequency))
            return 0;

        var texts = (double)_documents.Count + _background.Texts;
        double tokens = _tokens + _background.Tokens;
        var (everywhere, textsWithWord) = InCorpus(known);
        if (_weighting == Weighting.TfIdf)
            return (1 + Math.Log(frequency)) * Math.Log(texts / textsWithWord);
        var surplus = (double)frequency / entry.Tokens - Numbers.Ratio(everywhere - frequency, tokens - entry.Tokens);
        var salience = surplus * (texts - textsWithWord) / texts / (everywhere / tokens);
        return salience > 0 ? Math.Log(salience) : 0;
    }

    /// <summary>Document by document, the heaviest words first.</summary>
    public IEnumerable<Salience> All() =>
        _inOrder.SelectMany(document =>
            document
                .Frequencies.Select(word => new Salience(
                    document.Name,
                    word.Key,
                    Math.Max(0, Signed(document.Name, word.Key)),
                    word.Value,
                    InCorpus(word.Key).Texts
                ))
                .OrderByDescending(word => word.Weight)
        );

    private (long Count, long Texts) InCorpus(string word)
    {
        var own = _corpus[word];
        var other = _background.Words.GetValueOrDefault(word);
        return (own.Count + other.Count, (long)own.Texts + other.Texts);
    }

    private sealed record Document(string Name, ReadOnlyDictionary<string, int> Frequencies)
    {
        public Document(string name, IEnumerable<string> words)
            : this(name, words.CountBy(word => word).ToDictionary().AsReadOnly()) { }

        public int Tokens { get; } = Frequencies.Values.Sum();
    }
}
