namespace MtEval.PowerShell.Hosting;

/// <summary>The one place where the core's errors become PowerShell's. An error's id is the name of its kind.</summary>
internal static class Errors
{
    public static ErrorRecord ToRecord(EvalError error, Exception? cause = null)
    {
        var (exception, category) = error.Kind switch
        {
            ErrorKind.FileNotFound => (new FileNotFoundException(error.Message, error.Source), ErrorCategory.ObjectNotFound),
            ErrorKind.UnreadableFile => (new IOException(error.Message), ErrorCategory.ReadError),
            ErrorKind.UnwritableFile => (new IOException(error.Message), ErrorCategory.WriteError),
            ErrorKind.MissingInput or ErrorKind.UnknownMetric or ErrorKind.InvalidOption => (
                new ArgumentException(error.Message),
                ErrorCategory.InvalidArgument
            ),
            ErrorKind.MissingDependency => (new InvalidOperationException(error.Message), ErrorCategory.NotInstalled),
            ErrorKind.CustomMetricFailed => (new InvalidOperationException(error.Message, cause), ErrorCategory.InvalidResult),
            ErrorKind.LimitExceeded => (new InvalidDataException(error.Message), ErrorCategory.LimitsExceeded),
            _ => ((Exception)new InvalidDataException(error.Message), ErrorCategory.InvalidData),
        };
        return new ErrorRecord(exception, error.Kind.ToString(), category, error.Source);
    }

    public static EvalException Missing(string message) => new(ErrorKind.MissingInput, message);

    public static EvalException Invalid(string message) => new(ErrorKind.InvalidInput, message);
}
