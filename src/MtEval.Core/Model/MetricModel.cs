namespace MtEval;

/// <summary>A model for a learned metric, or the dictionary for Japanese.</summary>
public sealed class MetricModel
{
    internal MetricModel(string name, string metric, long size, string? licence, string? path) =>
        (Name, Metric, Size, Licence, Path) = (name, metric, size, licence, path);

    /// <summary>Its name on Hugging Face's hub, or ipadic.</summary>
    public string Name { get; }

    /// <summary>The metric that it serves.</summary>
    public string Metric { get; }

    /// <summary>Whether it is on this machine, whole.</summary>
    public bool Installed => Path is not null;

    /// <summary>The bytes of its weights; a rough figure until it is installed.</summary>
    public long Size { get; }

    /// <summary>Its licence, where MtEval knows it.</summary>
    public string? Licence { get; }

    /// <summary>Its folder; null if it is not installed.</summary>
    public string? Path { get; }
}
