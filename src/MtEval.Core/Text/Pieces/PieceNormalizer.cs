using System.Runtime.CompilerServices;
using System.Text;
using MtEval.Core.Formats;

namespace MtEval.Core.Text.Pieces;

/// <summary>Rewrites text by a model's own table and its rules for spaces.</summary>
internal sealed class PieceNormalizer(PieceModel model, PieceTrie userDefined)
{
    private readonly CharacterMap _map = new(model.CharacterMap.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normalize(ReadOnlySpan<char> text, List<char> output)
    {
        output.Clear();
        while (model.FoldsSpaces && !text.IsEmpty && Prefix(text, out var length) is " ")
            text = text[length..];
        if (text.IsEmpty)
            return;

        var space = model.EscapesSpaces ? '\u2581' : ' ';
        var followsSpace = model.FoldsSpaces;
        if (model.AddsSpace && !model.PutsSpaceLast)
            output.Add(space);
        for (int length; !text.IsEmpty; text = text[length..])
        {
            var written = Prefix(text, out length);
            written = followsSpace ? written.TrimStart(' ') : written;
            foreach (var c in written)
                output.Add(c == ' ' ? space : c);
            followsSpace = written.IsEmpty ? followsSpace : model.FoldsSpaces && written[^1] == ' ';
        }
        while (model.FoldsSpaces && output is [.., var last] && last == space)
            output.RemoveAt(output.Count - 1);
        if (model.AddsSpace && model.PutsSpaceLast)
            output.Add(space);
    }

    /// <summary>What the longest rule makes of the text's beginning, and how much of it that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<char> Prefix(ReadOnlySpan<char> text, out int length)
    {
        if ((length = userDefined.IsEmpty ? 0 : userDefined.LongestPrefix(text)) > 0)
            return text[..length];

        if (_map.Replace(text, wantsLongest: true, out length) is { } replacement)
            return replacement;
        return Rune.DecodeFromUtf16(text, out _, out length) == System.Buffers.OperationStatus.Done ? text[..length] : "\ufffd";
    }
}
