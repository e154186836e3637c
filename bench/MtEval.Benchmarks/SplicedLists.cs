using MtEval.Core;

namespace MtEval.Benchmarks;

/// <summary>Makes n-best lists of any length from a few systems' outputs, by joining the start of one candidate to the end of another.</summary>
internal static class SplicedLists
{
    public static void Write(string dataFolder, int lists, int length, string path)
    {
        var systems = Directory
            .GetFiles(Path.Combine(dataFolder, "systems"), "*.txt")
            .Order(StringComparer.Ordinal)
            .Select(file => InputFile.At(file).Lines().ToArray())
            .ToArray();
        using var output = OutputFile.Create(path).ResultValue;
        for (var id = 0; id < lists; id++)
        {
            output.WriteLines(
                Splice([.. systems.Select(system => system[id])], length, new Random(id))
                    .Select((text, rank) => $"{id} ||| {text} ||| rank={rank} ||| {-rank}")
            );
        }

        output.Commit();
    }

    private static IEnumerable<string> Splice(string[] outputs, int length, Random random)
    {
        var known = new HashSet<string>();
        var pool = outputs.Where(known.Add).Select(text => text.Split(' ')).ToList();

        // Cuts fall at about the same share of both texts. They drift further apart whenever that stops giving new candidates.
        for (var failures = 0; pool.Count < length;)
        {
            var head = pool[random.Next(pool.Count)];
            var tail = outputs[random.Next(outputs.Length)].Split(' ');
            var cut = random.Next(head.Length + 1);
            var drift = failures / 4;
            var resume = Math.Clamp(cut * tail.Length / Math.Max(1, head.Length) + random.Next(-drift, drift + 1), 0, tail.Length);
            string[] words = random.Next(2) == 0 ? [.. head[..cut], .. tail[resume..]] : [.. tail[..resume], .. head[cut..]];
            var isNew = words.Length > 0 && known.Add(string.Join(' ', words));
            if (isNew)
                pool.Add(words);
            failures = isNew ? 0 : failures + 1;
        }
        return pool.Take(length).Select(words => string.Join(' ', words));
    }
}
