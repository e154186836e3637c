using MtEval.Core.Metrics.Naming;
using MtEval.Core.Text;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Shows the words that a metric sees.</summary>
/// <remarks>It gives one string for each string, with a space between words.</remarks>
/// <example><code>'It costs $3.50, or so.' | ConvertTo-TokenizedText -Tokenizer Intl -Case Insensitive</code>The international tokenizer, in lower case.</example>
[Cmdlet(VerbsData.ConvertTo, "TokenizedText")]
[OutputType(typeof(string))]
public sealed class ConvertToTokenizedTextCommand : MtEvalCmdlet
{
    private readonly WordList _words = new();
    private TextOptions? _options;

    /// <summary>The text, one segment in each string.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyString]
    public string[] Text { get; set; } = [];

    /// <summary>How text is split into words.</summary>
    /// <value>13a</value>
    [Parameter]
    [ValidateSet("13a", "Intl", "Zh", "Char", "None", "JaMecab", "Words", "Ascii")]
    public string? Tokenizer { get; set; }

    /// <inheritdoc cref="MetricCmdlet.Language"/>
    [Parameter]
    public string? Language { get; set; }

    /// <summary>Insensitive lowers the case first.</summary>
    [Parameter]
    [ValidateSet("Sensitive", "Insensitive")]
    public string Case { get; set; } = "Sensitive";

    /// <inheritdoc cref="MetricCmdlet.Normalize"/>
    [Parameter]
    public SwitchParameter Normalize { get; set; }

    private protected override void Begin() =>
        _options = new OptionReader(
            new MetricSpec(""),
            new MetricDefaults
            {
                Tokenizer = Tokenizer,
                Language = Language,
                Compose = Normalize,
            }
        ).Text(Core.Text.Tokenizers.Tokenizer.V13a, Case.Equals("Insensitive", StringComparison.OrdinalIgnoreCase));

    private protected override void Process()
    {
        foreach (var segment in Text)
        {
            _options!.Split(segment, _words);
            WriteObject(_words.ToString());
        }
    }
}
