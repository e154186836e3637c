using MtEval.Cache;

namespace MtEval.PropertyTests;

public sealed class CacheLaws : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("mteval").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void ItStaysUnderItsSizeAndKeepsTheNewest()
    {
        const int Limit = 1 << 19;
        var path = Path.Combine(_folder, "answers.db");
        var answer = new string('a', 200);
        using (var cache = new AnswerCache(path, RunContext.Quiet, Limit))
        {
            for (var number = 0; number <= 5000; number++)
                cache.Store(AnswerCache.KeyOf($"{number}"), answer);
            Assert.Null(cache.Find<string>(AnswerCache.KeyOf("0")));
            Assert.Equal(answer, cache.Find<string>(AnswerCache.KeyOf("5000")));
        }

        Assert.InRange(new FileInfo(path).Length, Limit / 2, Limit);
    }

    [Fact]
    public void AFolderThatCannotBeMadeCostsAWarning()
    {
        var warnings = new List<string>();
        File.WriteAllText($"{_folder}/file", "");
        using var cache = new AnswerCache($"{_folder}/file/answers.db", new RunContext { Warn = warnings.Add });
        cache.Store(AnswerCache.KeyOf("a"), "b");
        Assert.Null(cache.Find<string>(AnswerCache.KeyOf("a")));
        Assert.Single(warnings);
    }
}
