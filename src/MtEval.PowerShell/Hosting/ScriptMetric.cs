using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;

namespace MtEval.PowerShell.Hosting;

/// <summary>A script block as a metric. What it is given follows the parameters that it declares.</summary>
internal static class ScriptMetric
{
    private const string Example = "@{ Name = 'Gap'; Expression = { ... }; LowerIsBetter = $true }";

    private static readonly string[] Keys = ["Name", "Label", "Expression", "LowerIsBetter"];

    /// <summary>As in a calculated property, a key may be cut short, and Label is Name.</summary>
    public static FSharpResult<Metric, EvalError> From(IDictionary table)
    {
        var values = new Dictionary<string, object?>();
        foreach (DictionaryEntry entry in table)
        {
            var given = Values.Text(entry.Key);
            var key = Array.Find(Keys, known => given != "" && known.StartsWith(given, StringComparison.OrdinalIgnoreCase));
            if (key is null || !values.TryAdd(key == "Label" ? "Name" : key, Values.Unwrap(entry.Value)))
                throw Errors.Invalid($"A metric cannot have the key '{given}' here. Write it as {Example}.");
        }

        if (values.GetValueOrDefault("Expression") is not ScriptBlock script || values.GetValueOrDefault("Name") is not string name)
            throw Errors.Invalid($"A metric needs a Name and a script block as its Expression. Write it as {Example}.");

        return values.GetValueOrDefault("LowerIsBetter", false) is bool lowerIsBetter
            ? From(script).Named(name, lowerIsBetter)
            : throw Errors.Invalid("LowerIsBetter must be $true or $false.");
    }

    public static Metric From(ScriptBlock script)
    {
        var declared = (
            (script.Ast as FunctionDefinitionAst)?.Parameters
            ?? (script.Ast as ScriptBlockAst ?? (script.Ast as FunctionDefinitionAst)?.Body)?.ParamBlock?.Parameters
        )
            ?.Select(parameter => parameter.Name.VariablePath.UserPath.ToLowerInvariant())
            .ToList()
            ?? [];
        if (declared.IndexOf("batch") is >= 0 and var position)
        {
            return Metric.Batch(script.ToString(), batch =>
                Invoke(script, [.. new object?[position], batch.ToArray()], $"a batch of {batch.Length}")
                    .Bind(results => results.SelectMany(Items).Traverse(item => Number(item, "a segment of its batch", takesText: true)))
            );
        }

        // Parameters with other names take the candidate and then the reference, as do the arguments of a block that declares none.
        var unnamed = new Queue<string>(ImmutableArray.Create("candidate", "reference").Except(declared));
        List<string> roles =
        [
            .. declared.Select(name =>
                name is "candidate" or "reference" or "source" or "language" || !unnamed.TryDequeue(out var role) ? name : role
            ),
        ];
        var needsReference = roles.Contains("reference") || !roles.Contains("source");
        roles.AddRange(unnamed);
        roles = roles[..(roles.FindLastIndex(role => role is "candidate" or "reference" or "source" or "language") + 1)];
        return Metric.Custom(
            script.ToString(),
            input =>
            {
                var about = $"'{(input.Candidate.Length > 60 ? input.Candidate[..57] + "..." : input.Candidate)}'";
                return Invoke(script, [.. roles.Select(role => Argument(input, role))], about)
                    .Bind(results => Number(results is [var only] ? only : $"{results.Length} values", about, takesText: false));
            },
            needsSource: roles.Contains("source"),
            needsReference
        );
    }

    private static string? Argument(MetricInput input, string role) =>
        role switch
        {
            "candidate" => input.Candidate,
            "reference" => input.Reference,
            "source" => input.Source,
            "language" => input.Language,
            _ => null,
        };

    private static IEnumerable<object?> Items(object? result) =>
        result is IEnumerable several and not (string or IDictionary) ? several.Cast<object?>().Select(Values.Unwrap) : [result];

    private static FSharpResult<object?[], EvalError> Invoke(ScriptBlock script, object?[] arguments, string about)
    {
        try
        {
            return FSharpResult<object?[], EvalError>.NewOk([.. script.Invoke(arguments).Select(Values.Unwrap)]);
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            return FSharpResult<object?[], EvalError>.NewError(
                new EvalError(ErrorKind.CustomMetricFailed, $"The script block failed on {about}: {failure.Message}") { Cause = failure }
            );
        }
    }

    // What a batch gets from another program is text.
    private static FSharpResult<double, EvalError> Number(object? result, string about, bool takesText) =>
        (
            result is string text
                ? (
                    takesText && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed)
                        ? parsed
                        : double.NaN
                )
            : result is IConvertible value and not (char or DateTime) ? value.ToDouble(null)
            : double.NaN
        )
            is var score
        && double.IsFinite(score)
            ? FSharpResult<double, EvalError>.NewOk(score)
            : FSharpResult<double, EvalError>.NewError(
                new EvalError(
                    ErrorKind.CustomMetricFailed,
                    $"The script block must return one finite number, but for {about} it returned '{result}'."
                )
            );
}
