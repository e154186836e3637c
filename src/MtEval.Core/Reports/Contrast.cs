using MtEval.Core.Kernels;
using MtEval.Core.Metrics;
using MtEval.Core.Text;

namespace MtEval.Core.Reports;

/// <summary>The words behind the numbers: what the first system and each other one do differently.</summary>
internal static class Contrast
{
    private const int ShownNgrams = 10;
    private const int ShownSegments = 4;
    private const int LongestNgram = 4;

    public static Html Section(Standing standing, RunContext context)
    {
        var (systems, segments, text) = (standing.Systems, standing.Segments.ToArray(), standing.Text);
        if (systems.Length < 2)
            return "";
        var matched = context.Map(systems.Length, s => MatchedNgrams(systems[s], segments, text, context.Cancellation));
        var best = systems[0];
        return Html.Section(
            standing.Titled("Where the systems differ"),
            $"Each system beside {best.Name}: the n-grams that one gets right more often, and the segments where {best.Main.Metric.Name} differs most. "
                + "Words that the other system does not have at that place are marked: green if a reference has them, red and underlined if not.",
            systems
                .Skip(1)
                .Select(
                    (other, s) =>
                        Html.Tag(
                            s == 0 ? "details open" : "details",
                            Html.Tag("summary", $"{best.Name} and {other.Name}"),
                            Html.Tag(
                                "div class=\"columns\"",
                                Ngrams(best, other, matched[0], matched[s + 1], standing),
                                Ngrams(other, best, matched[s + 1], matched[0], standing)
                            ),
                            Examples(best, other, standing),
                            Examples(other, best, standing)
                        )
                )
        );
    }

    /// <summary>How often each n-gram is matched over the corpus, clipped in each segment as BLEU does.</summary>
    private static Dictionary<string, int> MatchedNgrams(
        ReportedSystem system,
        Segment[] segments,
        TextOptions text,
        CancellationToken cancellation
    )
    {
        var matched = new Dictionary<string, int>();
        foreach (var (segment, candidate) in segments.Zip(system.Candidates))
        {
            var workspace = new Workspace(segment, cancellation);
            var words = workspace.Words(text);
            var index = words.Ngrams(LongestNgram);
            workspace.Load(candidate);
            var prefixes = new Dictionary<int, string> { [0] = "" };
            for (var order = 1; order <= LongestNgram; order++)
            {
                var (level, spelled) = (index[order], new Dictionary<int, string>());
                foreach (var ngram in level.Found)
                {
                    var spelling = spelled[ngram] = $"{prefixes[level.Prefix(ngram)]} {words.Lexicon[level.LastSymbol(ngram)]}".TrimStart();
                    matched[spelling] = matched.GetValueOrDefault(spelling) + level.Clipped(ngram, workspace.AllReferences);
                }
                prefixes = spelled;
            }
        }
        return matched;
    }

    // Smoothing the share keeps both single occurrences and very common words from filling the list.
    private static Html Ngrams(
        ReportedSystem winner,
        ReportedSystem loser,
        Dictionary<string, int> won,
        Dictionary<string, int> lost,
        Standing standing
    ) =>
        Html.Tag(
            "div",
            Html.Tag("h3", $"Right more often in {winner.Name}"),
            Html.Table(
                ["N-gram", winner.Name, loser.Name],
                won.Select(entry => (Ngram: entry.Key, Won: entry.Value, Lost: lost.GetValueOrDefault(entry.Key)))
                    .Where(entry => entry.Won > entry.Lost)
                    .OrderByDescending(entry => (entry.Won + 1.0) / (entry.Won + entry.Lost + 2))
                    .ThenBy(entry => entry.Ngram.AsSpan().Count(' '))
                    .ThenBy(entry => entry.Ngram, StringComparer.Ordinal)
                    .Take(ShownNgrams)
                    .Select(entry =>
                        (Html[])
                            [
                                Html.Tag($"span {standing.TextAttributes}", entry.Ngram),
                                Numbers.Format(entry.Won),
                                Numbers.Format(entry.Lost),
                            ]
                    )
            )
        );

    private static Html Examples(ReportedSystem winner, ReportedSystem loser, Standing standing)
    {
        var (metric, segments, text) = (winner.Main.Metric, standing.Segments, standing.Text);
        var decimals = winner.Main.Decimals;
        var examples = Enumerable
            .Range(0, segments.Length)
            .Select(i => (Index: i, Won: winner.ScoreOf(i), Lost: loser.ScoreOf(i)))
            .Where(example => metric.Sign * (example.Won - example.Lost) > Numbers.Tie)
            // One word swings a short segment's score from end to end, so the gap is weighed by the length.
            .OrderByDescending(example =>
                metric.Sign * (example.Won - example.Lost) * Math.Min(segments[example.Index].References[0].Text.Length, 120)
            )
            .Take(ShownSegments)
            .ToArray();
        return examples.Length == 0
            ? ""
            : Html.Join(
                Html.Tag("h3", $"Segments where {winner.Name} is furthest ahead"),
                Html.Join(
                    examples.Select(example =>
                    {
                        var (segment, own, other) = (
                            segments[example.Index],
                            winner.Candidates[example.Index],
                            loser.Candidates[example.Index]
                        );
                        return Html.Tag(
                            "dl",
                            segment.Source is null
                                ? ""
                                : Html.Join(Html.Tag("dt", "Source"), Html.Tag("dd dir=\"auto\" lang=\"\"", segment.Source)),
                            Html.Join(
                                segment.References.Select(
                                    (reference, r) => Entry(r == 0 ? $"Reference, segment {segment.Label}" : "Reference", reference.Text)
                                )
                            ),
                            Entry(
                                Html.Join(winner.Name, " ", Html.Tag("b", Html.Number(example.Won, decimals))),
                                Marked(own, other, segment, text)
                            ),
                            Entry(
                                Html.Join(loser.Name, " ", Html.Tag("b", Html.Number(example.Lost, decimals))),
                                Marked(other, own, segment, text)
                            )
                        );
                    })
                )
            );

        Html Entry(Html term, Html description) => Html.Join(Html.Tag("dt", term), Html.Tag($"dd {standing.TextAttributes}", description));
    }

    /// <summary>The candidate as written, with the words outside its longest common subsequence with the other one marked.</summary>
    private static Html Marked(string candidate, string other, Segment segment, TextOptions text)
    {
        string[] words = text.Words(candidate),
            otherWords = text.Words(other);
        if (Math.Max(words.Length, otherWords.Length) > Limits.QuadraticWords)
            return candidate;
        var (lexicon, common) = (new Lexicon(), new bool[words.Length]);
        var ids = Array.ConvertAll(words, word => lexicon.Add(word));
        Lcs.Mark(new MatchMasks().Index(ids, lexicon.Count), Array.ConvertAll(otherWords, word => lexicon.Find(word)), common);
        var expected = segment.References.SelectMany(reference => text.Words(reference.Text)).ToHashSet();

        var (parts, shown) = (new List<Html>(), 0);
        foreach (var (word, isCommon) in words.Zip(common))
        {
            // A word that the tokenizer rewrote is not found, and stays unmarked.
            var start = candidate.IndexOf(word, shown, StringComparison.OrdinalIgnoreCase);
            if (start < 0)
                continue;
            var written = candidate.Substring(start, word.Length);
            parts.AddRange(
                candidate[shown..start],
                isCommon ? written : Html.Tag(expected.Contains(word) ? "mark class=\"right\"" : "mark class=\"wrong\"", written)
            );
            shown = start + word.Length;
        }
        return Html.Join([.. parts, candidate[shown..]]);
    }
}
