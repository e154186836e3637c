namespace MtEval.Core.Model;

/// <summary>What is decided of a file before it is scored.</summary>
internal enum Subject
{
    Format,
    Encoding,
    Separator,
    Header,

    /// <summary>A table's column with its role. A file has many of these, and of the next.</summary>
    Column,
    UnusedColumn,
    Direction,
    Language,
    Name,
    Document,
    Join,
    Use,
}

/// <summary>One guess, or what the user gave in its place. The reason reads on from "since".</summary>
internal sealed record Decision(Subject Subject, string Value, string Reason, bool IsGiven = false)
{
    public static Decision Given(Subject subject, string value, string by) => new(subject, value, $"{by} says so", IsGiven: true);

    public override string ToString() => $"{Subject}: {Value}, since {Reason}.";
}
