using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Shows the words that a metric sees.</summary>
/// <remarks>It gives one string for each string, with a space between words.</remarks>
/// <example><code>'It costs $3.50, or so.' | ConvertTo-TokenizedText -Tokenizer Intl -Case Insensitive</code>The international tokenizer, in lower case.</example>
[Cmdlet(VerbsData.ConvertTo, "TokenizedText")]
[OutputType(typeof(string))]
public sealed class ConvertToTokenizedTextCommand : MtEvalCmdlet
{
    private Func<string, FSharpResult<string, EvalError>>? _tokenize;

    /// <summary>The text, one segment in each string.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyString]
    public string[] Text { get; set; } = [];

    /// <summary>How text is split into words.</summary>
    /// <value>13a</value>
    [Parameter]
    [ValidateSet("13a", "Intl", "Zh", "Char", "None", "JaMecab", "Words", "Ascii")]
    public string? Tokenizer { get; set; }

    /// <inheritdoc cref="Input.InputCmdlet.SentencePiecePath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? SentencePiecePath { get; set; }

    /// <summary>The text's language. Without -Tokenizer, zh picks Zh and ja picks JaMecab.</summary>
    [Parameter]
    public string? Language { get; set; }

    /// <summary>Insensitive lowers the case first.</summary>
    [Parameter]
    [ValidateSet("Sensitive", "Insensitive")]
    public string Case { get; set; } = "Sensitive";

    /// <inheritdoc cref="Input.InputCmdlet.Normalize"/>
    [Parameter]
    public SwitchParameter Normalize { get; set; }

    private protected override void Begin()
    {
        if ((Tokenizer ?? SentencePiecePath) is not null)
            WarnIfGiven("the tokenizer is given", nameof(Language));
        var options = new MetricOptions
        {
            Tokenizer = Tokenizer,
            SentencePieceModel = OpenOne(SentencePiecePath),
            IgnoreCase = Case.Equals("Insensitive", StringComparison.OrdinalIgnoreCase),
            Normalize = Normalize,
        };
        _tokenize = MetricCatalogue.Tokenizer(options, Language).OrStop();
    }

    private protected override void Process() => WriteAll(Text.Select(segment => _tokenize!(segment).OrStop()));
}
