namespace MtEval.PowerShell.Hosting;

/// <summary>What the commands before a gate or a report said and read. Objects alone would not show that some results are missing, or why.</summary>
internal sealed class Upstream : IDisposable
{
    // A pipeline's commands all begin before any of them takes input, and they share a thread.
    [ThreadStatic]
    private static List<Upstream>? _listening;

    private readonly List<Upstream> _peers = _listening ??= [];
    private readonly MtEvalCmdlet _listener;

    public Upstream(MtEvalCmdlet listener)
    {
        _listener = listener;
        _peers.Add(this);
    }

    /// <summary>The commands of this module that have ended since the listener began.</summary>
    public List<MtEvalCmdlet> Commands { get; } = [];

    public static void NoteEnd(MtEvalCmdlet command) => _listening?.ForEach(upstream => upstream.Commands.Add(command));

    /// <summary>Our commands with their parameters' values. The line as it was typed may hold secrets, so other commands are only marked.</summary>
    public string Pipeline()
    {
        var own = _listener.MyInvocation;
        var steps = Commands
            .Select(command => command.MyInvocation)
            .Where(step => step.PipelineLength == own.PipelineLength)
            .Append(own)
            .ToList();
        return string.Join(
            " | ",
            Enumerable
                .Range(1, own.PipelinePosition)
                .Select(position => steps.FindLast(step => step.PipelinePosition == position) is { } step ? Spell(step) : "...")
        );
    }

    public void Dispose() => _peers.Remove(this);

    private static string Spell(InvocationInfo step) =>
        string.Join(
            ' ',
            [
                step.MyCommand.Name,
                .. step
                    .BoundParameters.Where(parameter => !(parameter.Key == "InputObject" && step.PipelinePosition > 1))
                    .Select(parameter =>
                        parameter.Value is SwitchParameter flag
                            ? $"-{parameter.Key}{(flag ? "" : ":$false")}"
                            : $"-{parameter.Key} {Spell(parameter.Value, parameter.Key)}"
                    ),
            ]
        );

    // Whole texts, objects and script blocks are not repeated; a variable of the parameter's name stands for them.
    private static string Spell(object? value, string name) =>
        Values.Unwrap(value) switch
        {
            _ when name is "ApiKey" or "Endpoint" or "Instruction" => $"${name}",
            string { Length: <= 1000 } text =>
                $"'{System.Management.Automation.Language.CodeGeneration.EscapeSingleQuotedStringContent(text)}'",

            IConvertible number and not string => Values.Text(number),
            object[] { Length: > 0 and <= 100 } items when name is not ("Candidate" or "Reference") => string.Join(
                ", ",
                items.Select(item => Spell(item, name))
            ),
            _ => $"${name}",
        };
}
