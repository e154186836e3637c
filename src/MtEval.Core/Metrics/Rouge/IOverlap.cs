using MtEval.Core.Kernels;

namespace MtEval.Core.Metrics.Rouge;

/// <summary>What one ROUGE variant matches, and how many such items a text has.</summary>
internal interface IOverlap
{
    string Variant { get; }

    int Order => 1;

    int WordLimit => Limits.QuadraticWords;

    /// <summary>Returns a function from a reference to the current candidate's matches with it.</summary>
    Func<int, double> Prepare(SegmentWords words);

    /// <summary>The items in a text of so many words.</summary>
    double Items(int words) => words;

    /// <summary>Undoes the weighting of items, if there is one.</summary>
    double Unweighted(double items) => items;

    double UnweightedItems(int words) => Items(words);
}

/// <summary>ROUGE-N.</summary>
internal sealed record NgramOverlap(int Order) : IOverlap
{
    public string Variant => Numbers.Format(Order);

    public int WordLimit => int.MaxValue;

    public Func<int, double> Prepare(SegmentWords words)
    {
        var level = words.Ngrams(Order)[Order];
        return reference => level.Matches(reference);
    }

    public double Items(int words) => NgramIndex.Total(words, Order);
}

/// <summary>ROUGE-L.</summary>
internal sealed record SubsequenceOverlap : IOverlap
{
    public string Variant => "L";

    public Func<int, double> Prepare(SegmentWords words) => reference => Lcs.Length(words.Masks(reference), words.Candidate);
}
