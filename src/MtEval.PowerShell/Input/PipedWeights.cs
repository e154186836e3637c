using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

internal static class PipedWeights
{
    /// <summary>One property of results of Get-RescoringWeight, which may have been through a CSV file.</summary>
    public static (string Name, double Value)[] Read(IEnumerable<PSObject> results, string property) =>
        [
            .. results.Select(result =>
                Values.Member(result, "Feature") is { } feature && Values.Number(Values.Member(result, property)) is { } value
                    ? (Values.Text(feature), value)
                    : throw new Refusal(
                        new EvalError(ErrorKind.InvalidWeights, $"Expected results of Get-RescoringWeight, with Feature and {property}.")
                    )
            ),
        ];
}
