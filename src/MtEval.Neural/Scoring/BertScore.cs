using System.Numerics.Tensors;
using MtEval.Neural.Checkpoints;
using MtEval.Neural.Onnx;
using MtEval.Neural.Tokens;

namespace MtEval.Neural.Scoring;

/// <summary>BERTScore, as bert_score computes it with a batch of one.</summary>
internal sealed class BertScore(Checkpoint file, EncoderConfig config, int layer, Arithmetic arithmetic) : ILoadedModel
{
    private readonly EncoderWeights _weights = EncoderWeights.Find(file, "", config, layer);
    private Encoder? _encoder;

    /// <summary>The start and end tokens weigh nothing. With <paramref name="references"/>, a token weighs less the more of them hold it.</summary>
    public static Func<int, double> Weights(ModelTokenizer tokenizer, int longest, IEnumerable<string>? references)
    {
        var sets = references?.Select(text => tokenizer.Encode(Trimmed(text), longest).Ids.Distinct()).ToList();
        var holders = sets?.SelectMany(ids => ids).CountBy(id => id).ToDictionary();
        return id => id == tokenizer.Start || id == tokenizer.End ? 0 : Idf(id);

        double Idf(int id) => holders is null ? 1 : Math.Log((sets!.Count + 1.0) / (holders.GetValueOrDefault(id) + 1));
    }

    public void Judge(ImmutableArray<MetricInput> inputs, Texts texts, RunContext context, Action<int, Judgement> take)
    {
        var pairs = inputs
            .Select((input, index) => new[] { texts.Of(Trimmed(input.Candidate), index), texts.Of(Trimmed(input.Reference!), index) })
            .ToList();
        var schedule = new Schedule(context);
        pairs.ForEach(schedule.Add);
        _encoder ??= new Encoder(_weights, arithmetic, context.Cancellation);
        schedule.Run(Encode, (tasks, vectors) =>
        {
            foreach (var (task, own) in tasks.Zip(vectors))
            {
                if (Array.Exists(pairs[task], ids => ids.Length > 2 && ids.Sum(texts.WeightOf) == 0))
                    texts.Note(task, Doubts.Weightless);
                take(task, Match(pairs[task], own, texts.WeightOf));
            }
        });
    }

    public void Dispose()
    {
        _encoder?.Dispose();
        file.Dispose();
    }

    private static string Trimmed(string text) => Characters.Trim(text).ToString();

    private float[][] Encode(List<int[]> texts, CancellationToken cancellation)
    {
        var vectors = new float[texts.Count][];
        _encoder!.Encode(texts, (text, reached, states) => vectors[text] = reached == layer ? Unit(states.ToArray()) : [], cancellation);
        return vectors;
    }

    private float[] Unit(float[] rows)
    {
        for (var start = 0; start < rows.Length; start += config.Width)
        {
            var row = rows.AsSpan(start, config.Width);
            TensorPrimitives.Divide(row, TensorPrimitives.Norm(row), row);
        }
        return rows;
    }

    private Judgement Match(int[][] ids, float[][] vectors, Func<int, double> weightOf)
    {
        if (ids[0].Length == 2 || ids[1].Length == 2)
            return default;
        var own = Array.ConvertAll(ids[0], _ => -1f);
        var others = Array.ConvertAll(ids[1], _ => -1f);
        for (var i = 0; i < own.Length; i++)
        {
            for (var j = 0; j < others.Length; j++)
            {
                var cosine = TensorPrimitives.Dot(
                    vectors[0].AsSpan(i * config.Width, config.Width),
                    vectors[1].AsSpan(j * config.Width, config.Width)
                );
                (own[i], others[j]) = (Math.Max(own[i], cosine), Math.Max(others[j], cosine));
            }
        }

        var precision = Mean(ids[0], own);
        var recall = Mean(ids[1], others);
        return new Judgement(precision + recall == 0 ? 0 : 2 * precision * recall / (precision + recall), precision, recall);

        double Mean(int[] tokens, float[] best) =>
            Numbers.Ratio(tokens.Zip(best, (id, cosine) => weightOf(id) * cosine).Sum(), tokens.Sum(weightOf));
    }
}
