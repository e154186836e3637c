using MtEval.Core.Formats.Tables;
using MtEval.Core.Metrics;
using MtEval.PowerShell.Hosting;

namespace MtEval.PowerShell.Input;

/// <summary>One piped string or object. <c>References</c> is null where it brings none of its own.</summary>
internal sealed record PipedSegment(string System, string Candidate, string[]? References = null, string? Document = null)
{
    /// <summary>The system of candidates that name none.</summary>
    public const string Unnamed = "Candidate";

    public static string SourceOf(string system) => system == Unnamed ? "the candidates" : $"the candidates of {system}";

    public Segment ToSegment(int number) =>
        Segment.From(
            number,
            References
                ?? throw new Location(SourceOf(System), number).Fault(
                    ErrorKind.MissingInput,
                    "There is no reference. Give -ReferencePath or -Reference, or pipe objects with a Reference property."
                ),
            Document
        );
}

/// <summary>Reads piped values as segments.</summary>
internal sealed class PipedSegmentReader
{
    private readonly Dictionary<string, Role> _roles = [];

    private enum Role
    {
        Other,
        Candidate,
        Reference,
        System,
        Document,
    }

    public PipedSegment Read(PSObject? value)
    {
        if (value?.BaseObject is null or IConvertible)
            return new PipedSegment(PipedSegment.Unnamed, Values.Text(value));
        if (value.BaseObject is TestSegment { Candidate: null })
        {
            throw Errors.Missing(
                "The test set has references but no system's translations. Import those with -Path and the references with -ReferencePath."
            );
        }

        string? candidate = null,
            system = null,
            document = null;
        string[]? references = null;
        foreach (var (name, member) in Values.Members(value))
        {
            switch (_roles.TryGetValue(name, out var role) ? role : _roles[name] = RoleOf(name))
            {
                case Role.Candidate:
                    candidate ??= Values.Text(member);
                    break;
                case Role.Reference
                    when Values.Texts(member) is { Length: > 0 } texts && (member is not null || value.BaseObject is not TestSegment):
                    references = [.. references ?? [], .. texts];
                    break;
                case Role.System:
                    system = Values.Text(member);
                    break;
                case Role.Document:
                    document = Values.Text(member);
                    break;
            }
        }
        return candidate is null
            ? throw Errors.Invalid(
                $"A piped {value.BaseObject.GetType().Name} has no Candidate property. Pipe strings, files, or objects with Candidate and Reference; Import-TestSet finds columns by other names."
            )
            : new PipedSegment(
                string.IsNullOrEmpty(system) ? PipedSegment.Unnamed : system,
                candidate,
                references,
                document is "" ? null : document
            );
    }

    private static Role RoleOf(string name) =>
        Table.Key(name) switch
        {
            "candidate" or "hypothesis" => Role.Candidate,
            "system" => Role.System,
            "document" => Role.Document,
            var key => key.StartsWith("ref", StringComparison.Ordinal) && ColumnNames.IsReference(name) ? Role.Reference : Role.Other,
        };
}
