namespace MtEval.Core.Model;

internal enum NBestFormat
{
    /// <summary>Columns separated by <c>|||</c>, as Moses, Joshua, cdec and Marian write them.</summary>
    Columns,
    Fairseq,
    JsonLines,

    /// <summary>Made from the outputs of several systems.</summary>
    Systems,
}

/// <summary>A candidate's feature values. Candidates with the same features share one array of names.</summary>
internal sealed record Features(ImmutableArray<string> Names, ImmutableArray<double> Values)
{
    /// <summary>What the features of a list without labels are called, with _0, _1 and so on.</summary>
    public const string Unlabelled = "Feature";

    public static Features None { get; } = new([], []);

    public IEnumerable<(string Name, double Value)> All => Names.Zip(Values);

    /// <summary>A label with one value names it; one with several names them label_0, label_1 and so on.</summary>
    public static string NameOf(string label, int index, int count) => count == 1 && label != Unlabelled ? label : $"{label}_{index}";

    /// <summary>The name of each value, given its label. Lists and weight files must agree on these.</summary>
    public static ImmutableArray<string> NamesOf(IReadOnlyList<string> labels)
    {
        var counts = labels.CountBy(label => label).ToDictionary();
        var seen = new Dictionary<string, int>();
        return [.. labels.Select(label => NameOf(label, (seen[label] = seen.GetValueOrDefault(label) + 1) - 1, counts[label]))];
    }
}

/// <summary>One translation in a list. <c>Before</c> and <c>After</c> keep, as read, whatever else its format had to say about it.</summary>
internal sealed record ListEntry(string Text, Features Features, double? Total, Location Origin)
{
    public string Before { get; init; } = "";

    public string After { get; init; } = "";

    /// <summary>The text as its format had it, where marks were taken out.</summary>
    public string? Marked { get; init; }
}

/// <summary>The candidates for one source sentence, best first. List 0 belongs to line 1 of the references.</summary>
internal sealed record CandidateList(int Id, ImmutableArray<ListEntry> Candidates, NBestFormat Format)
{
    /// <summary>What the format had to say about the list as a whole, as read.</summary>
    public string Preamble { get; init; } = "";

    /// <summary>The segment that the list was made for, where it was made of systems' translations.</summary>
    public Segment? Segment { get; init; }

    public Location Origin => Candidates[0].Origin;

    public string[] Texts => [.. Candidates.Select(candidate => candidate.Text)];

    public long Characters => Candidates.Sum(candidate => candidate.Text.Length + 1L);

    /// <summary>For the option records, which are valid from construction.</summary>
    public static int? CheckedLength(int? length) =>
        length is null or >= 1 ? length : throw new ArgumentOutOfRangeException(nameof(length));

    public CandidateList Top(int length) => length >= Candidates.Length ? this : this with { Candidates = [.. Candidates.Take(length)] };

    /// <summary>Joins the pieces of BPE (<c>@@</c>) and SentencePiece (<c>▁</c>).</summary>
    public CandidateList WithoutSubwords() =>
        this with
        {
            Candidates =
            [
                .. Candidates.Select(candidate =>
                    JoinPieces(candidate.Text) is var joined && joined != candidate.Text
                        ? candidate with
                        {
                            Text = joined,
                            Marked = null,
                        }
                        : candidate
                ),
            ],
        };

    private static string JoinPieces(string text) =>
        (text.Contains('\u2581') ? text.Replace(" ", "").Replace('\u2581', ' ') : (text + " ").Replace("@@ ", "")).Trim();
}
