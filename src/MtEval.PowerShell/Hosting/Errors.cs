namespace MtEval.PowerShell.Hosting;

/// <summary>Carries an error that ends the command to the one place that tells PowerShell.</summary>
internal sealed class Refusal(EvalError error) : Exception(error.Message)
{
    public EvalError Error => error;
}

/// <summary>Carries the user's no out of a job.</summary>
internal sealed class Declined : Exception;

/// <summary>The one place where the core's errors become PowerShell's. An error's id is the name of its kind.</summary>
internal static class Errors
{
    public static ErrorRecord ToRecord(EvalError error)
    {
        error = new EvalError(error.Kind, Reporting.Printable(error.Message), error.Source) { Cause = error.Cause };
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
            ErrorKind.CustomMetricFailed => (new InvalidOperationException(error.Message, error.Cause), ErrorCategory.InvalidResult),
            ErrorKind.QualityGateFailed => (new InvalidDataException(error.Message), ErrorCategory.InvalidResult),
            ErrorKind.DownloadFailed or ErrorKind.JudgeFailed => (new IOException(error.Message), ErrorCategory.ConnectionError),
            ErrorKind.LimitExceeded => (new InvalidDataException(error.Message), ErrorCategory.LimitsExceeded),
            _ => ((Exception)new InvalidDataException(error.Message), ErrorCategory.InvalidData),
        };
        return new ErrorRecord(exception, error.Kind.ToString(), category, error.Source);
    }

    /// <summary>The value. An error ends the command.</summary>
    public static T OrStop<T>(this FSharpResult<T, EvalError> result) =>
        result.IsOk ? result.ResultValue : throw new Refusal(result.ErrorValue);

    /// <summary>A cmdlet's own terminating error ends only its statement, and the script would go on and exit with 0. This acts as <c>throw</c> does.</summary>
    public static RuntimeException EndingTheScript(EvalError error, Type command)
    {
        var plain = ToRecord(error);
        var record = new ErrorRecord(plain.Exception, $"{error.Kind},{command.FullName}", plain.CategoryInfo.Category, null);
        return new RuntimeException(plain.Exception.Message, plain.Exception, record) { WasThrownFromThrowStatement = true };
    }

    public static Refusal Missing(string message) => new(new EvalError(ErrorKind.MissingInput, message));

    public static Refusal Invalid(string message) => new(new EvalError(ErrorKind.InvalidInput, message));
}
