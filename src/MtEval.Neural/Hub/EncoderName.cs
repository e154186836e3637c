namespace MtEval.Neural.Hub;

/// <summary>The repositories that a COMET model takes its config.json and its tokenizer from.</summary>
internal sealed record EncoderName(string? Config, string? Tokenizer)
{
    /// <summary>From the model's settings. MiniLM has no tokenizer of its own, and COMET gives it XLM-R's.</summary>
    public static EncoderName Of(Func<string, string?> setting) =>
        new(setting("pretrained_model"), setting("encoder_model") == "MiniLM" ? "xlm-roberta-base" : setting("pretrained_model"));
}

internal sealed record EncoderFiles(string ConfigFolder, string TokenizerFolder);
