using System.Collections;
using System.Management.Automation.Language;

namespace MtEval.PowerShell.Hosting;

/// <summary>Gives -Metric the same meaning, and the same completion, on every command.</summary>
public sealed class MetricArguments : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        MetricCatalogue
            .Names.Where(name => name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(
                name,
                name,
                CompletionResultType.ParameterValue,
                MetricCatalogue.Describe(name) is { IsOk: true, ResultValue: [var only] }
                    ? only.Description
                    : "The ORANGE paper's 34 variants"
            ));

    /// <summary>The set with a name, a signature, a script block with or without a name, a metric of the core, or a list of those.</summary>
    internal static FSharpResult<MetricSet, EvalError> With(FSharpResult<MetricSet, EvalError> set, object? argument) =>
        Values.Unwrap(argument) switch
        {
            object[] several => several.Aggregate(set, With),
            ScriptBlock script => set.Bind(known => known.With(ScriptMetric.From(script))),
            IDictionary named => set.Bind(known => ScriptMetric.From(named).Bind(known.With)),
            Metric metric => set.Bind(known => known.With(metric)),
            var name => set.Bind(known => known.With(Values.Text(name))),
        };

    /// <summary>A metric's name with the options that a command's parameters give. A null leaves the option to its default.</summary>
    internal static string Signature(string name, params (string Key, object? Value)[] options)
    {
        foreach (var (key, value) in options)
            name += value is null ? "" : $"|{key}:{(value is SwitchParameter flag ? Values.Text(flag.IsPresent) : Values.Text(value))}";
        return name;
    }
}
