namespace MtEval.Core.Checks;

/// <summary>Compares the white space at the ends of a translation with its source's. Programs join their texts by it.</summary>
internal static class Spacing
{
    public static IEnumerable<Fault> Faults(CheckedText subject)
    {
        if (Characters.IsBlank(subject.Source) || Characters.IsBlank(subject.Text))
            yield break;
        if (Differs("begins", subject.Source[0], subject.Text[0]) is { } start)
            yield return start;

        // Full-width punctuation has its space within it.
        if (subject.Text[^1] is not ((>= '\u3000' and <= '\u303f') or (>= '\uff00' and <= '\uff65')) || subject.Source[^1] == '\n')
        {
            if (Differs("ends", subject.Source[^1], subject.Text[^1]) is { } end)
                yield return end;
        }

        Fault? Differs(string where, char ofSource, char own)
        {
            if (subject.Entry.Format == "PO" && (ofSource == '\n') != (own == '\n'))
            {
                return new Fault(
                    $"Only the {(own == '\n' ? "translation" : "source")} {where} with a line break, which msgfmt refuses.",
                    IssueSeverity.Error
                );
            }

            return char.IsWhiteSpace(ofSource) == char.IsWhiteSpace(own)
                ? null
                : new Fault(
                    $"Only the {(char.IsWhiteSpace(own) ? "translation" : "source")} {where} with white space.",
                    IssueSeverity.Note
                );
        }
    }
}
