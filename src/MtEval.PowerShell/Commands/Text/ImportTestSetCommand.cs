using MtEval.Core.Formats;
using MtEval.Core.Formats.TestSets;
using MtEval.Core.Scoring;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Reads a test set from WMT XML, NIST SGML or XML, TMX, XLIFF, CSV, TSV, xlsx or JSON Lines.</summary>
/// <remarks>
/// It gives an object for each system and segment, ready to pipe to any scoring command. Columns are found by their usual names.
/// Sources and references in other files are joined by id, and an id that does not match is an error.
/// </remarks>
/// <example><code>Import-TestSet vendors.csv | Measure-Chrf</code>Scores each system in a table.</example>
/// <example><code>Import-TestSet delivery.xliff -ReferencePath memory.tmx | Measure-Ter -PerSegment</code>Scores a delivery against a translation memory.</example>
[Cmdlet(VerbsData.Import, "TestSet", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(TestSegment))]
public sealed class ImportTestSetCommand : ImportCmdlet
{
    private readonly List<InputFile> _files = [];

    /// <summary>Files whose translations are references, to be joined by id.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? ReferencePath { get; set; }

    /// <summary>The column of translations. With several, each is a system.</summary>
    /// <value>Candidate, Hypothesis, MT, Output, Translation or the like</value>
    [Parameter]
    public string[]? CandidateColumn { get; set; }

    /// <summary>The columns of references.</summary>
    /// <value>Reference or Ref, also with a number or a letter</value>
    [Parameter]
    public string[]? ReferenceColumn { get; set; }

    /// <summary>The column of source text.</summary>
    /// <value>Source or Src</value>
    [Parameter]
    public string? SourceColumn { get; set; }

    /// <summary>The column of system names.</summary>
    /// <value>System, Engine, Model or Vendor; without one, the file's name</value>
    [Parameter]
    public string? SystemColumn { get; set; }

    /// <summary>The column of document ids.</summary>
    /// <value>Document or DocId</value>
    [Parameter]
    public string? DocumentColumn { get; set; }

    /// <summary>The column of segment ids.</summary>
    /// <value>Segment, SegId, Id or Key; without one, the row's position</value>
    [Parameter]
    public string? IdColumn { get; set; }

    /// <summary>The sheet of a workbook.</summary>
    /// <value>The first with such columns</value>
    [Parameter]
    public string? Sheet { get; set; }

    /// <summary>The target language of a TMX file that has several.</summary>
    [Parameter]
    public string? Language { get; set; }

    private protected override void Import(InputFile file) => _files.Add(file);

    private protected override void End()
    {
        TestRow[] rows =
        [
            .. Read(_files, ReferencePath is null ? Side.Unstated : Side.Candidates),
            .. Read(OpenAll(ReferencePath ?? []), Side.References),
        ];
        WriteAll(TestSetJoin.Join(rows).OrThrow().Select(segment => new TestSegment(segment)));
    }

    private IEnumerable<TestRow> Read(IReadOnlyList<InputFile> files, Side side) =>
        files
            .Zip(SystemNames.For([.. files.Select(file => file.Name)]))
            .SelectMany(file =>
                TestSetReader
                    .Read(
                        file.First,
                        new TestSetOptions
                        {
                            Side = side,
                            Name = file.Second,
                            CandidateColumns = CandidateColumn,
                            ReferenceColumns = ReferenceColumn,
                            SourceColumn = SourceColumn,
                            SystemColumn = SystemColumn,
                            DocumentColumn = DocumentColumn,
                            IdColumn = IdColumn,
                            Sheet = Sheet,
                            Language = Language,
                        }
                    )
                    .OrThrow()
            );
}
