namespace MtEval.Core.Joining;

/// <summary>The settings of <see cref="TestSetInput"/> that a remedy may name.</summary>
internal enum Setting
{
    AsText,
    Delimiter,
    Documents,
    Exclude,
    Format,
    JoinBy,
    KeepDrafts,
    Language,
    Missing,
    Resegment,
    Sheet,
    SplitParagraphs,
    WholeDocuments,
}

/// <summary>What the user can do. In the sentence, {0} stands for the setting with its value.</summary>
internal sealed record Remedy(string Sentence, Setting Setting, object? Value = null)
{
    public string Spell(bool asParameter) => Sentence.Replace("{0}", asParameter ? $"{Parameter} {Value}".TrimEnd() : Property);

    private string Parameter =>
        Setting switch
        {
            Setting.Documents => "-DocumentPath",
            Setting.JoinBy when Value is JoinKey.Position => "Import-TestSet -JoinBy",
            _ => $"-{Setting}".TrimEnd('s'),
        };

    private string Property =>
        $"{(Setting is Setting.Sheet or Setting.Delimiter ? "TableLayout" : "TestSetInput")}.{Setting}{(Value is null ? "" : $" = {Value}")}";
}

/// <summary>Something that a stage has to say of its input. It is a warning, unless it has a kind of <c>Error</c>.</summary>
internal sealed record Diagnostic(Location? At, string Cause, params ImmutableArray<Remedy> Remedies)
{
    public ErrorKind? Error { get; private init; }

    /// <summary>The language that it is about, in a run of several.</summary>
    public string? Language { get; init; }

    private string? Source { get; init; } = At?.Source;

    /// <summary>An error that a format's reader has worded.</summary>
    public static Diagnostic Of(EvalError error) => new(null, error.Message) { Error = error.Kind, Source = error.Source };

    public Diagnostic As(ErrorKind kind) => this with { Error = kind };

    public string Message(bool namesParameters)
    {
        string[] sentences = [At is null ? Cause : $"{At}: {Cause}", .. Remedies.Select(remedy => remedy.Spell(namesParameters))];

        // An error's file says enough of its language.
        return Languages.In(Error is null || Source is null ? Language : null, string.Join(' ', sentences).TrimStart());
    }

    public EvalError ToError(bool namesParameters) => new(Error!.Value, Message(namesParameters), Source);
}
