using System.Runtime.CompilerServices;
using System.Xml;
using System.Xml.Linq;
using MtEval.Core.Formats.Decoding;

namespace MtEval.Core.Formats;

/// <summary>Reads XML one element at a time, with line numbers, within the depth limit, and without ever following a DTD or an entity.</summary>
internal sealed class XmlInput : IDisposable
{
    // Translation tools write control characters as references, which XML 1.0 forbids.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        ConformanceLevel = ConformanceLevel.Auto,
        CheckCharacters = false,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        CloseInput = true,
    };

    private readonly InputFile _file;
    private readonly ErrorKind _kind;
    private readonly XmlReader _reader;
    private readonly int _skippedLines;
    private readonly List<XElement> _open = [];
    private readonly (string Local, string Space, XName Name)[] _recentNames = new (string, string, XName)[64];

    public XmlInput(InputFile file, ErrorKind kind)
    {
        var text = new TextDecoder(file);
        try
        {
            // XML allows nothing before its declaration, but editors put blank lines there.
            while (text.Peek() is ' ' or '\t' or '\r' or '\n')
                _skippedLines += text.Read() == '\n' ? 1 : 0;
            _file = file;
            _kind = kind;
            _reader = XmlReader.Create(text, Settings);
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    /// <summary>The elements that are open, from the root to the current one. They have their attributes and no content.</summary>
    public IReadOnlyList<XElement> Open => _open;

    public XElement Current => _open[^1];

    /// <summary>Whether white space is to be kept as it is in the current element.</summary>
    public bool PreservesSpace { get; private set; }

    private int Line => ((IXmlLineInfo)_reader).LineNumber + _skippedLines;

    /// <summary>What a reader finds in a test set, starting at its root element.</summary>
    public static IEnumerable<T> Read<T>(InputFile file, Func<XmlInput, IEnumerable<T>> read)
    {
        using var xml = new XmlInput(file, ErrorKind.InvalidTestSet);
        foreach (var item in xml.Next() ? read(xml) : [])
            yield return item;
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>Moves to the start of the next element.</summary>
    public bool Next()
    {
        while (Read())
        {
            if (_reader.NodeType != XmlNodeType.Element)
                continue;
            _open.RemoveRange(_reader.Depth, _open.Count - _reader.Depth);
            PreservesSpace = _reader.XmlSpace == XmlSpace.Preserve;
            _open.Add(Start());
            return true;
        }
        return false;
    }

    /// <summary>The current element with its content, which <see cref="Next"/> then passes over.</summary>
    public XElement Load()
    {
        var whole = Current;
        var depth = _reader.Depth;
        for (var parent = _reader.IsEmptyElement ? null : whole; parent is not null && Read();)
        {
            if (_reader.NodeType == XmlNodeType.Element)
            {
                var child = Start();
                parent.Add(child);
                parent = _reader.IsEmptyElement ? parent : child;
            }
            else if (_reader.NodeType == XmlNodeType.EndElement)
            {
                parent = _reader.Depth == depth ? null : parent.Parent;
            }
            else
            {
                // Text alone is kept as a string, and needs no node.
                var text = Guard(static reader => reader.Value);
                if (parent.IsEmpty)
                    parent.Value = text;
                else
                    parent.Add(new XText(text));
            }
        }
        return whole;
    }

    /// <summary>The nearest open element with this name.</summary>
    public XElement? Enclosing(string name) => _open.FindLast(element => element.Is(name));

    private NumberedElement Start()
    {
        var element = new NumberedElement(Name(), _file, Line);
        while (_reader.MoveToNextAttribute())
            element.Add(new XAttribute(_reader.Name == "xmlns" ? "xmlns" : Name(), _reader.Value));
        _reader.MoveToElement();
        return element;
    }

    // The reader gives the same strings for the same names, and comparing those is far quicker than looking a name up.
    private XName Name()
    {
        var local = _reader.LocalName;
        var space = _reader.NamespaceURI;
        ref var recent = ref _recentNames[RuntimeHelpers.GetHashCode(local) & (_recentNames.Length - 1)];
        if (!ReferenceEquals(recent.Local, local) || !ReferenceEquals(recent.Space, space))
            recent = (local, space, XName.Get(local, space));
        return recent.Name;
    }

    // Whatever walks the elements may recurse, so depth is checked here.
    private bool Read() =>
        Guard(static reader => reader.Read())
        && (
            _reader.Depth <= Limits.Nesting
                ? true
                : throw _file.At(Line).Fault(ErrorKind.LimitExceeded, $"The XML is nested deeper than the limit of {Limits.Nesting}.")
        );

    private T Guard<T>(Func<XmlReader, T> step)
    {
        try
        {
            return step(_reader);
        }
        catch (XmlException failure)
        {
            throw _file.At(failure.LineNumber + _skippedLines).Fault(_kind, $"The XML is broken or cut off. {failure.Message}");
        }
    }
}
