using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using MtEval.Neural.Checkpoints;

namespace MtEval.Neural.Onnx;

/// <summary>Takes a text's vectors after a layer, one row for each token. Layer 0 is the embeddings.</summary>
internal delegate void LayerVisitor(int text, int layer, ReadOnlySpan<float> states);

/// <summary>
/// Runs an encoder on texts that stand end to end, so that nothing is padding; only attention goes text by text.
/// Each layer is a graph of its own, so that loading never holds more than one layer's weights twice.
/// </summary>
internal sealed class Encoder : IDisposable
{
    private readonly EncoderWeights _weights;
    private readonly List<Step> _steps = [];
    private readonly float[] _positions;
    private readonly float[] _type;

    public Encoder(EncoderWeights weights, Arithmetic arithmetic, CancellationToken cancellation)
    {
        _weights = weights;
        _positions = weights.Positions.Read();
        _type = new float[weights.Config.Width];
        weights.Types.ReadRow(0, _type);
        try
        {
            var norm = new Graph(arithmetic, "x");
            var attention = new Graph(arithmetic, "q", "k", "v");
            _steps.Add(norm.Build(norm.Norm("x", weights.Norm, weights.Config.Epsilon)));
            _steps.Add(attention.Build(attention.Attention("q", "k", "v", weights.Config.Heads)));
            foreach (var layer in weights.Layers)
            {
                cancellation.ThrowIfCancellationRequested();
                _steps.AddRange(Projections(layer, arithmetic), Rest(layer, arithmetic));
                ReleaseCopies();
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private delegate int Trim(nuint kept);

    public int Width => _weights.Config.Width;

    public void Encode(IReadOnlyList<int[]> texts, LayerVisitor visit, CancellationToken cancellation)
    {
        var starts = texts.Aggregate(new List<int> { 0 }, (sums, ids) => [.. sums, sums[^1] + ids.Length]);
        var buffer = ArrayPool<float>.Shared.Rent(5 * starts[^1] * Width);
        var x = Part(0);
        var q = Part(1);
        var k = Part(2);
        var v = Part(3);
        var mixed = Part(4);
        Embed(texts, q.Data.Span);
        _steps[0].Run([q], x);
        for (var layer = 0; ; layer++)
        {
            for (var t = 0; t < texts.Count; t++)
                visit(t, layer, Rows(x, t).Data.Span);
            if (layer == _weights.Layers.Length)
                break;

            cancellation.ThrowIfCancellationRequested();
            _steps[2 + 2 * layer].Run([x], q, k, v);
            for (var t = 0; t < texts.Count; t++)
                _steps[1].Run([Rows(q, t), Rows(k, t), Rows(v, t)], Rows(mixed, t));
            _steps[3 + 2 * layer].Run([mixed, x], q);
            (x, q) = (q, x);
        }
        ArrayPool<float>.Shared.Return(buffer);

        Values Part(int index) => new(buffer.AsMemory(index * starts[^1] * Width, starts[^1] * Width), starts[^1], Width);

        Values Rows(Values all, int text) =>
            new(all.Data.Slice(starts[text] * Width, texts[text].Length * Width), 1, texts[text].Length, Width);
    }

    public void Dispose() => _steps.ForEach(step => step.Dispose());

    // The runtime has packed the weights now. Left to themselves, the collector and glibc would keep a gigabyte of copies.
    private void ReleaseCopies()
    {
        if (Width < 512)
            return;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        if (NativeLibrary.TryLoad("libc.so.6", out var libc) && NativeLibrary.TryGetExport(libc, "malloc_trim", out var trim))
            Marshal.GetDelegateForFunctionPointer<Trim>(trim)(0);
    }

    private static Step Projections(LayerWeights layer, Arithmetic arithmetic)
    {
        var graph = new Graph(arithmetic, "x");
        return graph.Build(graph.Linear("x", layer.Query), graph.Linear("x", layer.Key), graph.Linear("x", layer.Value));
    }

    private Step Rest(LayerWeights layer, Arithmetic arithmetic)
    {
        var graph = new Graph(arithmetic, "mixed", "x");
        var epsilon = _weights.Config.Epsilon;
        var attended = graph.Norm(graph.Apply("Add", graph.Linear("mixed", layer.Mixed), "x"), layer.MixedNorm, epsilon);
        var inner = graph.Apply("Gelu", graph.Linear(attended, layer.Inner));
        return graph.Build(graph.Norm(graph.Apply("Add", graph.Linear(inner, layer.Output), attended), layer.OutputNorm, epsilon));
    }

    private void Embed(IReadOnlyList<int[]> texts, Span<float> rows)
    {
        foreach (var (position, id) in texts.SelectMany(ids => ids.Index()))
        {
            if (id < 0 || id >= _weights.Words.Shape[0])
            {
                throw ModelFile.Fault(
                    _weights.Path,
                    $"It has vectors for {_weights.Words.Shape[0]} tokens, and its tokenizer gives the id {id}. The two do not belong together."
                );
            }
            var row = rows[..Width];
            _weights.Words.ReadRow(id, row);
            TensorPrimitives.Add(row, _type, row);
            TensorPrimitives.Add(row, _positions.AsSpan((_weights.Config.FirstPosition + position) * Width, Width), row);
            rows = rows[Width..];
        }
    }
}
