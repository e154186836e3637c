namespace MtEval.Core.Joining;

/// <summary>A row as characters: each number is two of them, and each text its length and then itself. The translation comes first.</summary>
internal ref struct PackedRow(ReadOnlySpan<char> packed)
{
    private const int Absent = -1;

    private ReadOnlySpan<char> _rest = packed;

    public static void Write(TestRow row, PageWriter to)
    {
        Write(row.Candidate, to);
        Write(row.References, to);
        to.Write(row.Line);
        to.Write((row.IsResource ? 1 : 0) + (row.IsDraft ? 2 : 0));
        to.Write(row.Number ?? Absent);
        to.Write(row.Times?.Start ?? Absent);
        to.Write(row.Times?.End ?? Absent);
        Write(row.Id, to);
        Write(row.Document, to);
        Write(row.Source, to);
        Write(row.Unit, to);
        Write(row.SourceCodes, to);
        Write(row.Codes, to);
        Write(row.Labels, to);
        Write(row.Entry?.Format, to);
        if (row.Entry is not { } entry)
            return;

        foreach (var text in (ReadOnlySpan<string?>)[entry.Flags, entry.OtherSource, entry.PluralForms, entry.Flaw, entry.At?.Source])
            Write(text, to);
        to.Write(entry.At?.Line ?? 0);
    }

    public static void Write(string? text, PageWriter to)
    {
        to.Write(text?.Length ?? Absent);
        to.Write(text ?? "");
    }

    /// <summary>The characters that are still to be read.</summary>
    public readonly int Left => _rest.Length;

    /// <summary>The candidate, or else the first reference.</summary>
    public ReadOnlySpan<char> Translation() =>
        Number() is >= 0 and var length ? Take(length)
        : Number() > 0 ? Take(Number())
        : [];

    public TestRow Row() =>
        new()
        {
            Candidate = Text(),
            References = Texts(),
            Line = Number(),
            IsResource = Number() is var marks && marks % 2 == 1,
            IsDraft = marks >= 2,
            Number = Number() is >= 0 and var number ? number : null,
            Times = (Number(), Number()) is ( >= 0, _) times ? times : null,
            Id = Text(),
            Document = Text(),
            Source = Text(),
            Unit = Text(),
            SourceCodes = Texts(),
            Codes = Texts(),
            Labels = Texts(),
            Entry = Text() is { } format ? Entry(format) : null,
        };

    private CatalogueEntry Entry(string format) =>
        new(format)
        {
            Flags = Text()!,
            OtherSource = Text(),
            PluralForms = Text(),
            Flaw = Text(),
            At = (Text(), Number()) is ({ } file, var line) ? new Location(file, line) : null,
        };

    private static void Write(ImmutableArray<string> texts, PageWriter to)
    {
        to.Write(texts.Length);
        foreach (var text in texts)
            Write(text ?? "", to);
    }

    private int Number() => Take(2) is var halves ? (halves[0] << 16) | halves[1] : 0;

    private string? Text() => Number() is >= 0 and var length ? Take(length).ToString() : null;

    private ImmutableArray<string> Texts()
    {
        var texts = Number() is > 0 and var count ? new string[count] : [];
        for (var i = 0; i < texts.Length; i++)
            texts[i] = Text()!;
        return System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(texts);
    }

    private ReadOnlySpan<char> Take(int length)
    {
        var taken = _rest[..length];
        _rest = _rest[length..];
        return taken;
    }
}
