namespace MtEval.Core.Model;

/// <summary>The sizes past which input is refused. docs/formats.md states each one.</summary>
internal static class Limits
{
    /// <summary>Words in a segment, for metrics whose time grows with the square of the length.</summary>
    public const int QuadraticWords = 20_000;

    /// <summary>Words in a segment, for metrics that search: TER, METEOR and GTM.</summary>
    public const int SearchWords = 10_000;

    /// <summary>Words on each side of a document that is resegmented, which takes time with their product.</summary>
    public const int ResegmentedWords = 300_000;

    public const int LineCharacters = 4_000_000;

    /// <summary>The size of what is read whole: SGML, one JSON value, a pipe, and what a workbook or an archive unpacks to.</summary>
    public const int WholeFileSize = 512 << 20;

    /// <summary>References of one segment.</summary>
    public const int References = 50_000;

    public const int LabelCharacters = 200;
    public const int Nesting = 200;

    /// <summary>Past <see cref="GzipFreeBytes"/>, a gzip file may unpack to this many times its size.</summary>
    public const int GzipRatio = 500;

    public const int GzipFreeBytes = 128 << 20;

    public const int NgramOrder = 32;

    /// <summary>Orders of one tree that are all scored. It is 7!.</summary>
    public const int ExhaustiveOrders = 5_040;

    /// <summary>Features whose weights least squares can recover.</summary>
    public const int RecoveredFeatures = 1_000;
}
