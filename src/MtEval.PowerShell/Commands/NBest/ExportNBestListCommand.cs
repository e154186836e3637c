using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>Writes n-best lists in the format that they were read from.</summary>
/// <remarks>Every column that was read is kept. If anything fails, an existing file stays as it was.</remarks>
/// <example><code>Import-NBestList nbest/list.nbest | Where-Object Id -lt 12 | Export-NBestList half.nbest.gz</code>Saves the first half, compressed.</example>
[Cmdlet(VerbsData.Export, "NBestList", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportNBestListCommand : ExportCmdlet
{
    private int _lists;

    /// <summary>The lists to write.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <inheritdoc cref="ImportNBestListCommand.RemoveSubwords"/>
    [Parameter]
    public SwitchParameter RemoveSubwords { get; set; }

    private Feed<NBestList, Unit>? Writer => field ??= Output is null ? null : Own(NBestLists.Write(Output));

    private protected override void Process()
    {
        foreach (var value in InputObject)
            PipedLists.Read(value, _lists++).Bind(list => Writer?.Add(RemoveSubwords ? list.WithoutSubwords() : list) ?? default).OrStop();
    }

    private protected override void End() => Writer?.Finish().OrStop();
}
