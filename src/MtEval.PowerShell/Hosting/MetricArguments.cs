using System.Collections;
using System.Management.Automation.Language;
using MtEval.Core.Metrics.Custom;
using MtEval.Core.Metrics.Naming;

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
        Catalogue
            .Families.SelectMany(family => family.Names.Select(name => (Name: name, family.Description)))
            .Append((Name: Catalogue.OrangeSet, Description: "The ORANGE paper's 34 variants"))
            .Where(entry => entry.Name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(entry => new CompletionResult(entry.Name, entry.Name, CompletionResultType.ParameterValue, entry.Description));

    internal static Metric[] Resolve(IEnumerable<object?> arguments, MetricDefaults defaults)
    {
        var (metrics, scripts) = (new List<Metric>(), 0);
        foreach (var argument in arguments.Select(Values.Unwrap))
        {
            if (argument is ScriptBlock script)
            {
                metrics.Add(
                    CustomScorer.Create(++scripts, script.ToString(), (candidate, reference) => Invoke(script, candidate, reference))
                );
            }
            else if (argument is object[] nested)
            {
                metrics.AddRange(Resolve(nested, defaults));
            }
            else
            {
                metrics.AddRange(Catalogue.Expand(Values.Text(argument)).Select(name => Catalogue.Create(name, defaults).OrThrow()));
            }
        }
        return [.. metrics];
    }

    internal static Metric ResolveOne(object argument, MetricDefaults defaults) =>
        Resolve([argument], defaults) is [var only]
            ? only
            : throw new EvalException(ErrorKind.InvalidOption, "This command chooses by one metric, and -Metric names several.");

    private static double Invoke(ScriptBlock script, string candidate, string reference)
    {
        try
        {
            var results = script.Invoke(candidate, reference);
            return
                results is [{ BaseObject: not (string or char or DateTime) and IConvertible value }]
                && value.ToDouble(null) is var score
                && double.IsFinite(score)
                ? score
                : throw new EvalException(
                    ErrorKind.CustomMetricFailed,
                    $"The script block must return one finite number, but for {Location.Quote(candidate)} it returned {(results.Count == 1 ? $"'{results[0]}'" : $"{results.Count} values")}."
                );
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            throw new EvalException(
                new EvalError(ErrorKind.CustomMetricFailed, $"The script block failed on {Location.Quote(candidate)}: {failure.Message}"),
                failure
            );
        }
    }
}
