using MtEval.PowerShell.Hosting;
using MtEval.PowerShell.Input;

namespace MtEval.PowerShell.Commands;

/// <summary>A command that reads a test set, with a parameter for each decision.</summary>
public abstract class TestSetCmdlet : ImportCmdlet
{
    private readonly List<InputFile> _files = [];

    private protected TestSetCmdlet() { }

    /// <summary>Files whose translations are references.</summary>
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

    /// <summary>The column of target languages, or of pairs.</summary>
    /// <value>Language, Locale, TargetLanguage or LP</value>
    [Parameter]
    public string? LanguageColumn { get; set; }

    /// <summary>What stands between a table's cells, in each file that has it.</summary>
    /// <value>A comma, a semicolon or a tab</value>
    [Parameter]
    public char? Delimiter { get; set; }

    /// <summary>The format of the files of -Path, and of any others whose names end alike: a name that Resolve-TestSet shows, or an extension.</summary>
    /// <value>Each file's content tells</value>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Format { get; set; }

    /// <summary>The key that joins the files.</summary>
    /// <value>The strongest that both sides have</value>
    [Parameter]
    [ValidateSet("Id", "Source", "Position")]
    public string? JoinBy { get; set; }

    /// <inheritdoc cref="InputCmdlet.Missing"/>
    [Parameter]
    [ValidateSet("Skip", "Empty", "Error")]
    public string? Missing { get; set; }

    /// <inheritdoc cref="InputCmdlet.KeepDraft"/>
    [Parameter]
    public SwitchParameter KeepDraft { get; set; }

    /// <inheritdoc cref="InputCmdlet.SplitParagraph"/>
    [Parameter]
    public SwitchParameter SplitParagraph { get; set; }

    /// <summary>The sheet of a workbook.</summary>
    /// <value>Every sheet that names a language, or else the first with such columns</value>
    [Parameter]
    public string? Sheet { get; set; }

    /// <summary>The target language, or a pair such as en-de. It picks among those that the files declare, and names the language where they declare none.</summary>
    [Parameter]
    public string? Language { get; set; }

    /// <summary>As -Language, for the source language.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? SourceLanguage { get; set; }

    /// <inheritdoc cref="InputCmdlet.SourcePath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? SourcePath { get; set; }

    /// <inheritdoc cref="InputCmdlet.DocumentPath"/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? DocumentPath { get; set; }

    /// <inheritdoc cref="InputCmdlet.Exclude"/>
    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty]
    public string[]? Exclude { get; set; }

    /// <inheritdoc cref="InputCmdlet.AsText"/>
    [Parameter]
    public SwitchParameter AsText { get; set; }

    private protected abstract void Write(TestSet set);

    private protected sealed override void Import(InputFile file) => _files.Add(file);

    private protected sealed override void End()
    {
        var input = new TestSetInput
        {
            Files = [.. _files],
            References = OpenAll(ReferencePath),
            Sources = OpenAll(SourcePath),
            Exclude = [.. Exclude ?? []],
            Documents = OpenAny(DocumentPath),
            Language = Language,
            SourceLanguage = SourceLanguage,
            AsText = AsText,
            Format = Format,
            JoinBy = Values.Choice<JoinKey>(JoinBy),
            Missing = Values.Choice<MissingRule>(Missing) ?? MissingRule.Skip,
            KeepDrafts = KeepDraft,
            SplitParagraphs = SplitParagraph,
            Layout = new TableLayout
            {
                Candidates = [.. CandidateColumn ?? []],
                References = [.. ReferenceColumn ?? []],
                Source = SourceColumn,
                System = SystemColumn,
                Document = DocumentColumn,
                Id = IdColumn,
                Language = LanguageColumn,
                Delimiter = Delimiter,
                Sheet = Sheet,
            },
        };
        var set = TestSetFiles.Read(this, input, Path, MyInvocation.ExpectingInput && _files.Count > 1);
        Report(set.Faults);
        Write(set);
    }
}
