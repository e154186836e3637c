using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.Core.Text.Tokenizers;

namespace MtEval.Core.Metrics.Meteor;

/// <summary>METEOR of 2005. The counts are matches, chunks, the candidate's length and the reference's.</summary>
internal sealed record MeteorScorer(TextOptions Text, double Alpha, double Beta, double Gamma, WordNet? WordNet) : IScorer
{
    private const string WithoutSynonyms = "exact+stem";
    private const string WithSynonyms = "exact+stem+synonym";

    public string Name => "METEOR";

    public int Width => 4;

    public static MeteorScorer From(OptionReader options) =>
        new(
            options.Text(Tokenizer.V13a, lowerCase: true),
            options.Number("alpha", 0.9, 0, 1),
            options.Number("beta", 3, 0, 1000),
            options.Number("gamma", 0.5, 0, 1),
            ReadStages(options)
        );

    public Counter Prepare(Workspace workspace)
    {
        var words = workspace.Words(Text, Name, Limits.SearchWords);
        var forms = new WordForms(words, WordNet);
        return PairCounts.OfBest(workspace, Width, (reference, counts) =>
        {
            var matching = new StagedMatching(forms, forms.Candidate, words.References[reference]);
            (counts[0], counts[1]) = (matching.Matches, matching.Matches - LinkSearch.MostLinks(matching, workspace.Cancellation));
            (counts[2], counts[3]) = (words.Candidate.Length, words.References[reference].Length);
            return Score(counts);
        });
    }

    public double Score(ReadOnlySpan<double> counts)
    {
        double precision = Numbers.Ratio(counts[0], counts[2]),
            recall = Numbers.Ratio(counts[0], counts[3]);
        var penalty = Gamma * Math.Pow(Numbers.Ratio(counts[1], counts[0]), Beta);
        return Numbers.Ratio(precision * recall, Alpha * precision + (1 - Alpha) * recall) * (1 - penalty);
    }

    public Figures Describe(ReadOnlySpan<double> counts) =>
        new()
        {
            Precision = Numbers.Ratio(counts[0], counts[2]),
            Recall = Numbers.Ratio(counts[0], counts[3]),
            Matches = counts[0],
            Chunks = counts[1],
            CandidateLength = counts[2],
            ReferenceLength = counts[3],
        };

    private static WordNet? ReadStages(OptionReader options)
    {
        var stages = options.Take("stages") ?? (options.Defaults.WordNet is null ? WithoutSynonyms : WithSynonyms);
        options.Note("stages", stages);
        if (stages == WithoutSynonyms)
            return null;
        if (stages != WithSynonyms)
            return options.Refuse<WordNet?>("stages", $"It takes {WithoutSynonyms} or {WithSynonyms}.", null);

        options.Use(RunOptions.WordNet);
        if ((options.Defaults.WordNet ?? options.Require(WordNet.Installed(), null!)) is not { } wordNet)
            return null;
        if (options.Take("wordnet") is { } version && version != wordNet.Version)
            options.Refuse("wordnet", $"The dictionary at hand is version {wordNet.Version}; give the other with -WordNetPath.", 0);
        options.Note("wordnet", wordNet.Version);
        return wordNet;
    }
}
