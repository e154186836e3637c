using MtEval.Core.Reports;
using PuppeteerSharp;

namespace MtEval.PropertyTests;

/// <summary>Skips where Chromium is not installed, except in CI.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public const string Chromium = "/usr/bin/chromium";

    public BrowserFactAttribute() =>
        Skip = File.Exists(Chromium) || Environment.GetEnvironmentVariable("CI") is not null ? null : "Chromium is absent";
}

public class ReportInBrowser
{
    private const string Hostile = "</script><img src=x onerror=\"document.title='hit'\"><!--";

    [BrowserFact]
    public async Task A_reader_can_choose_a_pair_sort_filter_and_search()
    {
        string[] references = ["the pump starts now", "close the valve first", "change 12 filters today"];
        (string Name, string[] Texts)[] systems =
        [
            ("good", references),
            ("fair", ["the pump runs now", references[1], "swap 21 sieves"]),
            (Hostile, [Hostile, "shut it", "no"]),
        ];
        var rows = systems.SelectMany(system =>
            system.Texts.Select(
                (text, i) =>
                    new TestRow
                    {
                        System = system.Name,
                        Language = "en",
                        Id = $"k{i}",
                        Source = i == 2 ? "12 Filter heute wechseln" : $"Quelle {(char)('a' + i)}",
                        Candidate = text,
                        References = [references[i]],
                    }
            )
        );
        await Open(rows, async page =>
        {
            Assert.Equal(["k2", "k0", "k1"], await Texts(page, "article h3"));
            Assert.Equal(["starts", "runs"], await Texts(page, "article:nth-child(2) mark"));
            await page.SelectAsync("[name=order]", "4");
            Assert.Equal(["k0", "k1", "k2"], await Texts(page, "article h3"));
            await page.SelectAsync("[name=filter]", "2");
            Assert.Equal(["k2"], await Texts(page, "article h3"));
            Assert.StartsWith("Number: 12 is changed or lost.", Assert.Single(await Texts(page, ".side .issue:not(:empty)")));
            await page.SelectAsync("[name=filter]", "0");
            await page.SelectAsync("[name=second]", "2");
            await page.TypeAsync("[name=search]", "ONERROR");
            Assert.Equal([references[0], Hostile], await Texts(page, ".side [lang=en]"));
            Assert.Empty(await Texts(page, "img"));
        });
    }

    [BrowserFact]
    public async Task A_large_set_keeps_the_segments_that_are_flagged_or_differ_most_and_fits_a_phone()
    {
        var rows =
            from system in Enumerable.Range(0, 2)
            from i in Enumerable.Range(0, SegmentBrowser.MostTranslations / 2 + 1)
            select new TestRow
            {
                System = new string('s', 80 + system),
                Source = i == 3 ? "x {name}" : "x y",
                Candidate = system == 0 || i is 3 or 7 ? "a b" : "a c",
                References = [i == 3 ? "a b {name}" : "a b"],
            };
        await Open(rows, async page =>
        {
            await page.SelectAsync("[name=order]", "4");
            Assert.Equal(["4", "5", "6", "7", "9"], (await Texts(page, "article h3"))[3..8]);
            Assert.Contains("15000 of the 15001 segments", await page.GetContentAsync());
            await page.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 700 });
            Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, 360);
        });
    }

    [BrowserFact]
    public async Task Edits_are_marked_and_the_page_follows_the_dark_mode_except_in_its_printed_summary()
    {
        const string Background = "getComputedStyle(document.body).backgroundColor";
        await Open(
            [
                new TestRow
                {
                    Language = "he",
                    Candidate = "PDF אחד",
                    References = ["PDF שניים"],
                },
            ],
            async page =>
            {
                Assert.Equal(["שניים", "אחד"], await Texts(page, "article [dir=rtl] :is(ins, del)"));
                await page.EmulateMediaFeaturesAsync([
                    new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" },
                ]);
                Assert.Equal("rgb(20, 24, 31)", await page.EvaluateExpressionAsync<string>(Background));
                await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
                Assert.Equal("rgb(255, 255, 255)", await page.EvaluateExpressionAsync<string>(Background));
                var shown = await page.EvaluateExpressionAsync<string[]>(
                    "[...document.querySelectorAll('h2')].filter(h => h.checkVisibility()).map(h => h.textContent)"
                );
                Assert.Equal(["Warnings", "Scores: he", "How this was made"], shown);
            }
        );
    }

    [BrowserFact]
    public async Task Japanese_is_marked_by_words_and_a_reader_can_filter_by_slice_and_see_what_was_found()
    {
        (string Id, string Domain, string Reference, string Other)[] segments =
        [
            ("はい", "talk", "はい", "いいえ"),
            ("k2", "news", "本日は東京の学生が会議に出ました。", "本日は東京の学会が会議に出ました。"),
        ];
        var rows =
            from system in (string[])["good", "other"]
            from segment in segments
            select new TestRow
            {
                System = system,
                Id = segment.Id,
                Labels = ["Domain", segment.Domain],
                Candidate = system == "good" ? segment.Reference : segment.Other,
                References = [segment.Reference],
            };
        await Open(rows, Use, new ReportOptions { By = "Domain" }, "chrF");

        static async Task Use(IPage page)
        {
            const string Hits = "[...CSS.highlights.get('hit')].map(String)";
            Assert.Equal(["k2", "はい"], await Texts(page, "article h3"));
            await page.SelectAsync("[name=slice]", "2");
            Assert.Equal(["k2"], await Texts(page, "article h3"));

            // The reference has 学 and 会, but not 学会.
            Assert.Equal(["学会"], await Texts(page, "article mark.wrong"));
            Assert.Equal(["学生"], await Texts(page, "article mark.right"));

            await page.TypeAsync("[name=search]", "の学会");
            Assert.Equal(["の学会"], await page.EvaluateExpressionAsync<string[]>(Hits));
            await page.ClickAsync("[name=search]", new() { Count = 3 });
            await page.TypeAsync("[name=search]", "k2");
            Assert.Empty(await Texts(page, "article"));
            await page.SelectAsync("[name=scope]", "1");
            Assert.Equal(["k2"], await page.EvaluateExpressionAsync<string[]>(Hits));

            await page.ClickAsync("a.top");
            Assert.Equal(0, await page.EvaluateExpressionAsync<int>("scrollY"));
        }
    }

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(node => node.textContent)",
            selector
        );

    private static async Task Open(IEnumerable<TestRow> rows, Func<IPage, Task> use, ReportOptions? options = null, string metric = "WER")
    {
        var path = Path.Combine(Path.GetTempPath(), $"{Path.GetRandomFileName()}.html");
        try
        {
            using (var output = OutputFile.Create(path).Value())
                Reporting.WriteReport(output, TestSets.Collect().Finish(rows).Value(), SetOf(metric), [], options).Clean();

            // Chromium's sandbox cannot start in a container, and the page is our own.
            await using var browser = await Puppeteer.LaunchAsync(
                new LaunchOptions
                {
                    ExecutablePath = BrowserFactAttribute.Chromium,
                    Args = ["--no-sandbox"],
                    Timeout = 120_000,
                }
            );
            var page = await browser.NewPageAsync();
            var events = new List<string>();
            page.PageError += (_, error) => events.Add(error.Message);
            page.Request += (_, request) => events.Add(request.Request.Url);
            await page.GoToAsync(new Uri(path).AbsoluteUri);
            await use(page);
            Assert.Equal([new Uri(path).AbsoluteUri], events);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
