using MtEval.Core.Metrics.Meteor;
using MtEval.Core.Metrics.Naming;
using MtEval.Core.Metrics.Weighted;

namespace MtEval.PowerShell.Hosting;

/// <summary>A command that applies metrics to text.</summary>
public abstract class MetricCmdlet : FileCmdlet
{
    private protected MetricCmdlet() { }

    /// <summary>How text is split into words, for each metric whose signature does not say.</summary>
    /// <value>Each metric's own; 13a in Get-Orange</value>
    [Parameter]
    [ValidateSet("13a", "Intl", "Zh", "Char", "None", "JaMecab", "Words", "Ascii")]
    public string? Tokenizer { get; set; }

    /// <summary>The target language. Without -Tokenizer, zh picks Zh and ja picks JaMecab.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Language { get; set; }

    /// <summary>Whether letter case matters, for each metric whose signature does not say.</summary>
    /// <value>Each metric's own; Insensitive in Get-Orange</value>
    [Parameter]
    [ValidateSet("Sensitive", "Insensitive")]
    public string? Case { get; set; }

    /// <summary>Brings all text to Unicode NFC first, so that composed and decomposed accents match.</summary>
    [Parameter]
    public SwitchParameter Normalize { get; set; }

    /// <summary>The most threads that work at once. Results do not depend on it.</summary>
    /// <value>The number of cores</value>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    private protected sealed override int Threads => ThrottleLimit;

    private protected virtual MetricDefaults Defaults(string? wordNetPath = null, string? corpusStatisticsPath = null) =>
        new()
        {
            Tokenizer = Tokenizer,
            Language = CheckedLanguage(),
            LowerCase = Case?.Equals("Insensitive", StringComparison.OrdinalIgnoreCase),
            Compose = Normalize,
            WordNet = wordNetPath is null ? null : WordNet.Load(Paths.Literal(this, wordNetPath)).OrThrow(),
            Background = corpusStatisticsPath is null ? null : CorpusStatistics.Read(OpenOne(corpusStatisticsPath)).OrThrow(),
        };

    private string? CheckedLanguage()
    {
        if (Tokenizer is null && Language?.ToLowerInvariant().Split('-', '_') is ["ko"] or ["ko", "kr"] or [_, "ko"])
        {
            Context.Warn(
                "For Korean, sacreBLEU uses ko-mecab, which MtEval lacks, so word-based scores will differ from its. chrF is unaffected."
            );
        }

        return Language;
    }
}
