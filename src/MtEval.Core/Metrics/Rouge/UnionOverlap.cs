using MtEval.Core.Kernels;
using MtEval.Core.Text;

namespace MtEval.Core.Metrics.Rouge;

/// <summary>ROUGE-Lsum: for each line of the reference, the union of its longest subsequences with the candidate's lines.</summary>
internal sealed record UnionOverlap : IOverlap
{
    public string Variant => "Lsum";

    public Func<int, double> Prepare(SegmentWords words)
    {
        var references = words.Workspace.Segment.References.Select(reference => Sentences(reference.Text, words)).ToArray();
        var masks = new MatchMasks();
        int[][] candidate = [];
        int[]? last = null;
        var unused = new int[words.Lexicon.Count + 1];
        words.Workspace.OnLoad(text => candidate = Sentences(text.ToString(), words));
        return reference =>
        {
            // A candidate word is a hit only as often as it occurs.
            foreach (var word in words.Candidate)
                unused[word + 1]++;

            var hits = 0;
            foreach (var sentence in references[reference])
            {
                words.Workspace.Cancellation.ThrowIfCancellationRequested();
                var marks = new bool[masks.Index(sentence, words.Lexicon.Count, last).Length];
                last = sentence;
                foreach (var other in candidate)
                    Lcs.Mark(masks, other, marks);
                for (var i = 0; i < marks.Length; i++)
                    hits += marks[i] && unused[sentence[i] + 1]-- > 0 ? 1 : 0;
            }
            foreach (var word in words.Candidate)
                unused[word + 1] = 0;
            return hits;
        };
    }

    private static int[][] Sentences(string text, SegmentWords words)
    {
        var buffer = new WordList();
        return [.. text.Split('\n').Select(Encode).Where(sentence => sentence.Length > 0)];

        int[] Encode(string line)
        {
            words.Options.Split(line, buffer);
            var ids = new int[buffer.Count];
            words.Lexicon.Find(buffer, ids);
            return ids;
        }
    }
}
