namespace MtEval.Core;

/// <summary>What went wrong. The names are stable: the PowerShell module uses them as error ids.</summary>
public enum ErrorKind
{
    /// <summary>A path names no file.</summary>
    FileNotFound,

    /// <summary>A file cannot be opened, or is a damaged archive.</summary>
    UnreadableFile,

    /// <summary>A file cannot be written.</summary>
    UnwritableFile,

    /// <summary>Bytes are not text in the encoding in use.</summary>
    InvalidEncoding,

    /// <summary>Two inputs have different numbers of segments.</summary>
    CountMismatch,

    /// <summary>Ids or system names in two inputs do not correspond.</summary>
    IdMismatch,

    /// <summary>Something that the job needs was not given.</summary>
    MissingInput,

    /// <summary>An input is of the wrong kind, or excludes another one.</summary>
    InvalidInput,

    /// <summary>An n-best list is broken.</summary>
    InvalidNBestList,

    /// <summary>A dependency tree is broken.</summary>
    InvalidTree,

    /// <summary>A test set is broken.</summary>
    InvalidTestSet,

    /// <summary>A table is broken or lacks a column.</summary>
    InvalidTable,

    /// <summary>Feature weights are broken or lack a feature.</summary>
    InvalidWeights,

    /// <summary>A line has the wrong number of rgbF units.</summary>
    UnitMismatch,

    /// <summary>No metric has this name.</summary>
    UnknownMetric,

    /// <summary>An option is unknown or has a value that is not supported.</summary>
    InvalidOption,

    /// <summary>The method needs more references.</summary>
    TooFewReferences,

    /// <summary>The metric takes one reference.</summary>
    TooManyReferences,

    /// <summary>The data is too small for the method.</summary>
    TooLittleData,

    /// <summary>An input is past a documented limit.</summary>
    LimitExceeded,

    /// <summary>MeCab's dictionary, WordNet or a model is not installed.</summary>
    MissingDependency,

    /// <summary>Results cannot be merged exactly.</summary>
    NotMergeable,

    /// <summary>A user's own metric failed or did not return one number.</summary>
    CustomMetricFailed,

    /// <summary>Results did not pass a quality gate.</summary>
    QualityGateFailed,

    /// <summary>A learned metric's model is damaged, incomplete or of an unknown kind.</summary>
    InvalidModel,

    /// <summary>A model could not be downloaded.</summary>
    DownloadFailed,

    /// <summary>The judge's server refused or did not answer, or too many of its answers could not be read.</summary>
    JudgeFailed,
}
