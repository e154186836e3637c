using MtEval.Core.Runtime;

namespace MtEval.Neural.Scoring;

/// <summary>Encodes each distinct sequence of tokens once, in batches on all threads, and keeps its vectors only until their last use.</summary>
internal sealed class Schedule(RunContext context)
{
    // Enough rows for a matrix product to run at full speed, and few enough to stay in the cache.
    private const int BatchTokens = 512;
    private const int FewestTokens = 96;
    private const int TasksAtOnce = 256;

    private readonly Dictionary<int[], int> _numbers = new(EqualityComparer<int[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), Hash));
    private readonly List<int[]> _texts = [];
    private readonly List<int> _uses = [];
    private readonly List<(int[] Texts, int Index)> _tasks = [];

    /// <summary>Encodes a batch of texts, on any thread.</summary>
    public delegate float[][] Encoding(List<int[]> texts, CancellationToken cancellation);

    public int Tokens => _texts.Sum(ids => ids.Length);

    /// <summary>Adds a task that needs these texts. Tasks that share their last text run together, as the systems of one segment do.</summary>
    public void Add(params int[][] texts) => _tasks.Add((Array.ConvertAll(texts, Number), _tasks.Count));

    /// <summary><paramref name="judge"/> takes some tasks' indices and each one's vectors, on the calling thread.</summary>
    public void Run(Encoding encode, Action<int[], float[][][]> judge)
    {
        var tasks = new Queue<(int[] Texts, int Index)>(_tasks.GroupBy(task => task.Texts[^1]).SelectMany(same => same));
        var vectors = new float[]?[_texts.Count];
        var total = Tokens;
        var done = 0;
        using var work = new OrderedWork(context);
        foreach (var batch in Batches([.. tasks.SelectMany(task => task.Texts).Distinct()], total))
        {
            work.Add(int.MaxValue, cancellation =>
            {
                var encoded = encode(batch.ConvertAll(text => _texts[text]), cancellation);
                return () => Deliver(batch, encoded);
            });
        }
        work.Drain();
        JudgeReady(fewest: 1);

        void Deliver(List<int> batch, float[][] encoded)
        {
            foreach (var (text, vector) in batch.Zip(encoded))
                (vectors[text], done) = (vector, done + _texts[text].Length);
            context.Progress(done, total);
            JudgeReady(fewest: TasksAtOnce / 4);
        }

        void JudgeReady(int fewest)
        {
            while (
                tasks.TakeWhile(task => Array.TrueForAll(task.Texts, text => vectors[text] is not null)).Take(TasksAtOnce).ToList()
                    is var ready
                && ready.Count >= fewest
            )
            {
                context.Cancellation.ThrowIfCancellationRequested();
                judge(
                    [.. ready.Select(task => task.Index)],
                    [.. ready.Select(task => Array.ConvertAll(task.Texts, text => vectors[text]!))]
                );
                foreach (var text in ready.SelectMany(_ => tasks.Dequeue().Texts))
                    vectors[text] = --_uses[text] > 0 ? vectors[text] : null;
            }
        }
    }

    private static int Hash(int[] ids) => ids.Aggregate(ids.Length, HashCode.Combine);

    private int Number(int[] ids)
    {
        if (_numbers.TryAdd(ids, _texts.Count))
        {
            _texts.Add(ids);
            _uses.Add(0);
        }
        var number = _numbers[ids];
        _uses[number]++;
        return number;
    }

    // Batches shrink towards the end, so that the threads finish together.
    private IEnumerable<List<int>> Batches(List<int> texts, int left)
    {
        var batch = new List<int>();
        var tokens = 0;
        foreach (var text in texts)
        {
            batch.Add(text);
            if ((tokens += _texts[text].Length) < Math.Clamp(left / context.Threads / 2, FewestTokens, BatchTokens))
                continue;
            yield return batch;
            batch = [];
            left = left - tokens;
            tokens = 0;
        }
        if (batch.Count > 0)
            yield return batch;
    }
}
