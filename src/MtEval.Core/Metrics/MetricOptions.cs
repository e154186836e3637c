using MtEval.Core.Formats;
using MtEval.Core.Metrics.Meteor;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text.Pieces;

namespace MtEval.Core;

/// <summary>What applies to each metric of a set whose signature does not say otherwise. An option that no metric takes notice of gives a warning.</summary>
public sealed record MetricOptions
{
    /// <summary>13a, Intl, Zh, Char, None, JaMecab, Words or Ascii. Without it, each metric has its own, or the one that the language needs.</summary>
    public string? Tokenizer { get; init; }

    /// <summary>A SentencePiece model, BPE or unigram, whose pieces are the words. It excludes <see cref="Tokenizer"/>.</summary>
    public InputFile? SentencePieceModel { get; init; }

    /// <summary>Whether letter case is ignored. Without it, each metric has its own rule.</summary>
    public bool? IgnoreCase { get; init; }

    /// <summary>Brings all text to Unicode NFC first.</summary>
    public bool Normalize { get; init; }

    /// <summary>Which reorderings of reference trees count. Without it, those of <see cref="ScrambleMethod.Constrained"/>.</summary>
    public ScrambleMethod? Scramble { get; init; }

    /// <summary>The folder of a WordNet database, which turns on METEOR's synonyms.</summary>
    public string? WordNetFolder { get; init; }

    /// <summary>A background corpus for the weights of weighted n-grams.</summary>
    public InputFile? CorpusStatistics { get; init; }

    /// <summary>The folder that relative paths in signatures start from, such as a model's. Without it, the process's own.</summary>
    public string? Folder { get; init; }

    /// <summary>How the metric LlmJudge reaches its model.</summary>
    public JudgeOptions? Judge { get; init; }

    internal RunOptions Given =>
        (Tokenizer is null ? 0 : RunOptions.Tokenizer)
        | (SentencePieceModel is null ? 0 : RunOptions.Pieces)
        | (IgnoreCase is null ? 0 : RunOptions.Case)
        | (Normalize ? RunOptions.Normalize : 0)
        | (Scramble is null ? 0 : RunOptions.Scramble)
        | (Judge is null ? 0 : RunOptions.Judge)
        | (WordNetFolder is null ? 0 : RunOptions.WordNet)
        | (CorpusStatistics is null ? 0 : RunOptions.Background);

    /// <summary>Reads the files that the options name.</summary>
    internal FSharpResult<MetricDefaults, EvalError> Load(RunContext context)
    {
        if (SentencePieceModel is not null && Tokenizer is not null)
            return Result.Fail<MetricDefaults>(ErrorKind.InvalidInput, "Give either -Tokenizer or -SentencePiecePath, not both.");
        var given = new MetricDefaults
        {
            Tokenizer = Tokenizer,
            LowerCase = IgnoreCase,
            Compose = Normalize,
            Scramble = Scramble,
            Folder = Folder,
            Judge = Judge,
        };
        return from wordNet in IfGiven(WordNetFolder, WordNet.Load)
               from background in IfGiven(CorpusStatistics?.In(context), CorpusStatisticsReader.Read)
               from pieces in IfGiven(SentencePieceModel, SentencePiece.Load)
               select given with
               {
                   WordNet = wordNet,
                   Background = background,
                   Pieces = pieces,
               };
    }

    private static FSharpResult<T, EvalError> IfGiven<TSource, T>(TSource? source, Func<TSource, FSharpResult<T, EvalError>> load)
        where TSource : class
        where T : class => source is null ? Result.Ok<T>(null!) : load(source);
}
