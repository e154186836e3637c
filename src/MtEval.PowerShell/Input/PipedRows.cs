using System.Collections;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>Reads piped strings and objects as rows of a test set.</summary>
internal sealed class PipedRows
{
    private string[] _names = [];
    private Func<Func<int, IReadOnlyList<string>>, TestRow>? _toRow;

    public static bool IsText(PSObject? value) => value?.BaseObject is null or IConvertible;

    /// <summary>A row may lack a candidate only where <paramref name="needsCandidate"/> is false.</summary>
    public TestRow Read(PSObject? value, RunContext context, bool needsCandidate = true, bool keepsOthers = false)
    {
        if (IsText(value))
            return new TestRow { Candidate = Values.Text(value) };

        var segment = value!.BaseObject as TestSegment;
        if (segment is { Candidate: null } && needsCandidate)
        {
            throw Errors.Missing(
                "The test set has references but no system's translations. Import those with -Path and the references with -ReferencePath."
            );
        }

        if (segment is not null && value.Properties.Match("*", PSMemberTypes.NoteProperty).Count == 0)
            return segment.ToRow();

        var members = Values.Members(value).ToArray();
        if (_toRow is null || !members.Select(member => member.Name).SequenceEqual(_names))
        {
            _names = Array.ConvertAll(members, member => member.Name);
            _toRow = keepsOthers ? TestSets.LabelledRowMaker(_names, context) : TestSets.RowMaker(_names, context);
        }
        var row = _toRow(index =>
            Values.Unwrap(members[index].Value) switch
            {
                null => [],
                IEnumerable several and not (string or IDictionary) => Values.Texts(several),
                var single => [Values.Text(single)],
            }
        );

        // A segment that came from Import-TestSet, also by way of a job, has a null where it has no references.
        if (
            row.References is [""]
            && value.TypeNames.Any(name => name.EndsWith(typeof(TestSegment).FullName!, StringComparison.Ordinal))
            && Values.Member(value, nameof(TestSegment.Reference)) is null
        )
        {
            row = row with { References = [] };
        }

        return row.Candidate is not null || !needsCandidate
            ? row
            : throw Errors.Invalid(
                $"A piped {value.BaseObject.GetType().Name} has no Candidate property with one text. Pipe strings, files, or objects with Candidate and Reference; Import-TestSet takes the names of other columns."
            );
    }
}
