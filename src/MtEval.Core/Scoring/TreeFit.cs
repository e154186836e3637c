using MtEval.Core.Text;

namespace MtEval.Core.Scoring;

/// <summary>Judges whether candidates are split into words as the reference trees are.</summary>
internal sealed class TreeFit(TextOptions text)
{
    private readonly TextOptions _text = text with { Compose = false };
    private int _segments;
    private int _withJoinedWords;
    private long _treeWords;
    private long _candidateWords;
    private long _treeCharacters;
    private long _candidateCharacters;

    /// <summary>Words of a very different length, or two of the tree's words written as one in most segments.</summary>
    public bool IsPoor
    {
        get
        {
            var lengthRatio = (double)_candidateCharacters * _treeWords / Math.Max(1, _treeCharacters * _candidateWords);
            return _candidateWords > 0 && (lengthRatio > 2 || 2 * _withJoinedWords > _segments);
        }
    }

    public void Add(Segment segment, string candidate)
    {
        if (segment.References.FirstOrDefault(reference => reference.Tree is not null) is not { } tree)
            return;
        var meetsWrittenText = TreeText.MeetsWrittenText(candidate, tree.Tree!, _text.Tokenizer);
        var treeWords = _text.Words(meetsWrittenText ? tree.Tree!.WrittenText : tree.Text);
        var words = _text.Words(candidate);
        var joined = treeWords.Zip(treeWords.Skip(1), string.Concat).Except(treeWords);
        _segments++;
        _withJoinedWords += joined.Intersect(words).Any() ? 1 : 0;
        _treeWords += treeWords.Length;
        _candidateWords += words.Length;
        _treeCharacters += treeWords.Sum(word => word.Length);
        _candidateCharacters += words.Sum(word => word.Length);
    }
}
