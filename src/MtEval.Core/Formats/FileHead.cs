using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats;

/// <summary>The start of a file, by which formats are told apart. Each part is read when it is first asked for.</summary>
internal sealed class FileHead(InputFile file)
{
    private const int Length = 16_000;
    private const RegexOptions AnyCase = RegexOptions.Singleline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public InputFile File => file;

    public byte[] Bytes => field ??= file.FirstBytes(4);

    public string Text => field ??= Read();

    public bool IsWhole => Text.Length < Length;

    /// <summary>Null until <see cref="Text"/> has been read.</summary>
    public Encoding? Encoding { get; private set; }

    /// <summary>The first character that is not white space; 0 if there is none.</summary>
    public char First => Text.AsSpan().TrimStart() is [var first, ..] ? first : '\0';

    /// <summary>The first line that is neither blank nor a comment after #.</summary>
    public string FirstLine => field ??= Lines().FirstOrDefault(line => line[0] != '#') ?? "";

    /// <summary>The first element's name in lower case, past any declaration, comments and DTD; empty if there is none.</summary>
    public string Root => field ??= First == '<' ? FindRoot().ToLowerInvariant() : "";

    public bool DeclaresMarkup => First == '<' && Regex.IsMatch(Text, @"^\s*<(\?xml|!DOCTYPE)", AnyCase);

    /// <summary>The whole lines that are not blank, lazily, since the first mostly tells enough.</summary>
    public IEnumerable<string> Lines()
    {
        var lineEnd = Text.Contains('\n') ? '\n' : '\r';
        for (int start = 0, end = 0; end >= 0; start = end + 1)
        {
            end = Text.IndexOf(lineEnd, start);
            if (end < 0 && !IsWhole && start > 0)
                yield break;
            var line = end < 0 ? Text[start..] : Text[start..end];
            if (!Characters.IsBlank(line))
                yield return line.TrimEnd('\r');
        }
    }

    private string Read()
    {
        using var text = new TextDecoder(file);
        var head = ArrayPool<char>.Shared.Rent(Length);
        var read = new string(head, 0, text.ReadBlock(head.AsSpan(0, Length)));
        ArrayPool<char>.Shared.Return(head);
        Encoding = text.Encoding;
        return read;
    }

    private string FindRoot()
    {
        const string FirstElement =
            @"^(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>)*<(?:[\w.-]+:)?([A-Za-z][\w.-]*)(?=[\s/>]|$)";
        var root = Regex.Match(Text, FirstElement, AnyCase).Groups[1].Value;
        if (root != "" || !DeclaresMarkup)
            return root;

        // A licence or a DTD may be longer than the head.
        using var xml = new XmlInput(file, ErrorKind.InvalidTestSet);
        return xml.Next() ? xml.Current.Name.LocalName : "";
    }
}
