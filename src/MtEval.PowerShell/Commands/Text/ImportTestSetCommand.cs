using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Commands;

/// <summary>Reads a test set from XLIFF, TMX, gettext PO, resx, JSON, YAML, Android, Apple, Java, Qt or Fluent resources, subtitles, WMT XML, NIST SGML, CSV, TSV, xlsx or plain lines.</summary>
/// <remarks>
/// It gives an object for each language, system and segment, ready to pipe to any scoring command. Columns are found by their usual names.
/// Sources and references in other files are joined by id, by source, or else by position, and never against what the files say.
/// A path may be a folder, or a template with {language}, {pair}, {system}, {translator} and {document}. Resolve-TestSet shows what is decided.
/// </remarks>
/// <example><code>Import-TestSet vendors.csv | Measure-Chrf</code>Scores each system in a table.</example>
/// <example><code>Import-TestSet delivery.xliff -ReferencePath memory.tmx | Measure-Ter -PerSegment</code>Scores a delivery against a translation memory.</example>
[Cmdlet(VerbsData.Import, "TestSet", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(TestSegment))]
public sealed class ImportTestSetCommand : TestSetCmdlet
{
    private protected override void Write(TestSet set) => WriteAll(TestSets.Segments(set).Select(Errors.OrStop));
}
