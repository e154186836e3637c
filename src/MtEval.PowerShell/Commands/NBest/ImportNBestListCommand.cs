using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Reads n-best lists from Moses, Joshua, cdec, Marian, fairseq-generate or JSON Lines.</summary>
/// <remarks>It gives one list for each source sentence, as it reads, with each candidate's text, features and total.</remarks>
/// <example><code>(Import-NBestList nbest/list.nbest)[0].Candidates | Select-Object -First 3</code>The first three candidates of the first list.</example>
[Cmdlet(VerbsData.Import, "NBestList", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(NBestList))]
public sealed class ImportNBestListCommand : ImportCmdlet
{
    /// <summary>Joins the subword pieces of BPE and SentencePiece into words.</summary>
    [Parameter]
    public SwitchParameter RemoveSubwords { get; set; }

    /// <summary>Reads plain lines, this many for each source sentence.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? ListSize { get; set; }

    private protected override void Import(InputFile file) =>
        WriteAll(
            NBestLists.Read(file, ListSize, Context).Select(Errors.OrStop).Select(list => RemoveSubwords ? list.WithoutSubwords() : list)
        );
}
